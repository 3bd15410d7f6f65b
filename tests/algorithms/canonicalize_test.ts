import { canonicalize } from "../../algorithms/canonicalize.ts";
import { assert } from "../support/assert.ts";
import { check, fc, tiedGraph } from "../support/graphs.ts";
import { bestForests, simpleEdges, spanningForests, totalOf } from "../support/oracle.ts";

Deno.test("canonicalize turns every minimum forest into the first, and improves every other", async () => {
  await check(
    fc.property(tiedGraph, (given) => {
      const edges = simpleEdges(given);
      const [source, target] = [0, 1].map((end) => Uint32Array.from(edges, (edge) => edge[end]));
      const graph = {
        vertexCount: 7,
        edgeCount: edges.length,
        source,
        target,
        weight: Float64Array.from(edges, (e) => e[2]),
      };
      const [first] = bestForests(edges);
      const forests = spanningForests(edges);
      for (const forest of forests) {
        const result = canonicalize(graph, Uint32Array.from(forest, (edge) => edges.indexOf(edge)));
        if (totalOf(forest) === totalOf(first)) {
          assert.deepEqual([...result.toSorted()].map((edge) => edges[edge]), first);
          continue;
        }
        const swapped = edges.filter((edge, i) =>
          i === result.add || (i !== result.remove && forest.includes(edge))
        );
        assert.ok(totalOf(swapped) < totalOf(forest));
        assert.ok(forests.map(String).includes(String(swapped)));
      }
    }),
    100,
  );
});
