/** @dagrejs/graphlib's Prim on a counted edge list. Prints the total weight. */
import { alg, Graph } from "npm:@dagrejs/graphlib@4.0.8";

const graph = new Graph({ directed: false });
for (const row of Deno.readTextFileSync(Deno.args[0]).trim().split("\n").slice(1)) {
  const [u, v, weight] = row.split(" ");
  graph.setEdge(u, v, Math.min(Number(weight), Number(graph.edge(u, v) ?? Infinity)));
}
const weightOf = (edge: { v: string; w: string }): number => Number(graph.edge(edge.v, edge.w));
console.log(
  String(alg.prim(graph, weightOf).edges().reduce((sum, edge) => sum + weightOf(edge), 0)),
);
