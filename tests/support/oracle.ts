/** Slow and obvious answers, sharing no code with the product. Vertices are integers. */

const byPair = (a, b) => a[0] - b[0] || a[1] - b[1];

export function compareLists(a, b) {
  return a.map((edge, i) => byPair(edge, b[i])).find(Boolean) ?? 0;
}

/** One edge a pair, the best, with no self-loops, sorted by pair. */
export function simpleEdges(edges, { maximum = false, forbid = [] } = {}) {
  const best = new Map();
  for (const [a, b, weight] of edges) {
    const [u, v] = [Math.min(a, b), Math.max(a, b)];
    const rival = best.get(`${u} ${v}`)?.[2];
    if (u === v || forbid.some(([x, y]) => x === u && y === v)) continue;
    if (rival === undefined || (maximum ? weight > rival : weight < rival)) {
      best.set(`${u} ${v}`, [u, v, weight]);
    }
  }
  return [...best.values()].sort(byPair);
}

/** Every spanning forest, as the largest subsets of the edges that hold no cycle. */
export function spanningForests(edges) {
  let forests = [{ edges: [], colour: new Map() }];
  for (const edge of edges) {
    forests = forests.flatMap((forest) => {
      const [a, b] = [edge[0], edge[1]].map((vertex) => forest.colour.get(vertex) ?? vertex);
      if (a === b) return [forest];
      const colour = new Map(
        [...forest.colour, [a, a]].map(([vertex, old]) => [vertex, old === a ? b : old]),
      );
      return [forest, { edges: [...forest.edges, edge], colour }];
    });
  }
  const size = forests.reduce((most, { edges }) => Math.max(most, edges.length), 0);
  return forests.map(({ edges }) => edges).filter(({ length }) => length === size);
}

export const totalOf = (edges) => edges.reduce((sum, edge) => sum + edge[2], 0);

/** Every best spanning forest, in lexicographic order. */
export function bestForests(edges, goal = {}) {
  const { maximum, require = [] } = goal;
  const forests = spanningForests(simpleEdges(edges, goal))
    .filter((forest) => require.every((pair) => forest.some((edge) => byPair(edge, pair) === 0)));
  const best = forests.map(totalOf).reduce((a, b) => maximum ? Math.max(a, b) : Math.min(a, b));
  return forests.filter((forest) => totalOf(forest) === best).sort(compareLists);
}

/** The canonical forest of a graph too large for brute force: textbook Kruskal on plain arrays. */
export function plainKruskal(edges, goal = {}) {
  const parent = new Map();
  const find = (vertex) => {
    let root = vertex;
    while (parent.has(root)) root = parent.get(root);
    while (vertex !== root) {
      const next = parent.get(vertex);
      parent.set(vertex, root);
      vertex = next;
    }
    return root;
  };
  const sign = goal.maximum ? -1 : 1;
  const isRequired = (edge) => +(goal.require ?? []).some((pair) => byPair(edge, pair) === 0);
  return simpleEdges(edges, goal)
    .sort((a, b) => isRequired(b) - isRequired(a) || sign * ((a[2] > b[2]) - (a[2] < b[2])))
    .filter(([u, v]) => find(u) !== find(v) && parent.set(find(u), find(v)))
    .sort(byPair);
}
