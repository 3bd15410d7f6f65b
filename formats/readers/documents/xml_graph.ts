/** What GraphML and GEXF do alike. */
import { InputError } from "../../../core/errors.ts";
import { checkItemCount, MAX_DOCUMENT_ITEMS } from "../../../core/limits.ts";
import type { WholeText } from "../../text/document.ts";
import type { XmlAttributes } from "../../text/xml.ts";
import type { GraphDocument } from "./graph_document.ts";

/** A node or an edge, by its number. */
export interface Item {
  readonly isEdge: boolean;
  readonly number: number;
}

/** Refuses too many nodes and edges from a quick count, before any is parsed. */
export function checkTagCount(whole: WholeText): void {
  const size = whole.pieces.reduce((sum, { length }) => sum + length, 0);
  if (size < "<node>".length * MAX_DOCUMENT_ITEMS) return;
  const tag = /<(?:node|edge)\s/g;
  let count = 0;
  for (const piece of whole.texts()) while (tag.test(piece)) checkItemCount(++count);
}

export function addItem(
  graph: GraphDocument | undefined,
  element: string,
  { id, source, target, weight, directed, type }: XmlAttributes,
  line: number,
): Item {
  if (!graph) throw new InputError(`<${element}> must be inside a <graph>`);
  if (element === "node") {
    if (id === undefined) throw new InputError("a <node> has no id");
    return { isEdge: false, number: graph.declare(id, line) };
  }
  if (source === undefined || target === undefined) {
    throw new InputError("an <edge> lacks its source or its target");
  }
  graph.isDirected ||= directed === "true" || type === "directed";
  const number = graph.addEdge(graph.mention(source), graph.mention(target), line);
  if (weight !== undefined) graph.set(graph.edgeValues, "weight", number, compact(weight));
  return { isEdge: true, number };
}

export function setValue(
  graph: GraphDocument,
  { isEdge, number }: Item,
  name: string,
  value: string,
): void {
  if (isEdge) graph.set(graph.edgeValues, name, number, compact(value));
  else graph.set(graph.nodeValues, name, number, value);
}

function compact(value: string): string | number {
  const number = Number(value);
  return Math.abs(number) < 2 ** 53 && String(number) === value ? number : value;
}
