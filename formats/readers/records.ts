/** Graphs given as lists of nodes and of edges with named attributes, as in JSON, GraphML and GML. */
import { InputError, onLine, placed } from "../../core/errors.ts";
import { NONE } from "../../core/graph.ts";
import { canonicalLabel, labelText } from "../../core/label.ts";
import { checkAttributeCount } from "../../core/limits.ts";
import type { Weight } from "../../core/weight.ts";
import { option, quoted } from "../../core/wording.ts";
import { type Column, columnOf } from "../detect/column.ts";
import { noEdgeWeights, noEdgeWords } from "../detect/no_edge.ts";
import { EdgeBatch } from "../edge_batch.ts";
import type { GraphSink, ReadJob } from "../reader.ts";
import { COMMA, POINT } from "../text/ascii.ts";
import { quantityOf, unitOf, withoutUnit } from "../text/units.ts";
import { parseWeight } from "../text/weight_text.ts";
import { warnOfMissingWeights } from "./edge_rows/read_rows.ts";
import { keysOfNames } from "./rows/names.ts";

/** A graph's edges, however they are held. */
export interface EdgeRecords {
  readonly count: number;
  /** Each edge's two vertex keys. */
  endpoints(edge: number): [number, number];
  /** Each edge's weight as given; absent if the graph has none. */
  weight?(edge: number): string | number;
  /** The attributes' names, and an edge's values of them, for handing its row back. */
  readonly names?: readonly string[];
  cells?(edge: number): string[];
  /** The line an edge is on. Asked only for messages. */
  line(edge: number): number | undefined;
}

export const SAMPLED_VALUES = 200;
const AMBIGUOUS = /^-?[1-9]\d{0,2},\d{3}$/;

/** One column for each attribute name, in order of first use, with some of its values. */
export function columnsOf(
  count: number,
  attributesOf: (record: number) => Record<string, unknown>,
  textOf: (value: unknown) => string = String,
): Column[] {
  const columns = new Map<string, string[]>();
  for (let record = 0; record < count; record++) {
    const attributes = attributesOf(record);
    for (const name in attributes) {
      const values = columns.get(name);
      if (!values) checkAttributeCount(columns.set(name, [textOf(attributes[name])]).size);
      else if (values.length < SAMPLED_VALUES) values.push(textOf(attributes[name]));
    }
  }
  return [...columns].map(([name, values], position) => attributeOf(position, name, values));
}

/** An attribute as a column. Numbers that carry a unit are numbers. */
export function attributeOf(position: number, name: string, values: string[]): Column {
  const numbers = unitOf(values) && values.map((value) => quantityOf(value)?.number ?? value);
  return columnOf(position, name, numbers || values);
}

/** The nodes that a document lists, and the vertex that each one's id stands for. */
export class NodeList {
  keys: ArrayLike<number> = [];
  readonly #job: ReadJob;
  readonly #sink: GraphSink;
  /** An object keeps ids that are small integers as an array would. */
  readonly #keyOfId: Record<string, number> = Object.create(null);

  constructor(job: ReadJob, sink: GraphSink) {
    this.#job = job;
    this.#sink = sink;
  }

  /** Nodes go by their labels if there are any, and else by their ids. Two with one id are an error. */
  addAll(
    ids: readonly string[],
    labels: readonly string[] | undefined,
    line: (node: number) => number | undefined,
  ): void {
    if (labels?.length && !labels.some(Boolean)) {
      throw new InputError(
        `${option("label")} ${quoted(this.#job.options.label!)} is none of the nodes' attributes`,
        line(0),
      );
    }
    const { vertices } = this.#sink;
    const named = labels &&
      keysOfNames(labels.map((label, node) => label || ids[node]), vertices, this.#job.warn);
    this.keys = ids.map((text, node) =>
      onLine(() => line(node), () => {
        const id = canonicalLabel(text);
        if (id in this.#keyOfId) throw new InputError(`two nodes are named ${quoted(text)}`);
        return this.#keyOfId[id] = named?.[node] ?? vertices.add(id);
      })
    );
  }

  /** The key of a listed node, or `NONE`. If no node is listed, any id is a vertex. */
  find(id: unknown): number {
    const isPlain = typeof id === "string" || typeof id === "number";
    const known = isPlain ? this.#keyOfId[id] : undefined;
    if (known !== undefined) return known;
    const label = labelText(id);
    if (this.keys.length === 0) return this.#keyOfId[label] = this.#sink.vertices.add(label);
    return this.#keyOfId[canonicalLabel(label)] ?? NONE;
  }
}

export function unknownNode(label: string): InputError {
  return new InputError(`an edge ends at ${quoted(label)}, which is not among the nodes`);
}

/** Adds the edges. One with no weight, where others have one, is no edge. */
export function addRecords(job: ReadJob, sink: GraphSink, records: EdgeRecords): void {
  const decimalMark = job.options.decimal === "comma" ? COMMA : POINT;
  const batch = new EdgeBatch(sink);
  const [markedWeights, markedWords] = [noEdgeWeights(job.options), noEdgeWords(job.options)];
  sink.rowSink?.takeNames(records.names);
  const unit = records.weight && unitOf(Array.from(
    { length: Math.min(records.count, SAMPLED_VALUES) },
    (_, edge) => onLine(() => records.line(edge), () => String(records.weight!(edge))),
  ));
  let missing = 0;
  let firstMissing = NONE;
  for (let edge = 0; edge < records.count; edge++) {
    let u: number, v: number, weight: Weight;
    try {
      [u, v] = records.endpoints(edge);
      let given = records.weight?.(edge) ?? 1;
      if (markedWords.includes(given as string)) continue;
      if (unit) given = withoutUnit(String(given), unit);
      if (typeof given === "string" && job.options.decimal === undefined && AMBIGUOUS.test(given)) {
        throw new InputError(
          `${quoted(given)} is ambiguous; ` +
            `pass ${option("decimal", "point")} or ${option("decimal", "comma")}`,
        );
      }
      weight = typeof given === "number" ? given : parseWeight(given, decimalMark);
    } catch (error) {
      throw placed(error, records.line(edge));
    }
    if (markedWeights.includes(Number(weight))) continue;
    if (Number.isNaN(weight)) firstMissing = missing++ === 0 ? edge : firstMissing;
    else if (sink.rowSink && records.cells) {
      const wanted = sink.rowSink.index.find(u, v, weight);
      if (wanted === NONE) continue;
      for (const cell of records.cells(edge)) sink.rowSink.rows.addCell(cell);
      sink.rowSink.rows.endRow(wanted);
    } else batch.add(u, v, weight);
  }
  batch.flush();
  if (!records.weight) sink.unweighted = true;
  if (missing > 0) warnOfMissingWeights(job, missing, records.line(firstMissing));
}
