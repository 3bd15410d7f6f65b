/** GraphML, with key defaults. */
import { InputError } from "../../diagnostics/errors.ts";
import { NONE } from "../../graph/graph.ts";
import { EXACT_ID_KEY } from "../text/markup.ts";
import type { ReadJob } from "../reader.ts";
import { decideWeight } from "../detect/edges/weight.ts";
import { type GraphmlGraph, type Item, type Key, parseGraphml } from "./graphml_document.ts";
import { onLine } from "./rows/names.ts";
import { addRecords, columnsOf, NodeList, unknownNode } from "./records.ts";

export async function readGraphml(job: ReadJob): Promise<void> {
  const { keys, graphs } = parseGraphml(await job.input.text("GraphML"));
  if (graphs.length === 0) throw new InputError("this GraphML holds no <graph>");
  for (const graph of graphs) readGraph(job, keys, graph);
}

function readGraph(job: ReadJob, keys: Map<string, Key>, { nodes, edges }: GraphmlGraph): void {
  const sink = job.newGraph();
  const list = new NodeList(job, sink);
  const valueOf = ({ data }: Item, isWanted: (key: string) => boolean): string | undefined =>
    data?.find(([key]) => isWanted(key))?.[1];
  const ids = nodes.map((node) =>
    onLine(node.line, () => {
      const exact = valueOf(node, (key) => key === EXACT_ID_KEY);
      if (node.attributes.id === undefined) throw new InputError("a <node> has no id");
      return exact === undefined ? node.attributes.id : exactId(exact);
    })
  );
  const { label = "none" } = job.options;
  const isLabel = (key: string): boolean =>
    (keys.get(key)?.name ?? key).toLowerCase() === label.toLowerCase();
  list.addAll(
    ids,
    label === "none" ? undefined : nodes.map((node) => valueOf(node, isLabel) ?? ""),
    (node) => nodes[node].line,
  );
  const vertexOfId = new Map(nodes.map(({ attributes }, node) => [attributes.id, list.keys[node]]));
  if (edges.length === 0) return;

  const defaults = [...keys.values()]
    .filter(({ domain, fallback }) => fallback !== undefined && /^(edge|all)$/.test(domain))
    .map(({ name, fallback }): [string, string] => [name, fallback!]);
  // NetworkX writes two keys with one name when weights mix integers and decimals.
  const valuesOf = ({ data, attributes }: Item): Map<string, string> => {
    const values = new Map(defaults);
    if (attributes.weight !== undefined) values.set("weight", attributes.weight);
    for (const [id, text] of data ?? []) {
      if (text !== "") values.set(keys.get(id)?.name ?? id, text);
    }
    return values;
  };
  const columns = columnsOf(edges, valuesOf);
  const { weight, ...decision } = decideWeight(columns, [], job.options, edges[0].line);
  job.adopt({ ...decision, summary: `graphml: ${decision.summary}` });
  const vertex = (id: string | undefined): number => {
    if (id === undefined) throw new InputError("an <edge> lacks its source or its target");
    const key = vertexOfId.get(id) ?? list.find(id);
    if (key === NONE) throw unknownNode(id);
    return key;
  };
  addRecords(job, sink, {
    count: edges.length,
    endpoints: (i) => [vertex(edges[i].attributes.source), vertex(edges[i].attributes.target)],
    weight: weight && ((i) => valuesOf(edges[i]).get(weight.name!) ?? ""),
    line: (i) => edges[i].line,
  });
}

function exactId(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new InputError(`${EXACT_ID_KEY} must be percent-encoded UTF-8`);
  }
}
