/** How labels are written into tables so that the scanner reads the same labels back. */

/** Labels that would not survive as a bare cell, whatever the separator. */
const NEVER_BARE = /^["\s]|\s$|[\r\n\u00a0\u2007\u202f]/;
const FORMULA = /^'*[=+\-@\t\r]/;

/** A label as a cell, in quotes only if it needs them. */
export function asCell(label: string, separator: RegExp, startsLine: boolean): string {
  const needsQuotes = NEVER_BARE.test(label) || separator.test(label) ||
    (startsLine && /^[#%]/.test(label));
  return needsQuotes ? `"${label.replaceAll('"', '""')}"` : label;
}

/** Puts an apostrophe before text that a spreadsheet would run as a formula. */
export function guard(label: string): string {
  return FORMULA.test(label) ? `'${label}` : label;
}

/** Undoes `guard`. */
export function unguard(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}
