import { algorithms } from "../../algorithms/registry.ts";
import { thresholds } from "../../core/thresholds.ts";
import reverseDelete from "../../examples/reverse_delete.ts";
import { minimumSpanningTree, registerPlugin } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { check, fc, randomEdges, tiedGraph, triples } from "../support/graphs.ts";
import { bestForests, plainKruskal, simpleEdges, spanningForests } from "../support/oracle.ts";

registerPlugin(reverseDelete);
// The plain path keeps to the textbook code, and all else here takes the tuned twins.
thresholds.tunedEdges = 0;

const WEIGHTS = {
  "few": (below) => below(3),
  "equal": () => 7,
  "rising": (_, i) => i,
  "falling": (_, i) => -i - 1,
  "fractional": (below) => (below(2000) - 1000) / 7,
  "skewed": (below) => 2 ** (below(2000) - 1000),
  "nearly equal": (below) => below(50) === 0 ? 1e300 : 1 + below(40) * Number.EPSILON,
  "extreme": (below) => [Number.MAX_VALUE, -Number.MAX_VALUE, 5e-324, 0, 2 ** 31 - 1][below(5)],
  "tenths": (below) => below(4) / 10,
  "thirds": (below) => below(4) / 3,
  "whole but for a few": (below) => below(4) + (below(900) === 0 ? (below(3) - 1) * 1e-9 : 0),
  "alike but for a few": (below) => below(900) === 0 ? below(2e9) - 1e9 : 5,
  "large and close": (below) => 2 ** 52 + below(5),
  "tiny": (below) => below(9) * 5e-324,
  "32-bit": (below) => [2 ** 31 - 1, -(2 ** 31), 0][below(3)],
  "huge": (below) => 2n ** 70n + BigInt(below(5)),
};

let crowded;
/** Large weights too frequent to be outliers leave the others few ranks to share. */
const crowdedGraphs = () =>
  crowded ??= [2, 300].map((kinds) => {
    const edges = randomEdges(6, 90_000, 150_000, (below) => below(5) ? below(kinds) : 2e9);
    return { edges, expected: String(plainKruskal(edges)) };
  });

for (const { name: algorithm, canonicalize } of algorithms.all()) {
  Deno.test(`${algorithm} gives the first of all minimum forests, by brute force`, async () => {
    await check(fc.property(tiedGraph, fc.boolean(), fc.boolean(), (edges, maximum, plain) => {
      assert.deepEqual(
        triples(minimumSpanningTree(edges, { algorithm, maximum, plain })),
        bestForests(edges, { maximum })[0],
      );
    }));
  });

  Deno.test(`${algorithm} keeps required pairs and avoids forbidden ones, by brute force`, async () => {
    await check(
      fc.property(tiedGraph, fc.nat(), fc.boolean(), (edges, pick, maximum) => {
        const forbid = simpleEdges(edges).filter((_, i) => (i + pick) % 4 === 0);
        const forests = spanningForests(simpleEdges(edges, { forbid }));
        const goal = {
          maximum,
          forbid,
          require: forests[pick % forests.length].filter((_, i) => i % 2),
        };
        assert.deepEqual(
          triples(minimumSpanningTree(edges, { algorithm, plain: pick % 3 === 0, ...goal })),
          bestForests(edges, goal)[0],
        );
      }),
      100,
    );
  });

  Deno.test(`${algorithm} takes a graph with no edges`, () => {
    assert.equal(minimumSpanningTree([], { algorithm }).components, 0);
    assert.equal(
      minimumSpanningTree({ vertices: ["a", "b"], edges: [] }, { algorithm }).components,
      2,
    );
  });

  // The rest is too large for the example plugin.
  if (canonicalize) continue;

  Deno.test(`${algorithm} orders every kind of weight`, () => {
    for (const [kind, weightOf] of Object.entries(WEIGHTS)) {
      for (const [vertices, count] of [[100, 3000], [3000, 3000]]) {
        const edges = randomEdges(5, vertices, count, weightOf);
        assert.deepEqual(
          [true, false].map((plain) => triples(minimumSpanningTree(edges, { algorithm, plain }))),
          new Array(2).fill(plainKruskal(edges)),
          kind,
        );
      }
    }
  });

  Deno.test(`${algorithm} orders ties that fill more than the sort's spare room`, () => {
    for (const { edges, expected } of crowdedGraphs()) {
      assert.ok(String(triples(minimumSpanningTree(edges, { algorithm }))) === expected);
    }
  });

  Deno.test(`${algorithm} survives long chains and a star`, () => {
    const count = 100_000;
    const numbers = Uint32Array.from({ length: count }, (_, i) => i);
    const target = numbers.map((i) => i + 1);
    for (const source of [numbers, new Uint32Array(count)]) {
      for (const slope of [1, 0, -1]) {
        const weight = Float64Array.from(numbers, (i) => slope * i);
        const graph = { vertexCount: count + 1, edgeCount: count, source, target, weight };
        const { solve, solveTuned = solve } = algorithms.get(algorithm);
        for (const twin of [solve, solveTuned]) assert.deepEqual(twin(graph).toSorted(), numbers);
      }
    }
  });
}

Deno.test("algorithms finds Borůvka however it is spelled", () => {
  for (const name of ["borůvka", "Boru\u030avka"]) {
    assert.equal(algorithms.get(name).name, "boruvka");
  }
  assert.throws(() => algorithms.get("kruskl"), /did you mean kruskal\?/);
});
