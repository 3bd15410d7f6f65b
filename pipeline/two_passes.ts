/**
 * Filter-Kruskal on a file. The first pass reads every row, but keeps only the light edges, and finds
 * their components. The second keeps the few heavy edges that leave the giant one, while the main
 * thread solves the light edges. Kruskal's algorithm then goes on from those components.
 */
import { GraphKernel, MOST_KERNEL_EDGES } from "../algorithms/fast/kernel/kernel.ts";
import { fastKruskal } from "../algorithms/fast/kruskal.ts";
import { bitCount } from "../core/bits.ts";
import { InputError } from "../core/errors.ts";
import type { Graph } from "../core/graph.ts";
import { Numbering } from "../core/numbering.ts";
import { thresholds } from "../core/thresholds.ts";
import { VertexTable } from "../core/vertex_table.ts";
import type { Edges } from "../formats/edge_batch.ts";
import type { RowWork } from "../formats/reader.ts";
import { EdgeRowParser } from "../formats/readers/edge_rows/row_parser.ts";
import { LF } from "../formats/text/ascii.ts";
import type { SeekableFile } from "../formats/text/byte_source.ts";
import type { Input } from "../formats/text/input.ts";
import { scannerFor } from "../formats/text/scanner.ts";
import type { Collector, SharedSink } from "./collector.ts";
import { EdgeStore } from "./edge_store.ts";
import { type Filter, filter, GiantFinder, LIGHT_DENSITY, type Limit, limitAt } from "./filter.ts";
import { Solver } from "./solver.ts";

/** With fewer edges a vertex the filter drops too few, and with more a second pass costs too much. */
const DENSITIES = { least: 4, most: 16 };
/** More light edges a vertex than this show that the sample has misled. */
const MOST_LIGHT_DENSITY = 3;
/** How far the vertices are expected to reach, as a multiple of the sample's greatest key. */
const KEY_ALLOWANCE = 1.04;
const SAMPLED_PLACES = 64;
const MOST_BYTES_EACH = 2048;
const LONGEST_QUICK_ROW = 30;

/** It takes the shared blocks of both passes. Any other edges of the graph go to its collector. */
export class TwoPasses implements SharedSink {
  filter: Filter;
  readonly vertices: VertexTable;
  readonly #collector: Collector;
  readonly #limit: Limit;
  /** Each key as its own number. */
  readonly #expected: Numbering;
  readonly #finder: GiantFinder;
  /** The light edges, and then their forest. */
  readonly #light = new EdgeStore();
  #phase: "first pass" | "unsolved" | "solved" = "first pass";
  /** Whether `#light` has every light edge, and all are among the expected vertices. */
  #isAsExpected = true;

  private constructor(collector: Collector, limit: Limit, count: number) {
    this.filter = this.#limit = limit;
    this.vertices = collector.vertices;
    this.#collector = collector;
    this.#expected = new Numbering({ first: 0, count });
    // The collector may solve a batch at any time, so this needs a kernel of its own.
    this.#finder = new GiantFinder(limit, this.#expected, new GraphKernel());
  }

  /** For the rows past some offset, if they are in a file and a sample shows it to pay. */
  static ifWorthwhile(
    { source }: Input,
    { layout, rowsLeft }: RowWork,
    offset: number,
    collector: Collector,
  ): TwoPasses | undefined {
    const sample = new EdgeStore();
    const file = source.file?.();
    const rows = file ? Math.min(rowsLeft, sampleRows(file, layout, offset, sample)) : 0;
    const count = keyBound(sample);
    const pays = count >= thresholds.twoPassVertices && count < MOST_KERNEL_EDGES / 8 &&
      rows >= DENSITIES.least * count && rows <= DENSITIES.most * count;
    if (!pays) return undefined;
    const limit = limitAt(sample, collector.sign, LIGHT_DENSITY * count / rows);
    return new TwoPasses(collector, limit, Math.ceil(KEY_ALLOWANCE * count));
  }

  addEdges(edges: Edges): void {
    this.addShare(edges, edges.count);
  }

  addShare(edges: Edges, edgesRead: number): void {
    const collector = this.#collector;
    const isFirstPass = this.#phase === "first pass";
    if (isFirstPass) collector.edgesRead += edgesRead;
    if (edges.exact.length > 0) collector.addShare(edges, 0);
    else if (isFirstPass) this.#takeLight(edges);
    else filter(this.filter, edges, (passing) => collector.addShare(passing, 0));
  }

  /** The other threads have begun the second pass by now, and go on with it meanwhile. */
  endBlock(): void {
    if (this.#phase !== "unsolved") return;
    this.#phase = "solved";
    if (!this.#isAsExpected) return;
    this.#light.reduce(this.#collector.solver, this.#expected, (key) => this.vertices.include(key));
    this.#light.includeEnds(0, this.vertices);
  }

  /** To be called once the collector has had all the other rows. */
  beginSecond(): void {
    const { edges: others } = this.#collector;
    // It keeps its light edges too. They will lie within components, and do no harm.
    if (others.exact.length === 0) this.#takeLight(others);
    else this.#isAsExpected = false;
    const giant = this.#finder.finish();
    // A lone member may have nothing but a heavy self-loop to show that it is a vertex.
    if (giant.members.reduce((sum, word) => sum + bitCount(word), 0) === 1) giant.members.fill(0);
    this.filter = { ...giant, dropsLight: true };
    this.#phase = "unsolved";
  }

  finish(): void {
    this.endBlock();
    const [collector, light] = [this.#collector, this.#light];
    const { edges: heavy, solver: { goal, effort } } = collector;
    if (!this.#isAsExpected || !this.#expects(heavy)) return collector.addShare(light, 0);
    const solve = (graph: Graph): Uint32Array => fastKruskal(graph, this.#finder.components);
    const resumed = new Solver({ name: "kruskal", description: "", solve }, goal);
    heavy.includeEnds(0, this.vertices);
    effort.timed("solve", () => heavy.reduce(resumed, this.#expected));
    light.append(heavy);
    collector.settle(light);
  }

  #takeLight(edges: Edges): void {
    const light = this.#light;
    filter(this.#limit, edges, (passing) => {
      light.append(passing);
      if (this.#expects(passing)) this.#finder.add(passing);
      else this.#isAsExpected = false;
    });
    if (light.count <= MOST_LIGHT_DENSITY * this.#expected.count) return;
    this.#collector.addShare(light, 0);
    light.clear();
    this.#isAsExpected = false;
  }

  #expects(edges: Edges): boolean {
    return keyBound(edges) <= this.#expected.count;
  }
}

/** One more than the greatest key. */
function keyBound({ count, source, target }: Edges): number {
  let most = -1;
  for (let edge = 0; edge < count; edge++) {
    most = Math.max(most, source[edge] | 0, target[edge] | 0);
  }
  return most + 1;
}

/**
 * Takes the edges of a few rows from all over a file. Returns about how many rows there are, or 0
 * unless they are quick to read. It is only a guide: a line that it lands on need not be a row.
 */
function sampleRows(
  file: SeekableFile,
  layout: RowWork["layout"],
  offset: number,
  sample: EdgeStore,
): number {
  const stride = Math.ceil(Math.max(MOST_BYTES_EACH, (file.size - offset) / SAMPLED_PLACES));
  const addEdges = (edges: Edges): void => sample.append(edges);
  const parser = new EdgeRowParser(layout, { vertices: new VertexTable(), addEdges });
  const scanner = scannerFor(layout.dialect);
  let bytesRead = 1;
  try {
    for (let start = offset; start < file.size; start += stride) {
      const bytes = file.slice(start, Math.min(file.size, start + MOST_BYTES_EACH));
      const lines = bytes.subarray(bytes.indexOf(LF) + 1, bytes.lastIndexOf(LF) + 1);
      parser.read(scanner.load(lines, 0, lines.length, 1, false), Infinity);
      bytesRead += lines.length;
    }
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
  const { rows } = parser.tally.counts;
  const areQuick = bytesRead <= LONGEST_QUICK_ROW * rows && parser.slowRowCount < rows / 50;
  return areQuick ? rows / bytesRead * (file.size - offset) : 0;
}
