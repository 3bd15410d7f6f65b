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
  const fork = scanner.fork(scanner.dialect);
  while (fork.nextRow()) {
    for (let cell = firstCell; cell <= lastCell && cell < fork.width; cell++) {
      const text = fork.text(cell);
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
  if (text.includes(",") && separator !== COMMA) {
    throw new InputError(
      `${ambiguity}; pass --decimal point if commas group thousands, or else --decimal comma`,
      line,
    );
  }
  if (text.includes(",") || separator === SEMICOLON) {
    job.warn(`${ambiguity}; read with a decimal point (--decimal point or comma settles it)`, line);
  }
  return withMark(POINT);
}
