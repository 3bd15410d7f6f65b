import { InputError } from "../../graph/errors.ts";
import { quoted } from "../../graph/wording.ts";
import type { ReadJob } from "../reader.ts";
import { COMMA, POINT, QUOTE, SEMICOLON } from "../text/ascii.ts";
import type { Dialect } from "../text/scanner.ts";
import { isNumber } from "../text/weight_text.ts";

/**
 * Settles the decimal mark from the weights in the scanner's block, which are in the cells from
 * `firstCell` to `lastCell` of each row. Later weights that disagree are errors.
 */
export function settleDecimalMark(job: ReadJob, firstCell: number, lastCell: number): Dialect {
  const { scanner } = job.input;
  const { separator } = scanner.dialect;
  const withMark = (decimalMark: number): Dialect =>
    scanner.dialect = { ...scanner.dialect, decimalMark };
  if (job.options.decimal) return withMark(job.options.decimal === "comma" ? COMMA : POINT);
  const block = scanner.bytes.subarray(scanner.position, scanner.end);
  const mayHoldCommas = separator === SEMICOLON ||
    block.includes(separator === COMMA ? QUOTE : COMMA);
  if (!mayHoldCommas) return withMark(POINT);

  let doubtful: { text: string; line: number } | undefined;
  /** Beside whole numbers that are all short, `1.200` is as likely to be a long one. */
  let longestWhole = 0;
  const fork = scanner.fork(scanner.dialect);
  while (fork.nextRow()) {
    for (let cell = firstCell; cell <= lastCell && cell < fork.width; cell++) {
      const text = fork.text(cell);
      if (/^[1-9]\d*$/.test(text)) longestWhole = Math.max(longestWhole, text.length);
      if (!/[.,]/.test(text)) continue;
      const fitsPoint = isNumber(text, POINT);
      if (fitsPoint !== isNumber(text, COMMA)) return withMark(fitsPoint ? POINT : COMMA);
      if (fitsPoint && !doubtful?.text.includes(",")) {
        if (!doubtful || text.includes(",")) doubtful = { text, line: fork.rowLine };
      }
    }
  }
  if (!doubtful) return withMark(POINT);

  const { text, line } = doubtful;
  const ambiguity = `${quoted(text)} is ambiguous: it may be ${text.replace(/[.,]/, "")} or ` +
    `the decimal ${text.replace(",", ".")}`;
  const isGrouping = longestWhole > 0 && longestWhole <= 3;
  if (text.includes(",") ? separator !== COMMA : separator === SEMICOLON && isGrouping) {
    throw new InputError(
      `${ambiguity}; pass --decimal point or --decimal comma, to name the decimal mark`,
      line,
    );
  }
  if (text.includes(",") || (separator === SEMICOLON && longestWhole <= 3)) {
    job.warn(`${ambiguity}; read with a decimal point (--decimal point or comma settles it)`, line);
  }
  return withMark(POINT);
}
