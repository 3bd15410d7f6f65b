/**
 * Node-link JSON as NetworkX and D3 write it, or an array of edges; several may follow in a row.
 */
import { InputError, onLine } from "../../core/errors.ts";
import { NONE } from "../../core/graph.ts";
import { labelText } from "../../core/label.ts";
import { namedEndpoints } from "../detect/edges/column_names.ts";
import { decideEnds } from "../detect/edges/ends.ts";
import { decideWeight } from "../detect/edges/weight.ts";
import type { ReadJob } from "../reader.ts";
import {
  isObject,
  type JsonDocument,
  type JsonList,
  type JsonObject,
  JsonText,
  textOf,
} from "../text/json.ts";
import { addRecords, columnsOf, NodeList, unknownNode } from "./records.ts";

/** A list in the text, and the way to each element's line. */
interface List {
  readonly items: JsonList;
  line(index: number): number;
}

const EDGES_KEY = /^(edges|links)$/i;
const NODES_KEY = /^(nodes|vertices)$/i;
const LIST_KEY = new RegExp(`${EDGES_KEY.source}|${NODES_KEY.source}`, "i");
const NO_LIST: List = { items: [], line: () => 1 };
/** Objects in which other libraries keep a node's or an edge's attributes. */
const WRAPPERS = ["data", "attributes", "metadata", "properties"];

export async function readJson(job: ReadJob): Promise<void> {
  const json = new JsonText(await job.input.whole("JSON", true), LIST_KEY);
  const { documents } = json;
  if (documents.length > 0 && documents.every(({ value }) => isEdge(value, job))) {
    // JSON Lines, with an edge on each.
    const items = documents.map(({ value }) => value);
    readGraph(job, NO_LIST, { items, line: (i) => json.lineAt(documents[i].start) });
  } else {
    for (const document of documents.flatMap(eachGraph)) {
      readGraph(job, ...findLists(json, document));
    }
  }
  json.close();
}

function isEdge(value: unknown, { options }: ReadJob): boolean {
  if (Array.isArray(value)) return value.length > 0 && typeof value[0] !== "object";
  const keys = Object.keys(value as JsonObject);
  return !keys.some((key) => EDGES_KEY.test(key)) &&
    (namedEndpoints(keys, true) !== undefined || keys.includes(options.source!));
}

/** JSON Graph Format may list several. */
function eachGraph(document: JsonDocument): JsonDocument[] {
  const { graphs, edges, links } = document.value as JsonObject;
  const isList = Array.isArray(graphs) && graphs.length > 0 && graphs.every(isObject) && !edges &&
    !links;
  return isList ? graphs.map((value) => ({ ...document, value })) : [document];
}

/** A document's nodes and edges. */
function findLists(json: JsonText, { value, start }: JsonDocument): [List, List] {
  const listAt = (value: unknown, path: string[]): List | undefined => {
    const items = json.listOf(value);
    return items && { items, line: (index) => json.lineOfElement(start, path, index) };
  };
  const bare = listAt(value, []);
  if (bare) return [NO_LIST, bare];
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
  }
  throw new InputError(
    'this JSON has no "edges" or "links"; lexmst reads node-link JSON ' +
      "(NetworkX's node_link_data) or an array of edges",
    json.lineAt(start),
  );
}

function readGraph(job: ReadJob, nodeList: List, edgeList: List): void {
  const sink = job.newGraph();
  const nodes = new NodeList(job, sink);
  const hasIds = addNodes(job, nodeList, nodes);
  const { items } = edgeList;
  if (items.length === 0) return;

  const line = edgeList.line(0);
  const isPositional = Array.isArray(items.at(0));
  if (isPositional) refuseMatrix(items, line);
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
  job.adopt({ ...ofWeight, summary: `json: ${ofEnds.summary}, ${ofWeight.summary}` });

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
function addNodes(job: ReadJob, { items, line }: List, nodes: NodeList): boolean {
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

/** After a layout has run, D3's links hold whole nodes. */
function referenceOf(end: unknown): unknown {
  if (typeof end !== "object") return end;
  return isObject(end)
    ? field(end, "id") ?? field(end, "name") ?? field(end, "index")
    : fromTuple(end) ?? undefined;
}

/** graphology's nodes go by their key, whatever their attributes are called. */
function idOf(node: JsonObject): unknown {
  const isKeyed = isObject(node.attributes) && node.id === undefined;
  return (isKeyed ? node.key : undefined) ?? field(node, "id") ?? field(node, "key");
}

/** NetworkX writes a tuple as an array. It is spelled as Python spells it, as in GraphML. */
function fromTuple(id: unknown): unknown {
  if (!Array.isArray(id)) return id;
  const parts = id.map((part) => typeof part === "string" ? `'${part}'` : textOf(fromTuple(part)));
  return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

function field(object: JsonObject, name: string): unknown {
  const attributes = attributesOf(object);
  const key = name in attributes
    ? name
    : Object.keys(attributes).find((k) => k.toLowerCase() === name);
  return key === undefined ? undefined : attributes[key] ?? undefined;
}

function attributesOf(item: JsonObject): JsonObject {
  if (Array.isArray(item)) {
    // NetworkX gives (u, v, attributes), or (u, v, key, attributes) for a multigraph.
    const attributes = item.slice(2, 4).find(isObject);
    return attributes ? { ...attributes, 0: item[0], 1: item[1] } : item;
  }
  if ((item.data ?? item.attributes ?? item.metadata ?? item.properties) === undefined) return item;
  const wrapper = WRAPPERS.find((name) => isObject(item[name]));
  if (wrapper === undefined) return item;
  const { [wrapper]: inner, ...outer } = item;
  return { ...inner as JsonObject, ...outer };
}

function refuseMatrix(rows: JsonList, line: number): void {
  const isRow = (row: unknown, index: number): boolean =>
    Array.isArray(row) && row.length === rows.length && !row[index];
  if (rows.length > 2 && isRow(rows.at(0), 0) && [...rows].every(isRow)) {
    throw new InputError("this JSON is a matrix, which lexmst reads only as text or CSV", line);
  }
}
