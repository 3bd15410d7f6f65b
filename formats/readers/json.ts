/**
 * Node-link JSON as NetworkX and D3 write it, or a table in JSON; several may follow in a row.
 */
import { FormatMismatchError, InputError, onLine } from "../../core/errors.ts";
import { NONE } from "../../core/graph.ts";
import { labelText } from "../../core/label.ts";
import { option } from "../../core/wording.ts";
import { decideEnds } from "../detect/edges/ends.ts";
import { decideWeight } from "../detect/edges/weight.ts";
import { areRecords } from "../detect/json_shapes.ts";
import type { TextJob } from "../reader.ts";
import { isObject, type JsonDocument, type JsonObject, JsonText, textOf } from "../text/json.ts";
import { attributesOf, field, fromTuple, idOf, referenceOf } from "./json_items.ts";
import { follow, keysOfLists } from "./json_key.ts";
import { type List, tableOfKeyed, tableOfList } from "./json_table.ts";
import { addRecords, columnsOf, NodeList, unknownNode } from "./records.ts";

const EDGES_KEY = /^(edges|links)$/i;
const NODES_KEY = /^(nodes|vertices)$/i;
/** As deep as in `{"graphs": [{"edges": [`. */
const SLICING = { key: new RegExp(`${EDGES_KEY.source}|${NODES_KEY.source}`, "i"), deepest: 3 };
const NO_LIST: List = { items: [], line: () => 1 };

export async function readJson(job: TextJob): Promise<void> {
  const json = new JsonText(await job.input.whole("JSON", true), SLICING);
  const { documents } = json;
  const { key } = job.options;
  if (key !== undefined) {
    for (const document of documents) await readAtKey(job, json, document, key);
  } else if (areRecords(documents.map(({ value }) => value), job.options)) {
    const items = documents.map(({ value }) => value);
    await job.readTable(tableOfList({ items, line: (i) => json.lineAt(documents[i].start) }));
  } else {
    for (const document of documents.flatMap(eachGraph)) await readDocument(job, json, document);
  }
  json.close();
}

function readAtKey(
  job: TextJob,
  json: JsonText,
  whole: JsonDocument,
  key: string,
): Promise<void> | void {
  const { path, value, holder } = follow(json, whole, key);
  const items = json.listOf(value);
  // A list of edges may refer to the nodes beside it.
  if (items && EDGES_KEY.test(String(path.at(-1)))) {
    return readDocument(job, json, { ...whole, value: holder });
  }
  if (!items?.length) return readDocument(job, json, { ...whole, value });
  return job.readTable(
    tableOfList({ items, line: (at) => json.lineOfElement(whole.start, path, at) }),
  );
}

function readDocument(job: TextJob, json: JsonText, document: JsonDocument): Promise<void> | void {
  const { value, start } = document;
  const items = json.listOf(value);
  if (items?.length) {
    return job.readTable(
      tableOfList({ items, line: (index) => json.lineOfElement(start, [], index) }),
    );
  }
  const lists = items ? [NO_LIST, NO_LIST] as const : findLists(json, document);
  if (lists) return readGraph(job, ...lists, isDirected(value as JsonObject));
  const table = tableOfKeyed(value as JsonObject, json.lineAt(start), job.options);
  const keys = keysOfLists(value).map((key) => [job.options.key ?? [], key].flat().join("."));
  const changes = keys.map((key) => ({ from: "json", key }));
  if (table) {
    return job.readTable(table).catch((error) => {
      const mayBeElsewhere = error instanceof InputError && keys.some((key) => key.includes("."));
      throw mayBeElsewhere ? new FormatMismatchError(error.reason, error.line, changes) : error;
    });
  }
  throw new FormatMismatchError(
    `this JSON has no "edges" or "links"; ${option("key")} says where its records are`,
    json.lineAt(start),
    changes,
  );
}

function isDirected({ directed, graph, options }: JsonObject): boolean {
  return directed === true || (isObject(graph) && graph.directed === true) ||
    (isObject(options) && options.type === "directed");
}

/** JSON Graph Format may list several. */
function eachGraph(document: JsonDocument): JsonDocument[] {
  const { graphs, edges, links } = document.value as JsonObject;
  const isList = Array.isArray(graphs) && graphs.length > 0 && graphs.every(isObject) && !edges &&
    !links;
  return isList ? graphs.map((value) => ({ ...document, value })) : [document];
}

/** A document's nodes and edges. */
function findLists(
  json: JsonText,
  { value, start }: JsonDocument,
): readonly [List, List] | undefined {
  const listAt = (value: unknown, path: string[]): List | undefined => {
    const items = json.listOf(value);
    return items && { items, line: (index) => json.lineOfElement(start, path, index) };
  };
  for (const path of [[], ["graph"], ["elements"]]) {
    const holder = path.length === 0 ? value : (value as JsonObject)[path[0]];
    if (!isObject(holder)) continue;
    const [nodes, edges] = [NODES_KEY, EDGES_KEY].map((name) => {
      const key = Object.keys(holder).find((key) => name.test(key));
      if (key === undefined) return undefined;
      const list = listAt(holder[key], [...path, key]);
      if (list) return list;
      const byId = holder[key];
      if (isObject(byId) && key === "nodes") {
        // JSON Graph Format 2.
        const items = Object.entries(byId).map(([id, node]) => ({ ...node as JsonObject, id }));
        return { items, line: () => json.lineAt(start) };
      }
      throw new InputError(`"${key}" must be an array`, json.lineAt(start));
    });
    if (edges) return [nodes ?? NO_LIST, edges];
    if (nodes && Array.isArray(holder.adjacency)) {
      // NetworkX's adjacency_data: a list of neighbours for each node.
      const items = holder.adjacency.flatMap((list, node) =>
        [list].flat().map(({ id, ...about }) => ({
          ...about,
          source: nodes.items.at(node),
          target: id,
        }))
      );
      return [nodes, { items, line: () => json.lineAt(start) }];
    }
  }
}

function readGraph(job: TextJob, nodeList: List, edgeList: List, isDirected: boolean): void {
  const sink = job.newGraph();
  const nodes = new NodeList(job, sink);
  const hasIds = addNodes(job, nodeList, nodes);
  const { items } = edgeList;
  if (items.length === 0) return;

  const line = edgeList.line(0);
  const isPositional = Array.isArray(items.at(0));
  const edgeAt = (index: number): JsonObject => {
    const item = items.at(index);
    if (isPositional ? Array.isArray(item) : isObject(item)) {
      return attributesOf(item as JsonObject);
    }
    const expected = isPositional ? "[source, target, weight]" : "an object with source and target";
    throw new InputError(`an edge must be ${expected}`, edgeList.line(index));
  };
  const named = columnsOf(items.length, edgeAt, textOf);
  const keys = named.map(({ name }) => name!);
  const isUnnamed = keys.every((key) => /^\d+$/.test(key));
  const columns = isUnnamed ? named.map((column) => ({ ...column, name: undefined })) : named;
  // NetworkX's tuples, and arrays as short as an edge, start with their ends.
  const startsWithEnds = isPositional && (!isUnnamed || keys.length <= 3);
  const options =
    startsWithEnds && job.options.source === undefined && job.options.target === undefined
      ? { ...job.options, source: isUnnamed ? "1" : "0", target: isUnnamed ? "2" : "1" }
      : job.options;
  const { ends, ...ofEnds } = decideEnds(columns, options, line);
  const { weight, ...ofWeight } = decideWeight(columns, ends, options, line);
  job.adopt({ ...ofEnds, summary: undefined });
  job.adopt({ ...ofWeight, summary: `json: ${ofEnds.summary}, ${ofWeight.summary}`, isDirected });

  const [sourceKey, targetKey] = ends.map((end) => keys[end.position]);
  const everyEnd = (test: (end: unknown) => boolean): boolean => {
    for (let index = 0; index < items.length; index++) {
      const edge = edgeAt(index);
      if (!test(referenceOf(edge[sourceKey])) || !test(referenceOf(edge[targetKey]))) return false;
    }
    return true;
  };
  // D3 links point at positions where nodes have no id, as NetworkX 1 did where they have.
  const byPosition = nodes.keys.length > 0 &&
    everyEnd((end) => typeof end === "number" && (!hasIds || nodes.find(end) === NONE));
  const vertex = (end: unknown): number => {
    const id = referenceOf(end);
    if (id === undefined) throw new InputError("an edge lacks its source or its target");
    const key = byPosition ? nodes.keys[id as number] ?? NONE : nodes.find(id);
    if (key === NONE) throw unknownNode(labelText(id));
    return key;
  };
  addRecords(job, sink, {
    count: items.length,
    names: keys,
    cells: (index) =>
      keys.map((key) => textOf(referenceOf(edgeAt(index)[key]) ?? edgeAt(index)[key] ?? "")),
    endpoints: (index) => {
      const edge = edgeAt(index);
      return [vertex(edge[sourceKey]), vertex(edge[targetKey])];
    },
    weight: weight && ((index) => {
      const value = edgeAt(index)[keys[weight.position]];
      return typeof value === "number" ? value : textOf(value);
    }),
    line: edgeList.line,
  });
}

/** Returns whether the nodes have ids, rather than going by name or position. */
function addNodes(job: TextJob, { items, line }: List, nodes: NodeList): boolean {
  const each = <Value>(valueOf: (item: unknown, position: number) => Value): Value[] =>
    Array.from({ length: items.length }, (_, position) => valueOf(items.at(position), position));
  const ids = each((item) => fromTuple(isObject(item) ? idOf(item) : item));
  const names = ids.includes(undefined)
    ? each((item, position) => (isObject(item) ? field(item, "name") : item) ?? position)
    : [];
  const hasIds = ids.some((id) => id !== undefined);
  const usesNames = hasIds || new Set(names).size === names.length;
  if (!usesNames) job.warn("some nodes share a name, so all go by their position from 0", line(0));
  const { label } = job.options;
  const labels = label === undefined || label === "none"
    ? undefined
    : each((item) =>
      isObject(item) ? textOf(field(item, label) ?? field(item, label.toLowerCase())) : ""
    );
  nodes.addAll(
    ids.map((id, position) =>
      onLine(
        () => line(position),
        () => labelText(id === undefined ? usesNames ? names[position] : position : id),
      )
    ),
    labels,
    line,
  );
  return hasIds;
}
