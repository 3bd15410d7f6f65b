/** One pass over JSON's tokens. It checks the limits, and finds all that `JSON.parse` must be spared. */
import { InputError } from "../../core/errors.ts";
import { checkItemCount, MAX_NESTING } from "../../core/limits.ts";
import { quoted } from "../../core/wording.ts";
import { COMMA, POINT, QUOTE, SPACE, ZERO } from "./ascii.ts";
import { lineAt, type WholeText } from "./document.ts";
import {
  CLOSE_LIST,
  CLOSE_OBJECT,
  COLON,
  eachToken,
  invalid,
  OPEN_LIST,
  OPEN_OBJECT,
} from "./json_tokens.ts";

/** A long list's brackets and the commas between its slices, and how many elements come before each. */
export interface Cuts {
  readonly places: number[];
  readonly counts: number[];
}

/** Hears of each value at the top: its bounds, and its long lists. */
type OnDocument = (start: number, end: number, lists: readonly Cuts[]) => void;

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const LITERAL = /^(true|false|null)$/;
/** Python writes these, though JSON has no such numbers. */
const NOT_FINITE = /^(NaN|-?Infinity)$/;

/** A slice's objects must be dead before the collector would move them. */
const SLICE_BYTES = 1 << 16;
/** Which long lists may be cut: those at the top, and those under a key within so many brackets. */
export interface Slicing {
  readonly key: RegExp;
  readonly deepest: number;
}

export class JsonOutline {
  /** The bounds of the numbers that a double would spoil, and of those that JSON lacks. */
  readonly spoiled: number[] = [];
  readonly #whole: WholeText;
  readonly #bytes: Uint8Array;
  readonly #slicing: Slicing | undefined;
  #depth = 0;
  #itemCount = 0;
  #documentStart = 0;
  /** The first byte of the token before, and the bounds of the last string. */
  #previous = 0;
  #stringStart = 0;
  #stringEnd = 0;
  #lists: Cuts[] = [];
  /** The list that is being cut, and the depth of its elements. */
  #list: Cuts & { depth: number; commaCount: number } | undefined;

  /** The text must be in one piece. */
  constructor(whole: WholeText, slicing?: Slicing) {
    this.#whole = whole;
    this.#bytes = whole.pieces[0];
    this.#slicing = slicing;
  }

  scan(onDocument: OnDocument): void {
    const bytes = this.#bytes;
    eachToken(bytes, 0, (from, to) => {
      const first = bytes[from];
      if (first === OPEN_LIST || first === OPEN_OBJECT) this.#open(from);
      else if (this.#depth === 0) this.#expectBlank(from, to);
      else if (first === CLOSE_LIST || first === CLOSE_OBJECT) this.#close(from, onDocument);
      else if (first === COMMA) this.#cutIfDue(from);
      else if (first === QUOTE) {
        this.#stringStart = from;
        this.#stringEnd = to;
      } else if (first !== COLON && !isShortNumber(bytes, from, to)) this.#checkWord(from, to);
      this.#previous = first;
    });
    if (this.#depth === 0) return;
    const end = bytes.findLastIndex((byte) => byte > SPACE);
    throw invalid("it ends early; the file may be cut short", bytes, end);
  }

  text(from: number, to: number): string {
    return this.#whole.decode(this.#bytes.subarray(from, to));
  }

  #open(at: number): void {
    if (this.#depth === 0) this.#documentStart = at;
    if (this.#bytes[at] === OPEN_LIST && !this.#list && this.#mayCutHere()) {
      this.#list = { places: [at], counts: [0], depth: this.#depth + 1, commaCount: 0 };
    }
    checkItemCount(++this.#itemCount);
    if (++this.#depth <= MAX_NESTING) return;
    const line = lineAt(this.#bytes, at);
    throw new InputError(`the JSON nests deeper than the limit of ${MAX_NESTING}`, line);
  }

  #mayCutHere(): boolean {
    if (!this.#slicing || this.#depth > this.#slicing.deepest) return false;
    if (this.#depth === 0) return true;
    return this.#previous === COLON &&
      this.#slicing.key.test(this.text(this.#stringStart + 1, this.#stringEnd - 1));
  }

  #cutIfDue(comma: number): void {
    const list = this.#list;
    if (list?.depth !== this.#depth) return;
    list.commaCount++;
    if (comma - list.places.at(-1)! <= SLICE_BYTES) return;
    list.places.push(comma);
    list.counts.push(list.commaCount);
  }

  #close(at: number, onDocument: OnDocument): void {
    if (this.#previous === COMMA) {
      throw invalid("a comma comes before a closing bracket", this.#bytes, at);
    }
    if (this.#list?.depth === this.#depth) {
      const { places, counts, commaCount } = this.#list;
      if (places.length > 1 && this.#bytes[at] === CLOSE_LIST) {
        this.#lists.push({ places: [...places, at], counts: [...counts, commaCount + 1] });
      }
      this.#list = undefined;
    }
    if (--this.#depth === 0) onDocument(this.#documentStart, at + 1, this.#lists.splice(0));
  }

  #checkWord(from: number, to: number): void {
    const word = this.text(from, to);
    const isNumber = NUMBER.test(word);
    if (isNumber ? !(Math.abs(Number(word)) < 2 ** 53) : NOT_FINITE.test(word)) {
      this.spoiled.push(from, to);
    } else if (!isNumber && !LITERAL.test(word)) throw this.#unexpected(from, to);
  }

  /** Files that were joined end to end may have byte order marks between them. */
  #expectBlank(from: number, to: number): void {
    if (this.text(from, to).trim() !== "") throw this.#unexpected(from, to);
  }

  #unexpected(from: number, to: number): InputError {
    return invalid(`unexpected ${quoted(this.text(from, to))}`, this.#bytes, from);
  }
}

/** Whether a token is a plain number, too short to be one that a double would spoil. */
function isShortNumber(bytes: Uint8Array, from: number, to: number): boolean {
  let point = to;
  for (let at = from; at < to; at++) {
    if (bytes[at] === POINT && at > from && point === to) point = at;
    else if ((bytes[at] - ZERO) >>> 0 > 9) return false;
  }
  return point - from < 16;
}
