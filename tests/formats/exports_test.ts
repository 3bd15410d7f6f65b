/** Each export is read back by a program that people really use. */
import { minimumSpanningTree, writeTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { AWKWARD_LABELS } from "../support/labels.ts";
import { execute, pythonWith, succeeds, testWith } from "../support/run.ts";

// deno-lint-ignore no-control-regex
const CONTROL = /[\x00-\x1f\x7f-\x9f\u2028\uffff]/g;
const spelledOut = (label) =>
  label.replace(CONTROL, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`);
const edgeSet = (edges) =>
  edges.map(([u, v, weight]) => JSON.stringify([[u, v].sort(), Number(weight)])).sort();

const EDGES = [
  ...AWKWARD_LABELS.slice(1).map((label, i) => [AWKWARD_LABELS[i >> 1], label, i / 4 - 2]),
  ["far", "away", 1e-9],
];
const TREE = minimumSpanningTree({ edges: EDGES, vertices: ["alone"] });

async function consume(program, args, format) {
  const { code, stdout, stderr } = await execute(program, args, {
    input: await writeTree(TREE, format),
  });
  assert.deepEqual([code, stderr], [0, ""]);
  return JSON.parse(stdout);
}

const networkx = pythonWith("networkx");
testWith(Boolean(networkx), "NetworkX", "graphml opens in NetworkX", async () => {
  const [vertexCount, edges] = await consume(networkx, [
    "-c",
    `
import json, sys, networkx, urllib.parse
graph = networkx.read_graphml(sys.stdin.buffer)
name = lambda v: urllib.parse.unquote(graph.nodes[v]["lexmst.id"]) if graph.nodes[v] else v
print(json.dumps([len(graph), [[name(u), name(v), w] for u, v, w in graph.edges(data="weight")]]))`,
  ], "graphml");
  assert.deepEqual([vertexCount, edgeSet(edges)], [TREE.vertices.length, edgeSet(EDGES)]);
});

const shownEdges = () =>
  edgeSet(EDGES.map(([u, v, weight]) => [spelledOut(u), spelledOut(v), weight]));

testWith(
  succeeds("dot", "-V"),
  "Graphviz",
  "dot is drawn by Graphviz with every label as text",
  async () => {
    const { objects, edges } = await consume("dot", ["-Tjson"], "dot");
    const drawn = (item) =>
      item._ldraw_.filter(({ op }) => op === "T").map(({ text }) => text).join("\n");
    assert.equal(objects.length, TREE.vertices.length);
    assert.deepEqual(
      edgeSet(
        edges.map((edge) => [drawn(objects[edge.tail]), drawn(objects[edge.head]), drawn(edge)]),
      ),
      shownEdges(),
    );
  },
);

const dendropy = pythonWith("dendropy");
testWith(Boolean(dendropy), "DendroPy", "newick opens in DendroPy", async () => {
  const [treeCount, edges] = await consume(dendropy, [
    "-c",
    `
import json, sys, dendropy
text = sys.stdin.buffer.read().decode()
trees = dendropy.TreeList.get(data=text, schema="newick", suppress_leaf_node_taxa=True)
edges = [[n.parent_node.label, n.label, n.edge_length] for tree in trees for n in tree if n.parent_node]
print(json.dumps([len(trees), edges]))`,
  ], "newick");
  assert.deepEqual([treeCount, edgeSet(edges)], [3, shownEdges()]);
});

Deno.test("newick writes a path of any length", async () => {
  const text = await writeTree(
    minimumSpanningTree(Array.from({ length: 50_000 }, (_, i) => [i, i + 1, 2])),
    "newick",
  );
  assert.ok(text.startsWith(`${"(".repeat(50_000)}50000:2)49999:2)`) && text.endsWith(")1:2)0;\n"));
});
