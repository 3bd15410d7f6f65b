/** Reads inputs a second time, and keeps only the rows of a forest's edges. */
import { InputError, UsageError } from "../core/errors.ts";
import { MAX_DOCUMENT_BYTES } from "../core/limits.ts";
import { edgeName, type Forest, type SourceRow, weightOf } from "../core/network.ts";
import { rootForest } from "../core/rooted_forest.ts";
import { VertexTable } from "../core/vertex_table.ts";
import { compareWeights, type Weight } from "../core/weight.ts";
import { readSource } from "../formats/read_input.ts";
import type { GraphSink, RowSink } from "../formats/reader.ts";
import { sourceOf } from "../formats/text/byte_source.ts";
import { type NamedInput, type ReadSettings, withInput } from "./read.ts";

/** The inputs and the settings must be those that gave the forests. */
export async function withSourceRows(
  forests: readonly Forest[],
  inputs: readonly NamedInput[],
  settings: ReadSettings,
): Promise<Forest[]> {
  const pickers = forests.map((forest) => new RowPicker(forest));
  let next = 0;
  for (const input of inputs) {
    let graphCount = 0;
    const newGraph = (): GraphSink =>
      ++graphCount === (settings.case ?? graphCount)
        ? pickers[settings.merge ? 0 : next++]
        : new RowPicker();
    await withInput(
      input,
      { ...settings, strict: false, warn: () => {} },
      (source, context) => readSource(source, { ...context, newGraph, joinRows: refuse }),
    );
  }
  return pickers.map((picker) => picker.finish());
}

function refuse(): never {
  throw new UsageError(
    "--to rows needs an input that has a row for each edge; write --to csv instead",
  );
}

class RowPicker implements GraphSink, RowSink {
  readonly vertices = new VertexTable();
  readonly rowSink: RowSink = this;
  readonly sign = 0;
  edgesRead = 0;
  readonly #forest: Forest | undefined;
  /** By a vertex's key: its parent's in the forest, and the edge between them. */
  readonly #parentOf = new Map<number, [parent: number, edge: number]>();
  readonly #rows: SourceRow[] = [];
  #names: readonly string[] | undefined;
  #hasHeard = false;

  /** With no forest, it passes over a graph. */
  constructor(forest?: Forest) {
    this.#forest = forest;
    if (!forest) return;
    const keyOf = (vertex: number): number => this.vertices.add(forest.vertices.label(vertex));
    const { parent, parentEdge } = rootForest(forest.graph);
    parent.forEach((above, vertex) => {
      if (above >= 0) this.#parentOf.set(keyOf(vertex), [keyOf(above), parentEdge[vertex]]);
    });
  }

  takeNames(names: readonly string[] | undefined): void {
    if (this.#hasHeard && names?.join("\0") !== this.#names?.join("\0")) {
      throw new InputError(
        "its columns are not those of the input before it, so their rows cannot be one table",
      );
    }
    this.#hasHeard = true;
    this.#names = names;
  }

  takeRow(u: number, v: number, weight: Weight, rowOf: () => SourceRow): void {
    const edge = this.#edgeUp(u, v) ?? this.#edgeUp(v, u);
    if (edge === undefined || compareWeights(weight, weightOf(this.#forest!, edge)) !== 0) return;
    const row = rowOf();
    if (!this.#rows[edge] || compareRows(row, this.#rows[edge]) < 0) this.#rows[edge] = row;
  }

  finish(): Forest {
    const forest = this.#forest!;
    const lost = forest.graph.source.findIndex((_, edge) => !this.#rows[edge]);
    if (lost < 0) return { ...forest, rows: { names: this.#names, byEdge: this.#rows } };
    throw new InputError(`the input changed while it was read: ${edgeName(forest, lost)} is gone`);
  }

  addEdges({ count }: { count: number }): void {
    if (count > 0) refuse();
  }

  declareVertices(): void {
    // The forest has them already.
  }

  tentative(): never {
    refuse();
  }

  #edgeUp(vertex: number, above: number): number | undefined {
    const link = this.#parentOf.get(vertex);
    return link?.[0] === above ? link[1] : undefined;
  }
}

/** Cell by cell, and by code point, so that the order of the rows never shows. */
function compareRows(a: SourceRow, b: SourceRow): number {
  const [these, those] = [a, b].map(({ cells, feature = "" }) => [...cells, feature]);
  const cell = these.findIndex((text, at) => text !== those[at]);
  if (cell < 0) return 0;
  const [x, y] = [these[cell], those[cell] ?? ""];
  let at = 0;
  while (x[at] === y[at] && at < x.length) at++;
  return (x.codePointAt(at) ?? -1) - (y.codePointAt(at) ?? -1);
}

/** An input that can be read only once, made to give its bytes again, if they are within a limit. */
export function replayable(input: NamedInput, isSureToBeReplayed: boolean): NamedInput {
  let chunks: Uint8Array[] | undefined;
  let size = 0;
  const check = (): void => {
    if (size <= MAX_DOCUMENT_BYTES) return;
    throw new InputError(
      `to hand its rows back, a pipe is held whole, and this is past the limit of ${
        MAX_DOCUMENT_BYTES / 2 ** 20
      } MiB; save it, and pass its name`,
    );
  };
  return {
    ...input,
    open() {
      if (chunks) return check(), sourceOf(chunks);
      const source = input.open();
      const held: Uint8Array[] = chunks = [];
      return {
        close: () => source.close?.(),
        async read(into) {
          const count = await source.read(into);
          if ((size += count ?? 0) <= MAX_DOCUMENT_BYTES) held.push(into.slice(0, count ?? 0));
          else held.length = 0;
          if (isSureToBeReplayed) check();
          return count;
        },
      };
    },
  };
}
