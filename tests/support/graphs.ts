import * as fc from "npm:fast-check@5.0.1";

export { fc };

/** Checks a property on the same cases every run. It must be awaited. */
export function check(property, numRuns = 200) {
  return fc.assert(property, { seed: 3204, numRuns });
}

/** Up to six vertices and three weights, with self-loops, parallel edges and gaps. */
export const tiedGraph = fc.array(
  fc.tuple(...[6, 6].map((max) => fc.integer({ min: 1, max })), fc.integer({ min: -1, max: 1 })),
  { minLength: 1, maxLength: 16, size: "max" },
);

/** A function that gives seeded whole numbers below its argument. */
export function randomBelow(seed) {
  return (bound) => Math.floor((seed = seed * 48271 % 2147483647) / 2147483647 * bound);
}

export function randomEdges(seed, vertexCount, edgeCount, weightOf) {
  const below = randomBelow(seed);
  return Array.from(
    { length: edgeCount },
    (_, i) => [1 + below(vertexCount), 1 + below(vertexCount), weightOf(below, i)],
  );
}

export const triples = ({ edges }) =>
  edges.map(({ source, target, weight }) => [source, target, weight]);

export const asRows = (edges, separator = " ") =>
  edges.map((edge) => `${edge.join(separator)}\n`).join("");
