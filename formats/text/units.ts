/** Numbers that carry a currency sign or a unit, such as `$950` and `1.2 km`. */
import { InputError } from "../../core/errors.ts";
import { quoted } from "../../core/wording.ts";
import { isBlank, isNumber } from "./weight_text.ts";

const CURRENCY = "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|INR|kr\\.?|Rs\\.?";
/** A currency before the number, or any word after it. */
const QUANTITY = new RegExp(
  `^(?:([-+−]?)(${CURRENCY})\\s?([-+−]?[\\d.].*)|(.*\\d)(\\s?)([\\p{L}\\p{Sc}%°][\\p{L}/²³]*)\\.?)$`,
  "u",
);
const KNOWN_UNIT = new RegExp(
  `^(${CURRENCY}|[kcm]?m|mi|miles?|ft|feet|yd|met(er|re)s?|[mµμun]?s|secs?|mins?|h|hrs?|hours?|` +
    "days?|[km]?g|lbs?|[kmgt]?bps|%|°)\\.?$",
  "iu",
);
const LONGEST_QUANTITY = 60;

export interface Quantity {
  readonly number: string;
  readonly unit: string;
}

export function isKnownUnit(text: string): boolean {
  return KNOWN_UNIT.test(text);
}

/** A word that is not a known unit must stand apart, as `3rd` and `12B` are names. */
export function quantityOf(text: string): Quantity | undefined {
  // Most files are spared compiling the pattern, which takes longer than solving a small graph.
  const mayBeOne = text.length <= LONGEST_QUANTITY && /[^-+.,\d]/.test(text) && /\d/.test(text);
  const parts = mayBeOne && QUANTITY.exec(text.trim());
  if (!parts) return undefined;
  const [, sign, currency, amount, bare, gap, word] = parts;
  const number = currency ? sign + amount : bare;
  if (!isNumber(number) || !(currency || gap || isKnownUnit(word))) return undefined;
  // `1 mile` and `2 miles` have one unit, while `1 m` and `2 ms` do not.
  return { number, unit: currency ?? word.replace(/(?<=\p{L}{3}|hr|lb)s$/u, "") };
}

/** The unit of a column in which most cells with digits carry one. Only known units may differ. */
export function unitOf(cells: readonly string[]): string | undefined {
  const numeric = cells.filter((cell) => /\d/.test(cell) && !isBlank(cell));
  const units = numeric.flatMap((cell) => quantityOf(cell)?.unit ?? []);
  const areUnits = units.every(isKnownUnit) || units.every((unit) => unit === units[0]);
  return areUnits && 2 * units.length > numeric.length ? units[0] : undefined;
}

/** The number in a cell of a column that has a unit. Zero needs none. */
export function withoutUnit(text: string, unit: string): string {
  const quantity = quantityOf(text);
  if (quantity?.unit === unit) return quantity.number;
  if (!quantity && (isBlank(text) || !isNumber(text))) return text;
  throw new InputError(
    `${quoted(text)} is not in ${quoted(unit)}, as the numbers above it are; ` +
      "convert them all to one unit",
  );
}
