/** A program's own objects and columns go in, and their places come out. */
import { minimumSpanningTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { randomEdges, triples } from "../support/graphs.ts";
import { plainKruskal } from "../support/oracle.ts";
import { execute, inFolder, ROOT } from "../support/run.ts";

Deno.test("accessors and columns give the tree, and indices the first of equal edges", () => {
  for (let seed = 1; seed <= 30; seed++) {
    const maximum = seed % 3 === 0;
    const edges = randomEdges(seed, 15, 20 * seed, (below) => below(3));
    const expected = plainKruskal(edges, { maximum });
    const places = expected.map(([u, v, weight]) =>
      edges.findIndex(([a, b, w]) => w === weight && Math.min(a, b) === u && Math.max(a, b) === v)
    );
    const cables = edges.map(([from, to, cost]) => ({ from, to, cost }));
    const column = (Numbers, at) => Numbers.from(edges, (edge) => edge[at]);
    for (
      const [graph, accessors] of [
        [edges, {}],
        [edges.values(), {}],
        [cables, { source: "from", target: "to" }],
        [{ edges: cables }, {
          source: ({ from }) => String(from),
          target: "to",
          weight: (_, i) => edges[i][2],
        }],
        [{
          source: column(Uint32Array, 0),
          target: column(Array, 1),
          weight: column(Float64Array, 2),
        }, {}],
      ]
    ) {
      const tree = minimumSpanningTree(graph, { ...accessors, maximum, onWarning: assert.fail });
      assert.deepEqual([triples(tree), tree.indices], [expected, places]);
    }
  }
});

Deno.test("indices count the edges that are left out, and tell huge weights apart", () => {
  const edges = [["a", "b", null], ["x", "x", 1], ["b", "a", 2n ** 60n + 1n], [
    "a",
    "b",
    2n ** 60n,
  ]];
  assert.deepEqual(minimumSpanningTree(edges, { onWarning() {} }).indices, [3]);
  assert.throws(() => minimumSpanningTree({ source: [1, 2], target: [2] }), /one length/);
});

Deno.test("the types infer the edge, and reject a field that it lacks", () =>
  inFolder({
    "use.ts": `import { minimumSpanningTree } from "${ROOT}mod.ts";
      const cables = [{ from: "a", to: "b", km: 1, note: "x" }];
      minimumSpanningTree(cables, { source: "from", target: "to", weight: (cable) => cable.km }).indices[0];
      minimumSpanningTree([{ source: 1, target: 2, km: 1 }], { weight: "km" });
      minimumSpanningTree({ source: new Uint32Array(1), target: ["a"], weight: new Float64Array(1) });
      // @ts-expect-error no such field
      minimumSpanningTree(cables, { source: "form", target: "to" });
      // @ts-expect-error not a number
      minimumSpanningTree(cables, { source: "from", target: "to", weight: "note" });
      // @ts-expect-error no such field
      minimumSpanningTree(cables, { source: "from", target: "to", weight: (cable) => cable.miles });
      // @ts-expect-error no ends
      minimumSpanningTree(cables, { weight: "km" });`,
  }, async (path) => {
    const { code, stderr } = await execute(Deno.execPath(), ["check", "--no-lock", path("use.ts")]);
    assert.equal(code, 0, stderr);
  }));
