/** JSON's nodes and edges, in the shapes that NetworkX, D3, Cytoscape and graphology give them. */
import { isObject, type JsonObject, textOf } from "../text/json.ts";

/** Objects in which other libraries keep a node's or an edge's attributes. */
const WRAPPERS = ["data", "attributes", "metadata", "properties"];

/** After a layout has run, D3's links hold whole nodes. */
export function referenceOf(end: unknown): unknown {
  if (typeof end !== "object") return end;
  return isObject(end)
    ? field(end, "id") ?? field(end, "name") ?? field(end, "index")
    : fromTuple(end) ?? undefined;
}

/** graphology's nodes go by their key, whatever their attributes are called. */
export function idOf(node: JsonObject): unknown {
  const isKeyed = isObject(node.attributes) && node.id === undefined;
  return (isKeyed ? node.key : undefined) ?? field(node, "id") ?? field(node, "key");
}

/** NetworkX writes a tuple as an array. It is spelled as Python spells it, as in GraphML. */
export function fromTuple(id: unknown): unknown {
  if (!Array.isArray(id)) return id;
  const parts = id.map((part) => typeof part === "string" ? `'${part}'` : textOf(fromTuple(part)));
  return `(${parts.join(", ")}${parts.length === 1 ? "," : ""})`;
}

export function field(object: JsonObject, name: string): unknown {
  const attributes = attributesOf(object);
  const key = name in attributes
    ? name
    : Object.keys(attributes).find((k) => k.toLowerCase() === name);
  return key === undefined ? undefined : attributes[key] ?? undefined;
}

export function attributesOf(item: JsonObject): JsonObject {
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
