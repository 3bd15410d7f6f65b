/** `edges` and `csv`: a row for each edge, and a blank line between graphs. */
import { isInteger } from "../../graph/label.ts";
import { type Forest, weightOf } from "../../graph/network.ts";
import { COMMA, LF, TAB } from "../text/ascii.ts";
import { asCell, guard } from "../text/quoting.ts";
import { type LabelStyle, TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";

/** For the first cell of a tab-separated row. */
export const FIRST_TSV_CELL: LabelStyle = { spell: (label) => asCell(label, /\t/, true) };
const LATER_TSV_CELL: LabelStyle = { spell: (label) => asCell(label, /\t/, false) };
/** Spreadsheets in many countries also split at a semicolon, which would bare a formula. */
const CSV_CELL: LabelStyle = {
  spell: (label) => isInteger(label) ? label : asCell(guard(label), /[,;\t"]/, true),
};

export function writeEdges(forests: readonly Forest[]): Iterable<Chunk> {
  return writeRows(forests, "", TAB, FIRST_TSV_CELL, LATER_TSV_CELL);
}

export function writeCsv(forests: readonly Forest[]): Iterable<Chunk> {
  return writeRows(forests, "source,target,weight\n", COMMA, CSV_CELL, CSV_CELL);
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
    const { vertices, graph: { edgeCount, source, target } } = forest;
    out.text(index > 0 ? `\n${header}` : header);
    yield* out.each(edgeCount, (edge) => {
      out.label(vertices, source[edge], firstStyle);
      out.byte(separator);
      out.label(vertices, target[edge], secondStyle);
      out.byte(separator);
      out.number(weightOf(forest, edge));
      out.byte(LF);
    });
  }
  yield out.take();
}
