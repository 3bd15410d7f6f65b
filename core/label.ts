/** What a vertex's name means: which spellings are one vertex, and which are integers. */
import { InputError } from "./errors.ts";
import { MAX_NUMBER_DIGITS } from "./limits.ts";
import { quoted } from "./wording.ts";
import { NONE } from "./graph.ts";

/** A vertex's name. Integers up to 2^53 come back as numbers, everything else as strings. */
export type Label = string | number;

/** Integers from 0 to just below this are their own keys. */
export const FIRST_LABEL_KEY = 2 ** 27;

const INTEGER = /^(0|-?[1-9][0-9]*)$/;
const POINTED_NUMBER = /^(-?)(0|[1-9][0-9]*)\.([0-9]+)(?:[eE]([+-]?[0-9]+))?$/;

/** The one spelling of a label: NFC for text, plain digits for integers such as `3.0`. */
export function canonicalLabel(text: string): string {
  if (text === "") throw new InputError("a vertex has an empty name");
  if (!text.isWellFormed()) throw new InputError(`the name ${quoted(text)} is not valid Unicode`);
  const match = POINTED_NUMBER.exec(text);
  if (!match) return text.normalize("NFC");
  const [, sign, whole, fraction, exponent = "0"] = match;
  const digits = whole + fraction;
  const point = Math.max(0, whole.length + Number(exponent));
  if (point > MAX_NUMBER_DIGITS || /[1-9]/.test(digits.slice(point))) return text;
  return String(BigInt(`${sign}0${digits.slice(0, point).padEnd(point, "0")}`));
}

/** Whether a canonical label is an integer. */
export function isInteger(label: string): boolean {
  return INTEGER.test(label);
}

/** The key of a canonical label that is its own key; else `NONE`. */
export function smallInteger(label: string): number {
  const value = label.length < 10 && isInteger(label) ? Number(label) : NONE;
  return value >= 0 && value < FIRST_LABEL_KEY ? value : NONE;
}

/** A canonical label as programs and JSON get it. */
export function labelValue(label: string): Label {
  if (label.length > 17 || !isInteger(label)) return label;
  const value = Number(label);
  return Math.abs(value) <= 2 ** 53 && String(value) === label ? value : label;
}

/** A label as R and spreadsheets may respell it in a header: `New.York`, `X12`, `new york`. */
export function respelled(label: string): string {
  if (/^-?\d+(\.0*)?(e\+?\d+)?$/i.test(label)) return String(Number(label));
  return label.normalize("NFC").toLowerCase().replace(/^x(?=\d)|[\s._\-'()/,]/g, "");
}

/** A label given by a program, as text. */
export function labelText(label: unknown): string {
  if (typeof label === "string") return label;
  if (typeof label === "bigint" || Number.isInteger(label)) return String(BigInt(label as number));
  if (Number.isFinite(label)) return String(label);
  throw new InputError(`a vertex must be a string or a number, not ${String(label)}`);
}
