/** Reads inputs a second time, and keeps only the rows of a forest's edges. */
import { InputError, UsageError } from "../core/errors.ts";
import { ForestIndex } from "../core/forest_index.ts";
import type { LabelStore } from "../core/labels/store.ts";
import { LabelTable } from "../core/labels/table.ts";
import { edgeName, type Forest } from "../core/network.ts";
import { Numbering } from "../core/numbering.ts";
import { thresholds } from "../core/thresholds.ts";
import { VertexTable } from "../core/vertex_table.ts";
import { PackedRows } from "../formats/packed_rows.ts";
import type { GraphSink, RowSink } from "../formats/reader.ts";
import { checkSameColumns } from "../formats/source_row.ts";
import { EdgeStore } from "./edge_store.ts";
import type { NamedInput } from "./host.ts";
import { type ReadSettings, withInput } from "./read.ts";

const NO_VERTICES = new Numbering({ first: 0, count: 0 });

class NoRowsError extends UsageError {}

/**
 * The inputs and the settings must be those that gave the forests. If rows `areOptional`, an input
 * that has none for its edges leaves the forests as they are.
 */
export async function withSourceRows(
  forests: readonly Forest[],
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  areOptional = false,
): Promise<readonly Forest[]> {
  try {
    return await pickRows(forests, inputs, settings);
  } catch (error) {
    if (areOptional && error instanceof NoRowsError) return forests;
    throw error;
  }
}

async function pickRows(
  forests: readonly Forest[],
  inputs: readonly NamedInput[],
  settings: ReadSettings,
): Promise<Forest[]> {
  const pickers = forests.map((forest) => new RowPicker(settings.plain, forest));
  let next = 0;
  for (const input of inputs) {
    let graphCount = 0;
    const newGraph = (): GraphSink =>
      ++graphCount === (settings.case ?? graphCount)
        ? pickers[settings.merge ? 0 : next++]
        : new RowPicker(settings.plain);
    await withInput(
      input,
      { ...settings, strict: false, warn: () => {} },
      (opened) =>
        opened.readGraphs({ newGraph, joinRows: refuse, joinLines: () => Promise.resolve() }),
    );
  }
  return pickers.map((picker) => picker.finish());
}

function refuse(): never {
  throw new NoRowsError(
    'the format "rows" needs an input that has a row for each edge; write "csv" instead',
  );
}

/** A table in which a store's labels have the keys that they had where it was filled. */
function tableHolding(labels: LabelStore, isPlain: boolean): VertexTable {
  if (!isPlain && labels.count >= thresholds.tableSpellings) {
    return new VertexTable(LabelTable.of(labels));
  }
  const vertices = new VertexTable(isPlain ? "plain" : undefined);
  for (const label of labels.numbers()) vertices.add(labels.text(label));
  return vertices;
}

class RowPicker implements GraphSink, RowSink {
  readonly vertices: VertexTable;
  readonly rowSink: RowSink = this;
  readonly sign = 0;
  edgesRead = 0;
  readonly index: ForestIndex;
  readonly rows: PackedRows;
  readonly #forest: Forest;
  #hasHeard = false;

  /** With no forest, it passes over a graph. */
  constructor(isPlain = false, forest: Forest = new EdgeStore().asNetwork(NO_VERTICES)) {
    this.vertices = tableHolding(forest.vertices.labels, isPlain);
    this.index = new ForestIndex(forest);
    this.rows = new PackedRows(forest.graph.edgeCount);
    this.#forest = forest;
  }

  takeNames(names: readonly string[] | undefined): void {
    if (this.#hasHeard) checkSameColumns(names, this.rows.names);
    this.#hasHeard = true;
    this.rows.names = names;
  }

  finish(): Forest {
    const forest = this.#forest;
    // A layer of lines keeps its own rows.
    if (forest.rows) return forest;
    const lost = this.rows.ends.indexOf(0);
    if (lost < 0) return { ...forest, rows: this.rows };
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
}
