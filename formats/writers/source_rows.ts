/** `rows`: the input's own row for each edge, and a blank line between graphs. */
import { UsageError } from "../../core/errors.ts";
import type { Forest } from "../../core/network.ts";
import { CELL_END, PackedRows } from "../packed_rows.ts";
import { COMMA, LF, SPACE } from "../text/ascii.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";
import { csvCell, csvLine } from "./tables.ts";

/** Where a byte can stand in a cell that needs no quotes and no guard. */
const [NOWHERE, INSIDE, ANYWHERE] = [0, 1, 2];
const PLACE_OF_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[\w.(\xc3-\xdf\xe4-\xed]/.test(character)) return ANYWHERE;
  return /[ -~\x80-\xbf]/.test(character) && !/[,;"]/.test(character) ? INSIDE : NOWHERE;
});

export function writeSourceRows(forests: readonly Forest[]): Iterable<Chunk> {
  if (forests.every(({ rows }) => rows)) return chunksOf(forests);
  throw new UsageError("rows come from an input file; in a program, use the tree's indices");
}

function* chunksOf(forests: readonly Forest[]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const [index, forest] of forests.entries()) {
    const rows = forest.rows!;
    if (index > 0) out.byte(LF);
    if (rows.names) out.text(csvLine(rows.names));
    yield* out.each(
      forest.graph.edgeCount,
      rows instanceof PackedRows
        ? (edge) => writePacked(out, rows, edge)
        : (edge) => out.text(csvLine(rows.rowOf(edge).cells)),
    );
  }
  yield out.take();
}

/** The same as `csvLine`, with no string made of a plain cell. */
function writePacked(out: TextBuffer, rows: PackedRows, edge: number): void {
  const { bytes } = rows;
  const [first, last] = [rows.starts[edge], rows.ends[edge] - 1];
  for (let start = first, end; start <= last; start = end + 1) {
    for (end = start; PLACE_OF_BYTE[bytes[end]] !== NOWHERE;) end++;
    const isPlain = bytes[end] === CELL_END &&
      (end === start || (PLACE_OF_BYTE[bytes[start]] === ANYWHERE && bytes[end - 1] !== SPACE));
    if (isPlain) out.copy(bytes, start, end);
    else out.text(csvCell(rows.text(start, end = bytes.indexOf(CELL_END, end)), start - first));
    out.byte(end < last ? COMMA : LF);
  }
}
