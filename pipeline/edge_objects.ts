/** Edges as a program gives them: tuples, or objects whose weight may go by another name. */
import { InputError } from "../core/errors.ts";
import { type Label, labelText } from "../core/label.ts";
import { integerWeight, type Weight } from "../core/weight.ts";
import { counted, listed, option, quoted } from "../core/wording.ts";
import { isIdName, weightNameStrength } from "../formats/detect/column_names.ts";
import { EdgeBatch } from "../formats/edge_batch.ts";
import type { GraphSink } from "../formats/reader.ts";
import { POINT } from "../formats/text/ascii.ts";
import { isNumber, parseWeight } from "../formats/text/weight_text.ts";
import type { EdgeLog } from "./edge_log.ts";
import { keyFinder } from "./key_finder.ts";

/**
 * An edge as a program gives it. With no `weight`, a field such as `cost`, `distance` or `length`
 * is taken, also inside `attributes` or `data`. If no edge has one, all weigh 1. A weight of `NaN`,
 * `Infinity` or `null`, or none where others have one, means no edge.
 */
export type EdgeInput =
  | readonly [source: Label | bigint, target: Label | bigint, weight?: Weight | null]
  | {
    readonly source: Label | bigint;
    readonly target: Label | bigint;
    readonly weight?: Weight | null;
  }
  | {
    readonly source: Label | bigint;
    readonly target: Label | bigint;
    readonly weight?: Weight | null;
    readonly [field: string]: unknown;
  };

/** A vertex that is listed among the edges, as in Cytoscape's elements. */
export class LoneVertex {
  readonly label: unknown;

  constructor(label: unknown) {
    this.label = label;
  }
}

export type Fields = Record<PropertyKey, unknown>;

export interface EdgeListOptions {
  /** Puts an item of the list in the usual shape. */
  edgeOf?(item: unknown, index: number): EdgeInput | LoneVertex;
  warn(message: string): void;
  readonly noEdge?: readonly number[];
  readonly log?: EdgeLog;
}

/** Edges whose ends have yet to be looked up: their places in the program's list, and what weighs them. */
interface Listed<Value> {
  readonly indices: number[];
  readonly ends: unknown[];
  readonly values: Value[];
}

const EDGES_AT_ONCE = 512;
const FOR_POINTS = "points go to spanningTreeOfRows or clusterRows";

/** An edge's source, target and own weight, whichever form it was given in. */
export function partsOf(edge: EdgeInput): [string, string, Weight | undefined] {
  const [source, target, weight] = asTuple(edge);
  return [labelText(source), labelText(target), weight === undefined ? weight : weightFrom(weight)];
}

function asTuple(edge: EdgeInput): ArrayLike<unknown> & Iterable<unknown> {
  if (Array.isArray(edge)) return edge;
  if (typeof edge !== "object" || edge === null) {
    throw new InputError("an edge must be [source, target, weight] or { source, target, weight }");
  }
  if (isTuple(edge)) return [...edge];
  if (edge.source !== undefined || edge.target !== undefined) {
    return [edge.source, edge.target, edge.weight];
  }
  throw new InputError(
    `an edge has no source and no target; ${option("source")} and ${option("target")} name its ` +
      `fields, and ${FOR_POINTS}`,
  );
}

export function addEdgeList(
  edges: Iterable<unknown>,
  sink: GraphSink,
  { edgeOf, warn, noEdge = [], log }: EdgeListOptions,
): void {
  if (typeof edges?.[Symbol.iterator] !== "function") {
    throw new InputError("the edges must be an array or another iterable");
  }
  const batch = new EdgeBatch(sink);
  let missing = 0;
  const keysOf = keyFinder(sink.vertices);
  const addAll = <Value>(
    { indices, ends, values }: Listed<Value>,
    weigh: (value: Value) => Weight,
  ): void => {
    let keys: Int32Array;
    values.forEach((value, edge) => {
      const at = 2 * (edge % EDGES_AT_ONCE);
      if (at === 0) keys = keysOf(ends.slice(2 * edge, 2 * (edge + EDGES_AT_ONCE)));
      const weight = weigh(value);
      log?.set(indices[edge], keys[at], keys[at + 1], weight);
      if (Number.isNaN(weight)) missing++;
      else if (!noEdge.includes(Number(weight))) batch.add(keys[at], keys[at + 1], weight);
    });
    indices.length = ends.length = values.length = 0;
  };
  const weighted: Listed<unknown> = { indices: [], ends: [], values: [] };
  /** The edges with no `weight`; what that means shows only once all have come. */
  const waiting: Listed<Fields> = { indices: [], ends: [], values: [] };
  let index = -1;
  for (const item of edges) {
    index++;
    const edge = edgeOf ? edgeOf(item, index) : item as EdgeInput;
    if (edge instanceof LoneVertex) {
      sink.vertices.add(labelText(edge.label));
      continue;
    }
    const parts = asTuple(edge);
    if (index === 0 && looksLikePoint(parts)) warn(`took these rows as edges; ${FOR_POINTS}`);
    const isWeighted = parts[2] !== undefined;
    const { indices, ends, values }: Listed<unknown> = isWeighted ? weighted : waiting;
    // Emptied only before another joins, so it shows in the end whether any edge had a weight.
    if (isWeighted && values.length === EDGES_AT_ONCE) addAll(weighted, weightFrom);
    indices.push(index);
    ends.push(parts[0], parts[1]);
    values.push(isWeighted ? parts[2] : isTuple(edge) ? NO_FIELDS : fieldsOf(edge));
  }
  const name = weighted.values.length > 0 ? "weight" : weightField(waiting.values, warn);
  addAll(weighted, weightFrom);
  addAll(waiting, (fields) => {
    const value = name === undefined ? 1 : fields[name] ?? null;
    return typeof value === "string" ? parseWeight(value, POINT) : weightFrom(value);
  });
  if (name === undefined) sink.unweighted = true;
  batch.flush();
  if (missing > 0) warn(`left out ${counted(missing, "edge")} with no weight`);
}

const NO_FIELDS: Fields = {};

/** Numbers alone, and either too many for an edge, or with a fraction for an end. */
function looksLikePoint(parts: ArrayLike<unknown> & Iterable<unknown>): boolean {
  return [...parts].every((part) => typeof part === "number") &&
    (parts.length > 3 || !Number.isInteger(parts[0]) || !Number.isInteger(parts[1]));
}

function isTuple(edge: EdgeInput): edge is Extract<EdgeInput, readonly unknown[]> {
  return Symbol.iterator in edge && "length" in edge;
}

/** All that an edge says besides its ends. Its class may keep some of that behind getters. */
export function fieldsOf(edge: Fields, ends: readonly unknown[] = []): Fields {
  const fields: Fields = {};
  for (const holder of [edge.data, edge.attributes, edge]) {
    for (
      let owner = typeof holder === "object" ? holder : null;
      owner && owner !== Object.prototype;
      owner = Object.getPrototypeOf(owner)
    ) {
      for (const name of Object.getOwnPropertyNames(owner)) {
        if (name === "source" || name === "target" || ends.includes(name)) continue;
        if (Array.isArray(holder)) continue;
        fields[name] = (holder as Fields)[name] ?? fields[name];
      }
    }
  }
  return fields;
}

/** The one field that is most surely named as a weight, of those that hold numbers. */
function weightField(all: readonly Fields[], warn: (message: string) => void): string | undefined {
  const numeric = new Set<string>();
  for (const fields of all) {
    for (const name in fields) {
      if (!numeric.has(name) && holdsNumber(fields[name])) numeric.add(name);
    }
  }
  const names = [...numeric].filter((name) => !isIdName(name) && name !== "index").sort();
  const [best, next] = names.toSorted((a, b) => weightNameStrength(b) - weightNameStrength(a));
  if (best === undefined) return undefined;
  if (weightNameStrength(best) > (next === undefined ? 0 : weightNameStrength(next))) return best;
  warn(
    "every weight is 1, as no field is plainly the weight; not used: " +
      `${listed(names.map(quoted))}; ` +
      `give each edge a "weight", or name the field with ${option("weight")}`,
  );
}

function holdsNumber(value: unknown): boolean {
  return typeof value === "number" || typeof value === "bigint" ||
    (typeof value === "string" && isNumber(value, POINT));
}

function weightFrom(weight: unknown): Weight {
  if (typeof weight === "bigint") return integerWeight(weight);
  if (weight === null || weight === Infinity) return NaN;
  // Adding zero turns -0 into 0.
  if (typeof weight === "number" && weight !== -Infinity) return weight + 0;
  const shown = typeof weight === "number" ? weight : `a ${typeof weight}`;
  throw new InputError(`a weight must be a finite number or a bigint, not ${shown}`);
}
