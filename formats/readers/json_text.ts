/** Parses JSON text, with what `JSON.parse` lacks: limits, exact big integers and line numbers. */
import { InputError, messageOf } from "../../diagnostics/errors.ts";
import { checkItemCount, MAX_NESTING } from "../../diagnostics/limits.ts";
import { quoted } from "../../diagnostics/wording.ts";
import { POINT, QUOTE, ZERO } from "../text/ascii.ts";
import { lineAt } from "../text/document.ts";

export type JsonObject = Record<string, unknown>;

export interface JsonDocument {
  readonly value: unknown;
  /** Where it starts in the text. */
  readonly start: number;
}

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;
const LITERAL = /^(true|false|null)$/;
/** Python writes these, though JSON has no such numbers. */
const NOT_FINITE = /^(NaN|-?Infinity)$/;

const BACKSLASH = 0x5c;
const [WORD, BLANK, MARK, STRING] = [0, 1, 2, 3];
/** What each ASCII character starts. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /\s/.test(character)
    ? BLANK
    : "[]{},:".includes(character)
    ? MARK
    : code === QUOTE
    ? STRING
    : WORD;
});

/** Calls `visit` with the bounds of each token, until it returns true. */
function eachToken(
  text: string,
  from: number,
  visit: (start: number, end: number) => boolean | void,
): void {
  for (let start = from, end; start < text.length; start = end) {
    const kind = kindAt(text, start);
    end = start + 1;
    if (kind === BLANK) continue;
    if (kind === WORD) { while (end < text.length && kindAt(text, end) === WORD) end++; }
    if (kind === STRING) {
      for (let code; (code = text.charCodeAt(end++)) !== QUOTE; end += +(code === BACKSLASH)) {
        if (end > text.length) throw invalid("a string never closes", text, start);
      }
    }
    if (visit(start, end)) return;
  }
}

function kindAt(text: string, at: number): number {
  const code = text.charCodeAt(at);
  return code < KINDS.length ? KINDS[code] : /\s/.test(text[at]) ? BLANK : WORD;
}

/** Whether a token is a plain number, too short to be one that a double would spoil. */
function isShortNumber(text: string, from: number, to: number): boolean {
  for (let at = from; at < to; at++) {
    const code = text.charCodeAt(at);
    if (code === POINT && at > from) return at - from < 16 && !/\D/.test(text.slice(at + 1, to));
    if ((code - ZERO) >>> 0 > 9) return false;
  }
  return to - from < 16;
}

/** The values in a text, one after another. A number that a double would spoil becomes a string. */
export function parseDocuments(text: string): JsonDocument[] {
  const documents: JsonDocument[] = [];
  let depth = 0;
  let items = 0;
  let start = 0;
  let previous = "";
  let repaired = "";
  let copied = 0;
  eachToken(text, 0, (from, to) => {
    const first = text[from];
    if (depth === 0) {
      if (first !== "[" && first !== "{") throw unexpected(text, from, to);
      start = copied = from;
      repaired = "";
    }
    if (first === "[" || first === "{") {
      checkItemCount(++items);
      if (++depth > MAX_NESTING) {
        throw new InputError(
          `the JSON nests deeper than the limit of ${MAX_NESTING}`,
          lineAt(text, from),
        );
      }
    } else if (first === "]" || first === "}") {
      if (previous === ",") throw invalid("a comma comes before a closing bracket", text, from);
      if (--depth === 0) documents.push(parse(repaired + text.slice(copied, to), text, start));
    } else if (first !== '"' && first !== "," && first !== ":" && !isShortNumber(text, from, to)) {
      const word = text.slice(from, to);
      const isNumber = NUMBER.test(word);
      if (isNumber ? !(Math.abs(Number(word)) < 2 ** 53) : NOT_FINITE.test(word)) {
        repaired += `${text.slice(copied, from)}"${word}"`;
        copied = to;
      } else if (!isNumber && !LITERAL.test(word)) throw unexpected(text, from, to);
    }
    previous = first;
  });
  if (depth > 0) {
    throw invalid("it ends early; the file may be cut short", text, text.trimEnd().length);
  }
  return documents;
}

/** The line of a list's element. `path` holds the keys that lead to the list. */
export function lineOfElement(
  text: string,
  start: number,
  path: readonly string[],
  index: number,
): number {
  /** For each open bracket: the last key, or the number of commas so far. */
  const open: (string | number)[] = [];
  const wanted = [...path.map((key) => JSON.stringify(key)), index];
  let found = start;
  let last = "";
  eachToken(text, start, (from, to) => {
    const token = text.slice(from, to);
    if (open.length === wanted.length && open.every((step, depth) => step === wanted[depth])) {
      found = from;
      if (token !== ",") return true;
    }
    const top = open.length - 1;
    if (token === "[" || token === "{") open.push(token === "[" ? 0 : "");
    else if (token === "]" || token === "}") open.pop();
    else if (token === ":") open[top] = last;
    else if (token === "," && typeof open[top] === "number") open[top]++;
    last = token;
    return open.length === 0;
  });
  return lineAt(text, found);
}

function parse(document: string, text: string, start: number): JsonDocument {
  try {
    return { value: JSON.parse(document), start };
  } catch (error) {
    const message = messageOf(error);
    // The engine gives either a position or a few characters from around the fault.
    const position = /at position (\d+)/.exec(message)?.[1];
    const excerpt = /, (?:\.\.\.)?"(.*)"(?:\.\.\.)? is not valid/s.exec(message)?.[1] ?? "";
    const offset = position ? Number(position) : document.indexOf(excerpt) + (excerpt.length >> 1);
    const line = lineAt(text, start) + lineAt(document, offset) - 1;
    throw new InputError(`invalid JSON: ${message.split(/ in JSON at|, (?:\.\.\.)?"/)[0]}`, line);
  }
}

function unexpected(text: string, from: number, to: number): InputError {
  return invalid(`unexpected ${quoted(text.slice(from, to))}`, text, from);
}

function invalid(cause: string, text: string, offset: number): InputError {
  return new InputError(`invalid JSON: ${cause}`, lineAt(text, offset));
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function textOf(value: unknown): string {
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? (Array.isArray(value) ? "[...]" : "{...}") : String(value);
}
