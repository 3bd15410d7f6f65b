/** Parses JSON, with what `JSON.parse` lacks: limits, exact big integers, lines, and lists in slices. */
import { InputError, messageOf } from "../../core/errors.ts";
import { partitionPoint } from "../../core/graph.ts";
import { lineAt, type WholeText } from "./document.ts";
import { type Cuts, JsonOutline, type Slicing } from "./json_outline.ts";
import { lineOfElement } from "./json_tokens.ts";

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

/** The key of the object that stands for a sliced list. */
const STAND_IN = "\0list";

/** Values one after another. A number that a double would spoil becomes a string. */
export class JsonText {
  readonly documents: JsonDocument[] = [];
  readonly #whole: WholeText;
  readonly #bytes: Uint8Array;
  readonly #outline: JsonOutline;
  readonly #sliced: JsonList[] = [];
  readonly #unasked = new Set<JsonList>();

  /** The text must be in one piece. The lists that are cut into slices are parsed on demand. */
  constructor(whole: WholeText, slicing?: Slicing) {
    this.#whole = whole;
    this.#bytes = whole.pieces[0];
    this.#outline = new JsonOutline(whole, slicing);
    this.#outline.scan((start, end, lists) => {
      this.documents.push({ value: this.#parseAround(start, end, lists), start });
    });
  }

  /** The list that a value is, or stands for. */
  listOf(value: unknown): JsonList | undefined {
    if (Array.isArray(value)) return value;
    const list = isObject(value) ? this.#sliced[Number(value[STAND_IN])] : undefined;
    if (list) this.#unasked.delete(list);
    return list;
  }

  /** Frees the bytes. Throws if there is a fault in any list that nobody has asked for. */
  close(): void {
    for (const list of this.#unasked) {
      for (let index = 0; index < list.length; index++) list.at(index);
    }
    this.#whole.free();
  }

  lineAt(offset: number): number {
    return lineAt(this.#bytes, offset);
  }

  /** The line of a list's element. `path` holds the keys that lead to the list from `start`. */
  lineOfElement(start: number, path: readonly (string | number)[], index: number): number {
    return lineOfElement(this.#bytes, start, path, index);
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
      this.#unasked.add(list);
      text += this.#repaired(from, places[0]) +
        JSON.stringify({ [STAND_IN]: this.#sliced.push(list) - 1 });
      from = places.at(-1)! + 1;
    }
    return parse(text + this.#repaired(from, end));
  }

  /** Some of the text, with quotes around its spoiled numbers. */
  #repaired(from: number, to: number): string {
    const outline = this.#outline;
    const { spoiled } = outline;
    let text = "";
    let bound = 2 * partitionPoint(spoiled.length / 2, (word) => spoiled[2 * word] < from);
    for (; bound < spoiled.length && spoiled[bound] <= to; from = spoiled[bound++]) {
      text += `${outline.text(from, spoiled[bound])}"`;
    }
    return text + outline.text(from, to);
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

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? (Array.isArray(value) ? "[...]" : "{...}") : String(value);
}
