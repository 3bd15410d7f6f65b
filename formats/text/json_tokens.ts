/** JSON's tokens, and what can be told from them alone: faults, and the line that something is on. */
import { InputError } from "../../core/errors.ts";
import { QUOTE } from "./ascii.ts";
import { lineAt } from "./document.ts";

export const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT, COLON] = [
  0x5b,
  0x5d,
  0x7b,
  0x7d,
  0x3a,
];
const BACKSLASH = 0x5c;
const [WORD, BLANK, MARK, STRING] = [0, 1, 2, 3];
/** What each byte starts. */
const KINDS = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/[\t-\r ]/.test(character)) return BLANK;
  return "[]{},:".includes(character) ? MARK : byte === QUOTE ? STRING : WORD;
});

/** Calls `visit` with the bounds of each token, until it returns true. */
export function eachToken(
  bytes: Uint8Array,
  from: number,
  visit: (start: number, end: number) => boolean | void,
): void {
  for (let start = from, end; start < bytes.length; start = end) {
    const kind = KINDS[bytes[start]];
    end = start + 1;
    if (kind === BLANK) continue;
    if (kind === WORD) { while (end < bytes.length && KINDS[bytes[end]] === WORD) end++; }
    if (kind === STRING) end = stringEnd(bytes, start);
    if (visit(start, end)) return;
  }
}

/** The line of a list's element. `path` holds the keys that lead to the list from `start`. */
export function lineOfElement(
  bytes: Uint8Array,
  start: number,
  path: readonly (string | number)[],
  index: number,
): number {
  /** For each open bracket: the last key, or the number of commas so far. */
  const open: (string | number)[] = [];
  const wanted = [...path.map((key) => typeof key === "number" ? key : JSON.stringify(key)), index];
  let found = start;
  let last = [start, start];
  eachToken(bytes, start, (from, to) => {
    const mark = String.fromCharCode(bytes[from]);
    if (open.length === wanted.length && open.every((step, depth) => step === wanted[depth])) {
      found = from;
      if (mark !== ",") return true;
    }
    const top = open.length - 1;
    if (mark === "[" || mark === "{") open.push(mark === "[" ? 0 : "");
    else if (mark === "]" || mark === "}") open.pop();
    else if (mark === "," && typeof open[top] === "number") open[top]++;
    else if (mark === ":" && top < path.length) {
      open[top] = new TextDecoder().decode(bytes.subarray(last[0], last[1]));
    } else if (top < path.length) last = [from, to];
    return open.length === 0;
  });
  return lineAt(bytes, found);
}

export function invalid(cause: string, bytes: Uint8Array, offset: number): InputError {
  return new InputError(`invalid JSON: ${cause}`, lineAt(bytes, offset));
}

/**
 * The start and end of each of the `count` objects in the list under a key of the object at `start`;
 * with no key, of that object. The text must be valid.
 */
export function boundsOfObjects(
  bytes: Uint8Array,
  start: number,
  count: number,
  key?: string,
): Int32Array {
  const bounds = new Int32Array(2 * count);
  let found = 0;
  const wantedDepth = key === undefined ? 0 : 2;
  let isUnderKey = key === undefined;
  for (let at = start, depth = 0; at === start || depth > 0;) {
    const byte = bytes[at++];
    if (byte === OPEN_OBJECT || byte === OPEN_LIST) {
      if (depth++ === wantedDepth && isUnderKey && byte === OPEN_OBJECT) bounds[found++] = at - 1;
    } else if (byte === CLOSE_OBJECT || byte === CLOSE_LIST) {
      if (--depth === wantedDepth && isUnderKey && byte === CLOSE_OBJECT) bounds[found++] = at;
    } else if (byte === QUOTE) {
      const from = at - 1;
      at = stringEnd(bytes, from);
      if (!key || depth > 1) continue;
      isUnderKey = JSON.parse(new TextDecoder().decode(bytes.subarray(from, at))) === key;
      // Of two lists under one key, `JSON.parse` keeps the last.
      if (isUnderKey) found = 0;
    }
  }
  return bounds;
}

function stringEnd(bytes: Uint8Array, start: number): number {
  let end = start + 1;
  for (let byte; (byte = bytes[end++]) !== QUOTE; end += +(byte === BACKSLASH)) {
    if (end > bytes.length) throw invalid("a string never closes", bytes, start);
  }
  return end;
}
