/** Standard error, and laying text out for people. */
import { visible } from "../core/wording.ts";
import { writeAll } from "./files.ts";

export const CLEAR_LINE = "\r\x1b[K";

const encoder = new TextEncoder();
let linePrefix = "";

/** From now on, a message first wipes whatever the progress bar left on its line. */
export function shareLineWithProgress(): void {
  linePrefix = CLEAR_LINE;
}

/** Writes lines to standard error. Nothing in them can command the terminal; advice goes on below. */
export function say(...lines: string[]): void {
  writeToStderr(
    linePrefix +
      lines.flatMap((line) => line.split(/\n(?= {2})/)).map((line) => `${visible(line)}\n`).join(
        "",
      ),
  );
}

export function warn(message: string): void {
  say(`lexmst: warning: ${message}`);
}

export function writeToStderr(text: string): void {
  try {
    writeAll(Deno.stderr, encoder.encode(text));
  } catch {
    // With standard error closed there is nowhere left to complain.
  }
}

/** Indented rows, with each column as wide as its widest cell. Listed columns align right. */
export function columns(
  rows: readonly (readonly string[])[],
  alignRight: readonly number[] = [],
): string {
  const widths = rows[0]?.map((_, at) => Math.max(...rows.map((row) => widthOf(row[at] ?? "")))) ??
    [];
  const pad = (cell: string, at: number): string =>
    alignRight.includes(at) ? cell.padStart(widths[at]) : padded(cell, widths[at]);
  return rows.map((row) => `${`  ${row.map(pad).join("  ")}`.trimEnd()}\n`).join("");
}

/** How many cells of a terminal a text takes: none for an accent, two for a Chinese character. */
export function widthOf(text: string): number {
  if (!/[^ -~]/.test(text)) return text.length;
  const wide =
    /[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff01-\uff60\u{20000}-\u{3fffd}]/gu;
  return [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "").replace(wide, "  ")].length;
}

export function padded(text: string, width: number): string {
  return text + " ".repeat(Math.max(0, width - widthOf(text)));
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1000) return `${(milliseconds / 1000).toFixed(2)} s`;
  return `${
    milliseconds.toFixed(
      milliseconds < 0.01 ? 4 : milliseconds < 1 ? 3 : milliseconds < 100 ? 1 : 0,
    )
  } ms`;
}
