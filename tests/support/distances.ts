/** Each metric written straight from its definition, and a textbook Prim on the complete graph. */

const nint = (x) => Math.trunc(x + 0.5);
const sumOver = (a, term) => a.reduce((sum, _, i) => sum + term(i), 0);
const square = (a, b) => sumOver(a, (i) => (a[i] - b[i]) * (a[i] - b[i]));
const dot = (a, b) => sumOver(a, (i) => a[i] * b[i]);
const manhattan = (a, b) => sumOver(a, (i) => Math.abs(a[i] - b[i]));
const chebyshev = (a, b) => Math.max(...a.map((x, i) => Math.abs(x - b[i])));

export const DISTANCES = {
  euclidean: (a, b) => Math.sqrt(square(a, b)),
  manhattan,
  chebyshev,
  cosine: (a, b) => Math.max(0, 1 - dot(a, b) / (Math.sqrt(dot(a, a)) * Math.sqrt(dot(b, b)))),
  "great-circle"(a, b) {
    const [p, q, r, s] = [...a, ...b].map((degrees) => degrees * Math.PI / 180);
    const h = Math.sin((r - p) / 2) ** 2 + Math.cos(p) * Math.cos(r) * Math.sin((s - q) / 2) ** 2;
    return Math.round(2 * 6371008.8 * Math.asin(Math.min(1, Math.sqrt(h)))) / 1000;
  },
  hamming(a, b) {
    const shared = a.flatMap((allele, i) => allele && b[i] ? +(allele !== b[i]) : []);
    return shared.length > 0 ? shared.reduce((sum, differs) => sum + differs) : NaN;
  },
  EUC_2D: (a, b) => nint(Math.sqrt(square(a, b))),
  CEIL_2D: (a, b) => Math.ceil(Math.sqrt(square(a, b))),
  ATT: (a, b) => Math.ceil(Math.sqrt(square(a, b) / 10)),
  MAN_2D: (a, b) => nint(manhattan(a, b)),
  MAX_2D: (a, b) => nint(chebyshev(a, b)),
  GEO(a, b) {
    const [p, q, r, s] = [...a, ...b].map((x) =>
      3.141592 * (Math.trunc(x) + 5 * (x - Math.trunc(x)) / 3) / 180
    );
    const [q1, q2, q3] = [Math.cos(q - s), Math.cos(p - r), Math.cos(p + r)];
    return Math.trunc(
      6378.388 * Math.acos(Math.max(-1, Math.min(1, 0.5 * ((1 + q1) * q2 - (1 - q1) * q3)))) + 1,
    );
  },
};

/** The canonical forest of rows numbered from 1, as sorted `[u, v, weight]`. */
export function densePrim(rows, distance, { maximum = false, forbid = [], require = [] } = {}) {
  const [forbidden, required] = [forbid, require].map((pairs) => new Set(pairs.map(String)));
  const edgeOf = (a, b) => {
    const [u, v] = [Math.min(a, b) + 1, Math.max(a, b) + 1];
    const weight = forbid.length && forbidden.has(`${u},${v}`) ? NaN : distance(rows[a], rows[b]);
    return {
      u,
      v,
      weight,
      cost: require.length && required.has(`${u},${v}`) ? -Infinity : maximum ? -weight : weight,
    };
  };
  const isBefore = (a, b) =>
    !b || (a.cost === b.cost ? (a.u - b.u || a.v - b.v) < 0 : a.cost < b.cost);
  const outside = new Map(rows.map((_, row) => [row, undefined]));
  const tree = [];
  while (outside.size > 0) {
    let [[next, link]] = outside;
    for (const [row, edge] of outside) if (edge && isBefore(edge, link)) [next, link] = [row, edge];
    outside.delete(next);
    if (link) tree.push([link.u, link.v, link.weight]);
    for (const [row, best] of outside) {
      const edge = edgeOf(next, row);
      if (!Number.isNaN(edge.weight) && isBefore(edge, best)) outside.set(row, edge);
    }
  }
  return tree.sort((a, b) => a[0] - b[0] || a[1] - b[1]);
}
