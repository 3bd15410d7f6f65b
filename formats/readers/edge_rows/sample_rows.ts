import { InputError } from "../../../diagnostics/errors.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import type { GraphSink } from "../../reader.ts";
import { LF } from "../../text/ascii.ts";
import type { SeekableFile } from "../../text/byte_source.ts";
import type { Scanner } from "../../text/scanner.ts";
import { EdgeRowParser } from "./row_parser.ts";

const PLACES = 64;
const BYTES_EACH = 2048;
const LONGEST_QUICK_ROW = 30;

/**
 * Gives a sink the edges of a few rows from all over a file, past some offset. Returns about how many
 * rows there are, or 0 unless they are quick to read. It is only a guide: a line that it lands on
 * need not be a row at all.
 */
export function sampleRows(
  file: SeekableFile,
  offset: number,
  layout: EdgeLayout,
  scanner: Scanner,
  sink: Pick<GraphSink, "vertices" | "addEdges">,
): number {
  const stride = Math.floor((file.size - offset) / PLACES);
  if (stride < BYTES_EACH) return 0;
  const parser = new EdgeRowParser(layout, sink);
  let bytesRead = 1;
  try {
    for (let start = offset; start + stride <= file.size; start += stride) {
      const bytes = file.slice(start, start + BYTES_EACH);
      const lines = bytes.subarray(bytes.indexOf(LF) + 1, bytes.lastIndexOf(LF) + 1);
      parser.read(scanner.load(lines, 0, lines.length, 1, false), Infinity);
      bytesRead += lines.length;
    }
  } catch (error) {
    if (error instanceof InputError) return 0;
    throw error;
  }
  const { rows } = parser.close().counts;
  const areQuick = bytesRead <= LONGEST_QUICK_ROW * rows && parser.slowRowCount < rows / 100;
  return areQuick ? rows / bytesRead * (file.size - offset) : 0;
}
