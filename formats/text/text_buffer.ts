import { FIRST_LABEL_KEY } from "../../core/label.ts";
import type { Numbering } from "../../core/numbering.ts";
import { grown } from "../../core/arrays.ts";
import { decimalPlaces, POWERS_OF_TEN, type Weight } from "../../core/weight.ts";
import { MINUS, POINT, QUOTE, ZERO } from "./ascii.ts";

/** How a format spells a label that is not a small integer. */
export interface LabelStyle {
  /** Whether an ordinary word goes in double quotes. */
  readonly quotesWords?: boolean;
  /** Whether a long integer is written just as it is. */
  readonly keepsIntegers?: boolean;
  /** Any other label's text. */
  spell(label: string): string;
}

const ITEMS_PER_CHUNK = 8192;
/** Room for any number, or any few bytes, without a check for each. */
const MARGIN = 32;
const encoder = new TextEncoder();

/** The two ASCII digits of 0 to 99, as little-endian halves of a word. */
const DIGIT_PAIRS = Uint16Array.from(
  { length: 100 },
  (_, n) => (ZERO + n / 10 | 0) | (ZERO + n % 10) << 8,
);

// What a byte of a label can be.
const DIGIT = 1;
const LETTER = 2;
const JOINER = 4;
const OTHER = 8;

/** Beyond ASCII, letters are U+00C0 to U+07FF and U+4000 to U+D7FF: no space or control is there. */
const KIND_OF_BYTE = Uint8Array.from({ length: 256 }, (_, byte) => {
  const character = String.fromCharCode(byte);
  if (/\d/.test(character)) return DIGIT;
  if (/[A-Za-z\xc3-\xdf\xe4-\xed]/.test(character)) return LETTER;
  return /[-./_\x80-\xbf]/.test(character) ? JOINER : OTHER;
});

/** Text that is written often, encoded once. */
export interface Phrase {
  readonly words: Int32Array;
  readonly length: number;
}

export function phrase(text: string): Phrase {
  const words = new Int32Array(text.length);
  const length = encoder.encodeInto(text, new Uint8Array(words.buffer)).written;
  return { words: words.slice(0, length + 3 >> 2), length };
}

/** Builds UTF-8 output without making a string of each number and label. */
export class TextBuffer {
  #bytes: Uint8Array = new Uint8Array(4096);
  #view: DataView = new DataView(this.#bytes.buffer);
  #length = 0;

  /** Calls `write` on each of `count` items, and yields the bytes as they build up. */
  *each(count: number, write: (item: number) => void): Generator<Uint8Array> {
    for (let first = 0; first < count; first += ITEMS_PER_CHUNK) {
      writeRange(first, Math.min(count, first + ITEMS_PER_CHUNK), write);
      if (this.#length > ITEMS_PER_CHUNK) yield this.take();
    }
  }

  /** The bytes so far, valid until more are written. */
  take(): Uint8Array {
    const bytes = this.#bytes.subarray(0, this.#length);
    this.#length = 0;
    return bytes;
  }

  byte(byte: number): void {
    this.#reserve(1);
    this.#bytes[this.#length++] = byte;
  }

  text(text: string): void {
    this.#reserve(3 * text.length);
    const bytes = this.#bytes;
    const start = this.#length;
    for (let i = 0; i < text.length; i++) {
      const code = bytes[start + i] = text.charCodeAt(i);
      if (code > 0x7f) {
        this.#length += encoder.encodeInto(text, bytes.subarray(start)).written;
        return;
      }
    }
    this.#length += text.length;
  }

  copy(from: Uint8Array, start: number, end: number): void {
    this.#reserve(end - start);
    const bytes = this.#bytes;
    let at = this.#length;
    while (start < end) bytes[at++] = from[start++];
    this.#length = at;
  }

  /** Like `text`, four bytes at a time. */
  phrase({ words, length }: Phrase): void {
    this.#reserve(length + 4);
    const view = this.#view;
    const start = this.#length;
    for (let i = 0; i < words.length; i++) view.setInt32(start + 4 * i, words[i], true);
    this.#length = start + length;
  }

  /** A weight in its shortest form, as `String` would give it. */
  number(value: Weight): void {
    this.#reserve(MARGIN);
    if (typeof value === "number" && value === (value | 0) && value >= 0) this.#whole(value | 0);
    else this.#otherNumber(value);
  }

  /** Brings the labels of some vertices into the cache, with all the misses under way at once. */
  prefetch(vertices: Numbering, ahead: Uint32Array): void {
    const { labels } = vertices;
    if (labels.count === 0) return;
    const keys = ahead.slice();
    vertices.toKeys(keys);
    let sum = 0;
    for (let i = 0; i < keys.length; i++) {
      sum ^= labels.lengthOf(Math.max(0, keys[i] - FIRST_LABEL_KEY));
    }
    // The next write replaces this, which only keeps the compiler from dropping the reads.
    this.#bytes[this.#length] = sum;
  }

  label(vertices: Numbering, vertex: number, style: LabelStyle): void {
    const key = vertices.keyOf(vertex);
    if (key < FIRST_LABEL_KEY) {
      this.#reserve(MARGIN);
      this.#whole(key);
    } else if (!this.#word(vertices.labels, key - FIRST_LABEL_KEY, style)) {
      this.text(style.spell(vertices.labelOfKey(key)));
    }
  }

  /** Copies a label that starts with a letter and is safe in every format, or is all digits. */
  #word(labels: Numbering["labels"], label: number, style: LabelStyle): boolean {
    const stored = labels.bytes;
    const start = labels.startOf(label);
    const end = start + labels.lengthOf(label);
    this.#reserve(end - start + 2);
    const bytes = this.#bytes;
    let at = this.#length;
    if (style.quotesWords) bytes[at++] = QUOTE;
    let kinds = 0;
    for (let i = start; i < end; i++) kinds |= KIND_OF_BYTE[bytes[at++] = stored[i]];
    if (style.quotesWords) bytes[at++] = QUOTE;
    const isCopied = kinds === DIGIT
      ? style.keepsIntegers === true && stored[start] !== ZERO
      : kinds < OTHER && KIND_OF_BYTE[stored[start]] === LETTER;
    if (isCopied) this.#length = at;
    return isCopied;
  }

  #otherNumber(value: Weight): void {
    // Below 1e-6 the shortest form has an exponent.
    const isShort = typeof value === "number" && Math.abs(value) >= 1e-6 &&
      Math.abs(value) < 2 ** 31;
    const places = isShort ? decimalPlaces(value) : -1;
    if (!isShort || places < 0 || places > 9) return this.text(String(value));
    const size = Math.abs(value);
    if (value < 0) this.#bytes[this.#length++] = MINUS;
    this.#whole(size | 0);
    if (places === 0) return;
    // A leading 1 keeps the fraction's zeros; the point then takes its place.
    const scale = POWERS_OF_TEN[places];
    const point = this.#length;
    this.#whole(Math.round(size * scale) - (size | 0) * scale + scale | 0);
    this.#bytes[point] = POINT;
  }

  #whole(value: number): void {
    if (value < 1e4) return this.#leading(value);
    const high = value / 1e4 | 0;
    if (high < 1e4) this.#leading(high);
    else {
      const top = high / 1e4 | 0;
      this.#leading(top);
      this.#four(high - top * 1e4 | 0);
    }
    this.#four(value - high * 1e4 | 0);
  }

  /** Up to four digits, without leading zeros. */
  #leading(value: number): void {
    const zeros = +(value < 10) + +(value < 100) + +(value < 1000);
    this.#view.setInt32(this.#length, fourDigits(value) >> 8 * zeros, true);
    this.#length += 4 - zeros;
  }

  #four(value: number): void {
    this.#view.setInt32(this.#length, fourDigits(value), true);
    this.#length += 4;
  }

  #reserve(count: number): void {
    if (this.#length + count > this.#bytes.length) this.#grow(count);
  }

  #grow(count: number): void {
    this.#bytes = grown(this.#bytes, 2 * (this.#length + count));
    this.#view = new DataView(this.#bytes.buffer);
  }
}

function fourDigits(value: number): number {
  const hundreds = value / 100 | 0;
  return DIGIT_PAIRS[hundreds] | DIGIT_PAIRS[value - 100 * hundreds] << 16;
}

/** Kept out of the generator, where the compiler would not optimize a running loop. */
function writeRange(from: number, to: number, write: (item: number) => void): void {
  for (let item = from; item < to; item++) write(item);
}
