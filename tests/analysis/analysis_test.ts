import {
  allMinimumTrees,
  explainGraph,
  findClusters,
  minimumSpanningTree,
  verifyTree,
} from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { check, fc, tiedGraph, triples } from "../support/graphs.ts";
import { bestForests, simpleEdges, spanningForests, totalOf } from "../support/oracle.ts";

/** A graph, and a goal that it can meet. */
const problem = fc.tuple(tiedGraph, fc.boolean(), fc.boolean()).map(
  ([edges, maximum, isConstrained]) => {
    const [first, second] = simpleEdges(edges);
    return [
      edges,
      isConstrained && second ? { maximum, require: [first], forbid: [second] } : { maximum },
    ];
  },
);
const holds = (forest, [u, v]) => forest.some((edge) => edge[0] === u && edge[1] === v);
const complete = (size) =>
  Array.from({ length: size }, (_, v) => Array.from({ length: v }, (_, u) => [u, v, 1])).flat();

Deno.test("allMinimumTrees lists what brute force finds, in order", async () => {
  await check(
    fc.property(problem, ([edges, goal]) => {
      assert.deepEqual([...allMinimumTrees(edges, goal)].map(triples), bestForests(edges, goal));
    }),
    400,
  );
});

Deno.test("allMinimumTrees gives its first trees without finding the rest", () => {
  const [first, second] = allMinimumTrees(complete(60));
  assert.deepEqual([triples(first).at(-1), triples(second).at(-1)], [[0, 59, 1], [1, 59, 1]]);
});

Deno.test("explainGraph agrees with brute force on count, status, share and margin", async () => {
  await check(
    fc.property(problem, ([edges, goal]) => {
      const best = bestForests(edges, goal);
      const allowed = spanningForests(simpleEdges(edges, goal)).filter((forest) =>
        (goal.require ?? []).every((pair) => holds(forest, pair))
      );
      const found = explainGraph(edges, goal);
      assert.deepEqual([found.count, found.unique], [BigInt(best.length), best.length === 1]);
      assert.deepEqual(triples(found), simpleEdges(edges, goal));
      for (const { source, target, status, inTree, share, margin, weight, rival } of found.edges) {
        const pair = [source, target];
        const uses = best.filter((forest) => holds(forest, pair)).length;
        // The margin is what the best forest that decides the other way gives up.
        const losses = allowed.filter((forest) => holds(forest, pair) !== inTree).map((forest) =>
          Math.abs(totalOf(forest) - totalOf(best[0]))
        );
        assert.deepEqual({ status, inTree, share, margin }, {
          status: uses === best.length ? "every" : uses > 0 ? "some" : "none",
          inTree: holds(best[0], pair),
          share: uses / best.length,
          margin: losses.length > 0 ? Math.min(...losses) : null,
        });
        assert.equal(rival && Math.abs(rival.weight - weight), margin);
      }
    }),
    400,
  );
});

Deno.test("explainGraph counts as Cayley's formula does", () => {
  for (const size of [4, 50, 130]) {
    const { count, edges } = explainGraph(complete(size));
    assert.equal(count, BigInt(size) ** BigInt(size - 2));
    assert.ok(edges.every(({ share }) => Math.abs(share - 2 / size) < 1e-11));
  }
});

Deno.test("explainGraph counts blocks that share only a vertex one by one", () => {
  const chain = Array.from(
    { length: 400 },
    (_, i) => complete(4).map(([u, v]) => [u + 3 * i, v + 3 * i, 1]),
  ).flat();
  assert.equal(explainGraph(chain).count, 16n ** 400n);
});

Deno.test("explainGraph gives the rest when a block is past the limit", () => {
  const wheel = Array.from({ length: 600 }, (_, i) => [[600, i, 1], [i, (i + 1) % 600, 1]]).flat();
  const { count, note, edges } = explainGraph([...wheel, [600, 601, 5]]);
  assert.equal(count, null);
  assert.match(note, /601 vertices/);
  assert.deepEqual([edges[0].status, edges[0].share, edges.at(-1).share], ["some", null, 1]);
});

Deno.test("explainGraph works margins out in decimal", () => {
  assert.equal(explainGraph([[1, 2, 0.1], [2, 3, 0.1], [1, 3, 0.3]]).edges[0].margin, 0.2);
  assert.equal(
    explainGraph([[1, 2, 2n ** 60n], [2, 3, 0], [1, 3, 2n ** 60n + 1n]]).edges[0].margin,
    1,
  );
});

Deno.test("verifyTree judges subsets of the edges as brute force does", async () => {
  await check(
    fc.property(problem, fc.nat(), ([edges, goal], bits) => {
      const simple = simpleEdges(edges, goal);
      const forests = spanningForests(simple);
      const best = bestForests(edges, goal).map(String);
      for (const tree of [simple.filter((_, i) => bits >> i & 1), forests[bits % forests.length]]) {
        const { witness, ...verdict } = verifyTree(
          edges,
          tree.map(([u, v]) => [v, u]).reverse(),
          goal,
        );
        assert.deepEqual(verdict, {
          spanning: forests.map(String).includes(String(tree)),
          minimum: best.includes(String(tree)),
          canonical: best[0] === String(tree),
        });
        assert.equal(witness === null, verdict.canonical);
      }
    }),
    400,
  );
});

Deno.test("verifyTree accepts any connected plan with the least bottleneck", async () => {
  await check(fc.property(tiedGraph, fc.nat(), (edges, bits) => {
    const plan = simpleEdges(edges).filter((_, i) => (bits | bits >> 15) >> i & 1);
    const [tree] = bestForests(edges);
    const longest = (list) => Math.max(...list.map((edge) => edge[2]));
    const isRight = spanningForests(plan)[0].length === tree.length &&
      longest(plan) === longest(tree);
    assert.equal(verifyTree(edges, plan, { objective: "bottleneck" }).minimum, isRight);
  }));
});

Deno.test("verifyTree gives a witness for each kind of fault", () => {
  const graph = [["A", "B", 7], ["B", "C", 1], ["A", "C", 4], ["C", "D", 2]];
  const witness = (tree) =>
    verifyTree(
      graph,
      tree.split(",").map((edge) => edge.split(" ").map((cell) => Number(cell) || cell)),
    ).witness;
  assert.equal(witness("A D"), "A-D is not in the graph");
  assert.equal(witness("A C 5,B C,C D"), "A-C has the wrong weight: it is 4 in the graph, not 5");
  assert.equal(witness("A B,B C,A C"), "A-C (4) closes the cycle A, B, C, A");
  assert.equal(witness("A C,B C"), "vertex D is left out: C-D (2) would join it");
  assert.equal(witness("A B,B C,C D"), "swap A-B (7) for A-C (4) to save 3");
  assert.match(witness("A C,C A,C D"), /twice/);
});

/** The groups that some edges make of a graph's vertices, by repeated flooding. */
function groups(edges, kept) {
  const vertices = [...new Set(edges.flatMap(([u, v]) => [u, v]))].sort();
  const reach = (start) => {
    const reached = new Set([start]);
    for (const vertex of reached) {
      for (const [u, v] of kept) if (u === vertex || v === vertex) reached.add(u).add(v);
    }
    return [...reached].sort();
  };
  return vertices.map(reach).filter((group, i) => group[0] === vertices[i]);
}

Deno.test("findClusters cuts at a weight, or drops the last edges in the total order", async () => {
  await check(
    fc.property(tiedGraph, fc.integer({ min: -2, max: 1 }), fc.nat(), (edges, cut, pick) => {
      assert.deepEqual(
        findClusters(edges, { cut }),
        groups(edges, edges.filter((edge) => edge[2] <= cut)),
      );
      assert.deepEqual(
        findClusters(edges, { cut, maximum: true }),
        groups(edges, edges.filter((edge) => edge[2] >= cut)),
      );
      const tree = bestForests(edges)[0].sort((a, b) => a[2] - b[2]);
      const expected = groups(edges, tree.slice(0, pick % (tree.length + 1)));
      assert.deepEqual(findClusters(edges, { count: expected.length }), expected);
    }),
  );
  assert.throws(() => findClusters([[1, 2], [3, 4]], { count: 1 }), /from 2 to 4/);
});

Deno.test("required pairs that cannot be met are named", () => {
  const graph = [["a", "b", 1], ["b", "c", 1], ["a", "c", 1]];
  assert.throws(
    () => minimumSpanningTree(graph, { require: [["a", "z"]] }),
    /not in the graph: a-z/,
  );
  assert.throws(
    () => minimumSpanningTree(graph, { require: [["a", "b"]], forbid: [["b", "a"]] }),
    /both.*a-b/,
  );
  assert.throws(
    () => minimumSpanningTree(graph, { require: [["a", "a"]] }),
    /not in the graph: a-a/,
  );
});

Deno.test("explainGraph has one budget for all the blocks, and counts the smallest", () => {
  const wheel = (hub, size) =>
    Array.from(
      { length: size },
      (_, i) => [[hub, hub + 1 + i, 1], [hub + 1 + i, hub + 1 + (i + 1) % size, 1]],
    ).flat();
  const { count, note, edges } = explainGraph([
    ...wheel(0, 3),
    ...wheel(1000, 450),
    ...wheel(2000, 450),
  ]);
  assert.deepEqual([count, edges[0].share, edges.at(-1).share], [null, 0.5, null]);
  assert.match(note, /together .* largest 2 blocks/);
});
