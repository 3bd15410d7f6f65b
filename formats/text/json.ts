/** Parses JSON, with what `JSON.parse` lacks: limits, exact big integers, lines, and lists in slices. */
import { InputError, messageOf } from "../../diagnostics/errors.ts";
import { checkItemCount, MAX_NESTING } from "../../diagnostics/limits.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { partitionPoint } from "../../graph/graph.ts";
import { COMMA, POINT, QUOTE, SPACE, ZERO } from "./ascii.ts";
import { lineAt, type WholeText } from "./document.ts";
import { eachToken, invalid, lineOfElement } from "./json_tokens.ts";

export type JsonObject = Record<string, unknown>;

export interface JsonDocument {
  readonly value: unknown;
  /** Where it starts in the bytes. */
  readonly start: number;
}

/** An array, or a list that is too long to be held as one. That is quick only when read in order. */
export interface JsonList extends Iterable<unknown> {
  readonly length: number;
  at(index: number): unknown;
}

/** A list's brackets and the commas between its slices, and how many elements come before each. */
interface Cuts {
  readonly places: number[];
  readonly counts: number[];
}

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const LITERAL = /^(true|false|null)$/;
/** Python writes these, though JSON has no such numbers. */
const NOT_FINITE = /^(NaN|-?Infinity)$/;

const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, COLON] = new TextEncoder().encode("[]{}:");
/** A slice's objects must be dead before the collector would move them. */
const SLICE_BYTES = 1 << 16;
/** As in `{"graphs": [{"edges": [`. */
const DEEPEST_SLICED = 3;
/** The key of the object that stands for a sliced list. */
const STAND_IN = "\0list";

/** Values one after another. A number that a double would spoil becomes a string. */
export class JsonText {
  readonly documents: JsonDocument[] = [];
  readonly #whole: WholeText;
  readonly #bytes: Uint8Array;
  /** The bounds of the words that need quotes. */
  readonly #spoiled: number[] = [];
  readonly #sliced: (JsonList & { isTaken?: boolean })[] = [];

  /** The text must be in one piece. Long lists at the top, or under `slicedKey`, are parsed on demand. */
  constructor(whole: WholeText, slicedKey?: RegExp) {
    this.#whole = whole;
    const bytes = this.#bytes = whole.pieces[0];
    let [depth, items, start, previous, keyFrom, keyTo] = [0, 0, 0, 0, 0, 0];
    let lists: Cuts[] = [];
    let open: Cuts & { depth: number; commas: number } | undefined;
    eachToken(bytes, 0, (from, to) => {
      const first = bytes[from];
      if (first === OPEN_LIST || first === OPEN_OBJECT) {
        if (depth === 0) start = from;
        const isSliced = first === OPEN_LIST && slicedKey && !open && depth <= DEEPEST_SLICED &&
          (depth === 0 ||
            (previous === COLON && slicedKey.test(this.#text(keyFrom + 1, keyTo - 1))));
        if (isSliced) open = { places: [from], counts: [0], depth: depth + 1, commas: 0 };
        checkItemCount(++items);
        if (++depth > MAX_NESTING) throw this.#tooDeep(from);
      } else if (depth === 0) {
        if (this.#text(from, to).trim() !== "") throw this.#unexpected(from, to);
      } else if (first === CLOSE_LIST || first === CLOSE_OBJECT) {
        if (previous === COMMA) {
          throw invalid("a comma comes before a closing bracket", bytes, from);
        }
        if (open?.depth === depth) {
          if (open.places.length > 1 && first === CLOSE_LIST) {
            lists.push(cutAt(open, from, open.commas + 1));
          }
          open = undefined;
        }
        if (--depth === 0) {
          this.documents.push({ value: this.#parseAround(start, to, lists), start });
          if (lists.length > 0) lists = [];
        }
      } else if (first === COMMA) {
        if (open?.depth === depth && ++open.commas && from - open.places.at(-1)! > SLICE_BYTES) {
          cutAt(open, from, open.commas);
        }
      } else if (first === QUOTE) [keyFrom, keyTo] = [from, to];
      else if (first !== COLON && !isShortNumber(bytes, from, to)) this.#checkWord(from, to);
      previous = first;
    });
    if (depth === 0) return;
    const end = bytes.findLastIndex((byte) => byte > SPACE);
    throw invalid("it ends early; the file may be cut short", bytes, end);
  }

  /** The list that a value is, or stands for. */
  listOf(value: unknown): JsonList | undefined {
    if (Array.isArray(value)) return value;
    const list = isObject(value) ? this.#sliced[Number(value[STAND_IN])] : undefined;
    return list && Object.assign(list, { isTaken: true });
  }

  /** Frees the bytes. Throws if there is a fault in any list that nobody has asked for. */
  close(): void {
    for (const list of this.#sliced) if (!list.isTaken) { for (const _ of list); }
    this.#whole.free();
  }

  lineAt(offset: number): number {
    return lineAt(this.#bytes, offset);
  }

  /** The line of a list's element. `path` holds the keys that lead to the list from `start`. */
  lineOfElement(start: number, path: readonly string[], index: number): number {
    return lineOfElement(this.#bytes, start, path, index);
  }

  #checkWord(from: number, to: number): void {
    const word = this.#text(from, to);
    const isNumber = NUMBER.test(word);
    if (isNumber ? !(Math.abs(Number(word)) < 2 ** 53) : NOT_FINITE.test(word)) {
      this.#spoiled.push(from, to);
    } else if (!isNumber && !LITERAL.test(word)) throw this.#unexpected(from, to);
  }

  /** A document, with a stand-in for each of some lists. */
  #parseAround(start: number, end: number, lists: readonly Cuts[]): unknown {
    const parse = (text: string): unknown => {
      try {
        return JSON.parse(text);
      } catch {
        throw this.#faultIn(start, end);
      }
    };
    let text = "";
    let from = start;
    for (const { places, counts } of lists) {
      const list = new SlicedList(counts, (slice) => {
        const items = parse(
          `[${this.#repaired(places[slice] + 1, places[slice + 1])}]`,
        ) as unknown[];
        if (items.length === 0) throw this.#faultIn(start, end);
        return items;
      });
      text += this.#repaired(from, places[0]) +
        JSON.stringify({ [STAND_IN]: this.#sliced.push(list) - 1 });
      from = places.at(-1)! + 1;
    }
    return parse(text + this.#repaired(from, end));
  }

  /** Some of the text, with quotes around its spoiled numbers. */
  #repaired(from: number, to: number): string {
    const spoiled = this.#spoiled;
    let text = "";
    for (
      let i = 2 * partitionPoint(spoiled.length / 2, (word) => spoiled[2 * word] < from);
      spoiled[i] < to;
      i += 2
    ) {
      text += `${this.#text(from, spoiled[i])}"${this.#text(spoiled[i], from = spoiled[i + 1])}"`;
    }
    return text + this.#text(from, to);
  }

  /** The first fault in a document that has one. */
  #faultIn(start: number, end: number): InputError {
    const document = this.#repaired(start, end);
    let message = "";
    try {
      JSON.parse(document);
    } catch (error) {
      message = messageOf(error);
    }
    // The engine gives either a position or a few characters from around the fault.
    const position = /at position (\d+)/.exec(message)?.[1];
    const excerpt = /, (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message)?.[1] ?? "";
    const offset = position ? Number(position) : document.indexOf(excerpt) + (excerpt.length >> 1);
    const line = this.lineAt(start) +
      lineAt(new TextEncoder().encode(document.slice(0, offset)), Infinity) - 1;
    return new InputError(`invalid JSON: ${message.split(/ in JSON at|, (?:\.\.\.)?"/)[0]}`, line);
  }

  #text(from: number, to: number): string {
    return this.#whole.decode(this.#bytes.subarray(from, to));
  }

  #unexpected(from: number, to: number): InputError {
    return invalid(`unexpected ${quoted(this.#text(from, to))}`, this.#bytes, from);
  }

  #tooDeep(at: number): InputError {
    return new InputError(
      `the JSON nests deeper than the limit of ${MAX_NESTING}`,
      this.lineAt(at),
    );
  }
}

/** Holds one slice at a time. */
class SlicedList implements JsonList {
  readonly length: number;
  /** How many elements come before each slice, and in all. */
  readonly #counts: readonly number[];
  readonly #parse: (slice: number) => unknown[];
  #first = 0;
  #items: unknown[] = [];

  constructor(counts: readonly number[], parse: (slice: number) => unknown[]) {
    this.length = counts.at(-1)!;
    this.#counts = counts;
    this.#parse = parse;
  }

  at(index: number): unknown {
    if (index < this.#first || index >= this.#first + this.#items.length) {
      const slice = partitionPoint(this.#counts.length, (i) => this.#counts[i] <= index) - 1;
      this.#items = this.#parse(slice);
      this.#first = this.#counts[slice];
    }
    return this.#items[index - this.#first];
  }

  *[Symbol.iterator](): Generator<unknown> {
    for (let index = 0; index < this.length; index++) yield this.at(index);
  }
}

function cutAt(cuts: Cuts, place: number, count: number): Cuts {
  cuts.places.push(place);
  cuts.counts.push(count);
  return cuts;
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

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? (Array.isArray(value) ? "[...]" : "{...}") : String(value);
}
