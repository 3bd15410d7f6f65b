/** `edges` and `csv`: a row for each edge, and a blank line between graphs. */
import { isInteger } from "../../core/label.ts";
import { type Forest, weightOf } from "../../core/network.ts";
import { thresholds } from "../../core/thresholds.ts";
import { COMMA, LF, TAB } from "../text/ascii.ts";
import { textKernel } from "../text/kernel/kernel.ts";
import { asCell, guard } from "../text/quoting.ts";
import { type LabelStyle, TextBuffer } from "../text/text_buffer.ts";
import { isValue } from "../text/weight_text.ts";
import type { Chunk } from "../writer.ts";

const AHEAD = 1024;
const ROWS_AT_ONCE = 256;

/** For the first cell of a tab-separated row. */
export const FIRST_TSV_CELL: LabelStyle = {
  keepsIntegers: true,
  spell: (label) => asCell(label, /\t/, true),
};
const LATER_TSV_CELL: LabelStyle = {
  keepsIntegers: true,
  spell: (label) => asCell(label, /\t/, false),
};
/** Spreadsheets in many countries also split at a semicolon, which would bare a formula. */
export const CSV_CELL: LabelStyle = {
  keepsIntegers: true,
  spell: (label) => isInteger(label) ? label : asCell(guard(label), /[,;\t"]/, true),
};

export function writeEdges(forests: readonly Forest[]): Iterable<Chunk> {
  return writeRows(forests, "", TAB, FIRST_TSV_CELL, LATER_TSV_CELL);
}

export function writeCsv(forests: readonly Forest[]): Iterable<Chunk> {
  return writeRows(forests, "source,target,weight\n", COMMA, CSV_CELL, CSV_CELL);
}

/** Any text as a CSV cell. A number, or a mark for none, is no formula. */
export function csvCell(cell: string, place: number): string {
  return asCell(isValue(cell) ? cell : guard(cell), /[,;\t"]/, place === 0);
}

export function csvLine(cells: readonly string[]): string {
  return `${cells.map(csvCell).join()}\n`;
}

/** Tables of text as CSV, with a blank line between them. */
export function* writeCsvTables(tables: readonly Iterable<readonly string[]>[]): Generator<Chunk> {
  const out = new TextBuffer();

  let count = 0;
  for (const [index, rows] of tables.entries()) {
    if (index > 0) out.byte(LF);
    for (const cells of rows) {
      out.text(csvLine(cells));
      if (++count % ROWS_AT_ONCE === 0) yield out.take();
    }
  }
  yield out.take();
}

function* writeRows(
  forests: readonly Forest[],
  header: string,
  separator: number,
  firstStyle: LabelStyle,
  secondStyle: LabelStyle,
): Generator<Chunk> {
  const out = new TextBuffer();
  for (const [index, forest] of forests.entries()) {
    const { vertices, graph: { edgeCount, source, target, weight } } = forest;
    out.text(index > 0 ? `\n${header}` : header);
    const writeRow = (edge: number): void => {
      if (edge % AHEAD === 0) {
        for (const ends of [source, target]) {
          out.prefetch(vertices, ends.subarray(edge, edge + AHEAD));
        }
      }
      out.label(vertices, source[edge], firstStyle);
      out.byte(separator);
      out.label(vertices, target[edge], secondStyle);
      out.byte(separator);
      out.number(weightOf(forest, edge));
      out.byte(LF);
    };
    const kernel = edgeCount >= thresholds.printedEdges && weight instanceof Int32Array &&
      textKernel();
    const step = kernel ? kernel.mostEdges : edgeCount;
    for (let from = 0; from < edgeCount; from += step) {
      const to = Math.min(edgeCount, from + step);
      const printed = kernel && kernel.printRows(forest, from, to, separator);
      yield* printed ? [out.take(), printed] : out.each(to - from, (edge) => writeRow(from + edge));
    }
  }
  yield out.take();
}
