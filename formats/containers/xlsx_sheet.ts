/** A worksheet's cells, and the strings and styles that they refer to. */
import { InputError } from "../../core/errors.ts";
import { MAX_DOCUMENT_BYTES } from "../../core/limits.ts";
import { quoted } from "../../core/wording.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import { walkXml, type XmlAttributes, type XmlVisitor } from "../text/xml.ts";
import { textCell } from "./cells.ts";

export interface Book {
  readonly strings: readonly string[];
  readonly isDateStyle: readonly boolean[];
  readonly startsIn1904: boolean;
}

const MOST_ROWS = 1 << 20;
const MOST_COLUMNS = 1 << 14;
const DAY_MS = 86_400_000;

/** Gathers the runs of a string, without their phonetic readings. */
class RichText implements XmlVisitor {
  #text = "";
  #isPhonetic = false;

  open(element: string): void {
    if (element === "rPh") this.#isPhonetic = true;
  }

  close(element: string, text: string): void {
    if (element === "rPh") this.#isPhonetic = false;
    if (element === "t" && !this.#isPhonetic) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

export function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (element) => rich.open(element),
    close: (element, text) =>
      element === "si" ? strings.push(rich.take()) : rich.close(element, text),
  });
  return strings;
}

/** For each cell style, whether it shows a number as a date or a time. */
export function dateStyles(xml: string): boolean[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let list = "";
  walkXml(xml, {
    open(element, { numFmtId = "0", formatCode = "" }, depth) {
      if (depth === 1) list = element;
      if (list === "numFmts" && element === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (list === "cellXfs" && element === "xf") formats.push(Number(numFmtId));
    },
  });
  const BUILT_IN = [[14, 22], [27, 36], [45, 47], [50, 58]];
  return formats.map((id) => {
    const code = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
    return code === undefined
      ? BUILT_IN.some(([first, last]) => id >= first && id <= last)
      : /[dmyhs]/i.test(code);
  });
}

export class Sheet {
  /** About the first error cell. */
  warning: string | undefined;
  readonly #name: string;
  readonly #book: Book;
  /** The cells that hold anything, in order: row times `MOST_COLUMNS` plus column, and text. */
  readonly #places: number[] = [];
  readonly #texts: string[] = [];

  constructor(name: string, xml: string, book: Book) {
    this.#name = name;
    this.#book = book;
    const rich = new RichText();
    let [row, column] = [-1, -1];
    let cell: XmlAttributes | undefined;
    let value: string | undefined;
    let hasFormula = false;
    walkXml(xml, {
      open(element, attributes, depth) {
        if (element === "row" && depth === 2) {
          [row, column] = [Number(attributes.r ?? row + 2) - 1, -1];
        }
        if (element !== "c" || depth !== 3) return rich.open(element);
        column = attributes.r ? columnOf(attributes.r) : column + 1;
        [cell, value, hasFormula] = [attributes, undefined, false];
      },
      close: (element, text, depth) => {
        if (!cell) return;
        if (element === "v") value = text;
        else if (element === "f") hasFormula = true;
        else if (depth > 3) rich.close(element, text);
        else {
          if (cell.t === "inlineStr") value = rich.take();
          this.#add(row, column, cell, value, hasFormula);
          cell = undefined;
        }
      },
    });
  }

  get isEmpty(): boolean {
    return this.#places.length === 0;
  }

  /** Lines are the sheet's rows. Empty columns on the left are dropped. */
  *asCsv(): Generator<Uint8Array> {
    const places = this.#places;
    const left = places.reduce((least, place) => Math.min(least, place % MOST_COLUMNS), Infinity);
    const right = places.reduce((most, place) => Math.max(most, place % MOST_COLUMNS), 0);
    const rowOf = (cell: number): number => Math.floor(places[cell] / MOST_COLUMNS);
    const rowCount = places.reduce(
      (count, _, cell) => count + +(rowOf(cell) !== rowOf(cell - 1)),
      0,
    );
    const characters = this.#texts.reduce((sum, { length }) => sum + length, 0);
    if (rowCount * (right - left) + characters > MAX_DOCUMENT_BYTES) {
      throw new InputError(
        `sheet ${quoted(this.#name)} unpacks past the limit of ${MAX_DOCUMENT_BYTES / 2 ** 20} MiB`,
      );
    }
    const out = new TextBuffer();
    for (let cell = 0, row = 0; cell < places.length; row++) {
      const first = cell;
      let column = left;
      for (; rowOf(cell) === row; cell++) {
        out.text(",".repeat(places[cell] % MOST_COLUMNS - column) + textCell(this.#texts[cell]));
        column = places[cell] % MOST_COLUMNS;
      }
      out.text(cell > first ? `${",".repeat(right - column)}\n` : "\n");
      if (row % 64 === 0) yield out.take();
    }
    yield out.take();
  }

  #add(
    row: number,
    column: number,
    cell: XmlAttributes,
    value: string | undefined,
    hasFormula: boolean,
  ): void {
    const where = (): string =>
      `cell ${cell.r ?? `${column + 1} of row ${row + 1}`} of sheet ${quoted(this.#name)}`;
    if (hasFormula && !value && cell.t !== "str") {
      throw new InputError(
        `${where()} holds a formula with no stored value; open the workbook in a spreadsheet, and save it`,
      );
    }
    const text = value && this.#textOf(cell, value);
    if (!text?.trim()) return;
    const place = row * MOST_COLUMNS + column;
    const isInSheet = Number.isInteger(row) && row >= 0 && row < MOST_ROWS && column >= 0 &&
      column < MOST_COLUMNS;
    if (!isInSheet || place <= (this.#places.at(-1) ?? -1)) {
      throw new Error(`${where()} is out of place`);
    }
    if (cell.t === "e") this.warning ??= `${where()} holds the error ${quoted(text)}`;
    this.#places.push(place);
    this.#texts.push(text);
  }

  #textOf({ t: type = "n", s: style = "0" }: XmlAttributes, value: string): string {
    const { strings, isDateStyle, startsIn1904 } = this.#book;
    if (type === "b") return value === "1" ? "TRUE" : "FALSE";
    if (type !== "n" && type !== "s") return value;
    const number = Number(value);
    const text = type === "s"
      ? strings[number]
      : Number.isFinite(number)
      ? String(number)
      : undefined;
    if (text === undefined) throw new Error(`a cell holds ${quoted(value)}`);
    if (type === "s") return text;
    if (!isDateStyle[Number(style)]) return /^-?[1-9]\d*$/.test(value) ? value : text;
    const epoch = startsIn1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
    const date = new Date(epoch + Math.round(number * DAY_MS)).toJSON() ?? "a date";
    return date.replace(/(T00:00:00)?\.\d+Z$/, "").replace(/^(1899-12-30|1904-01-01)T/, "");
  }
}

/** 0 for `A1`, 26 for `AA7`. */
function columnOf(reference: string): number {
  let column = 0;
  for (let i = 0; reference.charCodeAt(i) > 64; i++) {
    column = 26 * column + (reference.charCodeAt(i) & 31);
  }
  return column - 1;
}
