import { grown } from "../../core/arrays.ts";
import { InputError, SplitError } from "../../core/errors.ts";
import type { Weight } from "../../core/weight.ts";
import type { PackedRows } from "../packed_rows.ts";
import type { Comment, Cursor, LastRow } from "../table.ts";
import { CR, HASH, LF, PERCENT, PIPE, POINT, QUOTE, SEMICOLON, SPACE, TAB } from "./ascii.ts";
import { weightOfCell } from "./cell_weight.ts";
import { fromUtf8, fromWindows1252 } from "./decoding.ts";
import { type Dialect, SEPARATORS, WHITESPACE } from "./dialect.ts";
import { type Place, type TextKernel, textKernel } from "./kernel/kernel.ts";
import { splitAtPunctuation } from "./punctuation.ts";
import { type MarksSeen, UNSETTLED } from "./weight_text.ts";

/** Any other might be taken for part of a number, or for the start of a comment. */
const KERNEL_SEPARATORS = new Set(Object.values(SEPARATORS));
const SEARCHED_AT_ONCE = 4096;
/** How many lines of comments and rules may follow the last row. */
const MOST_FOOT_LINES = 8;
/** The lines that Markdown and database shells put among a table's rows. */
const RULE = /^([=+|: ]*[-=][-=+|: ]*|\(\d+ rows?( affected)?\)|\d+ rows? in set.*)\s*$/;

/**
 * Splits a block of whole lines into rows and cells, with RFC 4180 quoting. It passes over blank
 * rows and `#` and `%` comments. Lines end in LF, CRLF or CR.
 */
export class Scanner implements Cursor, Place {
  dialect: Dialect = WHITESPACE;
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  /** Just past the block's last line end. */
  end = 0;
  /** The line that `position` is on. */
  line = 1;
  isLastBlock = false;
  /** Differs for every block that any scanner loads. */
  blockId: unknown;
  /** The fast path, where the input is long enough to repay loading it. */
  kernel: TextKernel | undefined;
  /** Filled in while the dialect's decimal mark is unsettled. */
  readonly marksSeen: MarksSeen = {};
  /** The first line on which a cell was not UTF-8. */
  legacyLine = Infinity;
  onComment: ((comment: Comment) => void) | undefined;

  rowStart = 0;
  rowLine = 0;
  /** The row's cells, up to the last that is not empty. */
  width = 0;
  /** The row's cells, trailing empty ones too. */
  rawWidth = 0;
  /** Start and end of each cell; a quoted cell's start is stored as its complement. */
  #bounds: Int32Array = new Int32Array(16);
  /** The cells themselves, in a loose dialect. */
  #loose: string[] = [];

  load(bytes: Uint8Array, position: number, end: number, line: number, isLast: boolean): this {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
    this.line = line;
    this.isLastBlock = isLast;
    this.blockId = Symbol();
    return this;
  }

  /** What is left of the block. */
  block(): Uint8Array {
    return this.bytes.subarray(this.position, this.end);
  }

  /** The kernel, if it can take whole rows of this dialect. */
  get rowKernel(): TextKernel | undefined {
    const { terminator, isRuled, hasBorder, loosely, units, separator } = this.dialect;
    const isOdd = terminator || isRuled || hasBorder || loosely || units;
    return isOdd || !KERNEL_SEPARATORS.has(separator) ? undefined : this.kernel;
  }

  get separator(): number {
    return this.dialect.separator;
  }

  /** An unsettled mark becomes the point once no number with a point could add to `marksSeen`. */
  get decimalMark(): number {
    const { dialect: { decimalMark, separator }, marksSeen: { point, eitherPoint } } = this;
    return decimalMark === UNSETTLED && (point || (eitherPoint && separator !== SEMICOLON))
      ? POINT
      : decimalMark;
  }

  /** A scanner that starts where this one is, for looking ahead within the block. */
  fork(dialect: Dialect): Scanner {
    const fork = new Scanner();
    fork.dialect = dialect;
    return fork.load(this.bytes, this.position, this.end, this.line, this.isLastBlock);
  }

  /** Reads the next row. False if the block holds no more whole rows. */
  nextRow(): boolean {
    const { bytes } = this;
    while (this.position < this.end) {
      this.rowStart = this.position;
      this.rowLine = this.line;
      const first = this.#skipBlanks(this.position);
      const mark = bytes[first];
      const { keepsComments, commentMark, isRuled, loosely } = this.dialect;
      if (((mark === HASH || mark === PERCENT) && !keepsComments) || mark === commentMark) {
        this.onComment?.({ text: this.#commentAt(first), line: this.line });
        this.skipLine();
      } else if (isRuled && RULE.test(this.decode(first, this.#lineEnd(first), this.line))) {
        this.skipLine();
      } else if (loosely) {
        this.#loose = splitAtPunctuation(
          this.decode(first, this.#lineEnd(first), this.line),
          loosely === "any",
        );
        this.skipLine();
        if ((this.width = this.rawWidth = this.#loose.length) > 0) return true;
      } else if (!this.#splitRow(first)) {
        this.unread();
        return false;
      } else if (this.width > 0) return true;
    }
    return false;
  }

  revisit(first: number, count: number, rows: Int32Array, visit: (pick: number) => void): void {
    const { position, line } = this;
    const starts = this.kernel!.lineStarts(this, first, count);
    for (let pick = 0; pick < rows.length; pick++) {
      this.rowLine = line - count + rows[pick];
      this.#splitRow(this.#skipBlanks(this.rowStart = starts[rows[pick]]));
      visit(pick);
    }
    this.position = position;
    this.line = line;
  }

  /** Moves to the next line, whatever this one holds. */
  skipLine(): void {
    this.#passLineEnd(this.#lineEnd(this.position));
  }

  /** Goes back to the start of the row just read. */
  unread(): void {
    this.position = this.rowStart;
    this.line = this.rowLine;
  }

  holdLastRow(test: (row: LastRow) => boolean): ReturnType<Cursor["holdLastRow"]> {
    const { bytes, end } = this;
    const fork = this.fork(this.dialect);
    for (let lines = 0, start = end; lines < MOST_FOOT_LINES; lines++) {
      fork.position = start = previousLineStart(bytes, start);
      // An odd number of quotes shows the end of a cell that began on an earlier line.
      if (start < this.position || fork.block().filter((byte) => byte === QUOTE).length % 2 === 1) {
        break;
      }
      try {
        if (!fork.nextRow()) continue;
      } catch {
        // Reading will meet the same error, on its true line.
        break;
      }
      if (!test({ cells: fork.cells() })) break;
      const endAt = (end: number): void =>
        void this.load(bytes, this.position, end, this.line, true);
      endAt(fork.rowStart);
      return { cells: fork.cells(), release: () => endAt(end) };
    }
  }

  isQuoted(cell: number): boolean {
    return !this.dialect.loosely && this.#bounds[2 * cell] < 0;
  }

  /** A cell as text; empty if the row has no such cell. */
  text(cell: number): string {
    if (cell >= this.rawWidth) return "";
    if (this.dialect.loosely) return this.#loose[cell];
    const start = this.#bounds[2 * cell];
    const end = this.#bounds[2 * cell + 1];
    if (start < 0) return this.decode(~start, end, this.rowLine).replaceAll('""', '"');
    // A no-break space pasted from a web page must not make a second vertex of one name.
    return this.decode(start, end, this.rowLine).replace(/[\u00a0\u2007\u202f]/g, " ").trim();
  }

  /** Offers a cell's own bytes to some rows, if it has no quotes. False unless they took it. */
  packIfPlain(cell: number, rows: PackedRows): boolean {
    const start = this.#bounds[2 * cell];
    return cell < this.width && start >= 0 && !this.dialect.loosely &&
      rows.addIfPlain(this.bytes, start, this.#bounds[2 * cell + 1]);
  }

  /** The row's cells, up to the last that is not empty. */
  cells(): string[] {
    const cells: string[] = [];
    for (let cell = 0; cell < this.width; cell++) cells.push(this.text(cell));
    return cells;
  }

  /** A cell as a weight; NaN if it marks a missing edge. */
  weight(cell: number): Weight {
    if (cell >= this.width) return NaN;
    const start = this.#bounds[2 * cell];
    const kernel = this.dialect.loosely || this.dialect.units ? undefined : this.kernel;
    const plain = kernel?.number(this, start < 0 ? ~start : start, this.#bounds[2 * cell + 1]);
    return plain === undefined || Number.isNaN(plain) ? weightOfCell(this, cell) : plain;
  }

  decode(start: number, end: number, line: number): string {
    return fromUtf8(this.bytes, start, end) ??
      this.decodeBytes(this.bytes.subarray(start, end), line);
  }

  /** The same, for bytes that were copied out of a block. */
  decodeBytes(bytes: Uint8Array, line: number): string {
    const text = fromUtf8(bytes);
    if (text === undefined) this.legacyLine = Math.min(this.legacyLine, line);
    return text ?? fromWindows1252(bytes);
  }

  error(reason: string): InputError {
    return new InputError(reason, this.rowLine);
  }

  /** A comment's encoding is of no matter. */
  #commentAt(start: number): string {
    const bytes = this.bytes.subarray(start, this.#lineEnd(start));
    return fromUtf8(bytes) ?? fromWindows1252(bytes);
  }

  /** False if a quoted cell runs past the block. */
  #splitRow(at: number): boolean {
    const { bytes } = this;
    const { separator, labelWidth, hasBorder } = this.dialect;
    this.width = this.rawWidth = 0;
    if (hasBorder && bytes[at] === PIPE) at = this.#skipBlanks(at + 1);
    if (labelWidth && at === this.rowStart) {
      while (at < this.rowStart + labelWidth && bytes[at] !== LF && bytes[at] !== CR) at++;
      this.#addCell(this.rowStart, at);
      at = this.#skipBlanks(at);
    }
    while (true) {
      if (separator === SPACE && this.#endsRow(at)) break;
      if (bytes[at] === QUOTE) {
        const close = this.#closingQuote(at + 1);
        if (close < 0) return false;
        this.#addCell(~(at + 1), close);
        at = close + 1;
      } else {
        const start = at;
        at = this.#bareCellEnd(at);
        this.#addCell(start, at);
      }
      const next = this.#skipBlanks(at);
      const separated = separator === SPACE ? next > at : this.#separatorLength(next) > 0;
      at = next;
      if (this.#endsRow(at)) break;
      if (!separated) {
        const reason = 'text follows a closing quote; inside quotes, write a quote as ""';
        throw new SplitError(reason, this.rowLine);
      }
      if (separator !== SPACE) at = this.#skipBlanks(at + this.#separatorLength(at));
    }
    this.#passLineEnd(this.#lineEnd(at));
    return true;
  }

  /** At a line end, or at the terminator before one. */
  #endsRow(at: number): boolean {
    const { bytes } = this;
    if (bytes[at] === this.dialect.terminator) at = this.#skipBlanks(at + 1);
    return bytes[at] === LF || bytes[at] === CR;
  }

  #lineEnd(at: number): number {
    const { bytes } = this;
    while (bytes[at] !== LF && bytes[at] !== CR) at++;
    return at;
  }

  #bareCellEnd(at: number): number {
    const { bytes } = this;
    const { separator, terminator = LF } = this.dialect;
    for (;; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) return at;
      if (byte < 0x80 ? byte === separator : this.#separatorLength(at) > 0) return at;
      if (byte === terminator && this.#endsRow(at)) return at;
      if (separator === SPACE && (byte === TAB || wideSpaceLength(bytes, at) > 0)) return at;
    }
  }

  /** How many bytes the separator takes at a place; 0 if it is not there. */
  #separatorLength(at: number): number {
    const { bytes, dialect: { separator } } = this;
    if (separator < 0x80) return +(bytes[at] === separator);
    if (bytes[at] < 0xc2) return 0;
    const length = bytes[at] < 0xe0 ? 2 : bytes[at] < 0xf0 ? 3 : 4;
    return fromUtf8(bytes, at, at + length)?.codePointAt(0) === separator ? length : 0;
  }

  #closingQuote(at: number): number {
    const { bytes, end } = this;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte === QUOTE && bytes[++at] !== QUOTE) return at - 1;
      if (byte === LF || (byte === CR && bytes[at + 1] !== LF)) this.line++;
    }
    if (this.isLastBlock) throw new SplitError("a quote opens here and never closes", this.rowLine);
    return -1;
  }

  #addCell(start: number, end: number): void {
    const cell = this.rawWidth++;
    if (2 * cell === this.#bounds.length) this.#bounds = grown(this.#bounds, 4 * cell);
    this.#bounds[2 * cell] = start;
    this.#bounds[2 * cell + 1] = end;
    if (end > (start < 0 ? ~start : start)) this.width = this.rawWidth;
  }

  #skipBlanks(at: number): number {
    const { bytes } = this;
    const tabIsBlank = this.dialect.separator !== TAB;
    while (true) {
      const byte = bytes[at];
      const length = byte === SPACE || (byte === TAB && tabIsBlank)
        ? 1
        : wideSpaceLength(bytes, at);
      if (length === 0) return at;
      at += length;
    }
  }

  #passLineEnd(at: number): void {
    this.position = at + (this.bytes[at] === CR && this.bytes[at + 1] === LF ? 2 : 1);
    this.line++;
  }
}

/** The length of the non-ASCII space or stray byte-order mark at `at`, or 0. */
function wideSpaceLength(bytes: Uint8Array, at: number): number {
  const byte = bytes[at];
  if (byte < 0xa0) return 0;
  // After ASCII, 0xA0 cannot continue a UTF-8 character: it is Windows-1252's no-break space.
  if (byte === 0xa0) return at === 0 || bytes[at - 1] < 0x80 ? 1 : 0;
  if (byte === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  if (byte < 0xe1 || byte > 0xef || (bytes[at + 1] & bytes[at + 2]) < 0x80) return 0;
  const code = (byte & 0x0f) << 12 | (bytes[at + 1] & 0x3f) << 6 | bytes[at + 2] & 0x3f;
  const isSpace = (code >= 0x2000 && code <= 0x200a) || code === 0x2028 || code === 0x2029 ||
    code === 0x202f || code === 0x205f || code === 0x3000 || code === 0x1680 || code === 0xfeff;
  return isSpace ? 3 : 0;
}

/** A scanner for blocks that are not the input's own. */
export function scannerFor(dialect: Dialect): Scanner {
  return Object.assign(new Scanner(), { kernel: textKernel(), dialect });
}

export function lineStart(bytes: Uint8Array, at: number): number {
  // A matrix's rows are long, and the engine's own search is far quicker than a loop.
  for (let from; at > 0; at = from) {
    const stretch = bytes.subarray(from = Math.max(0, at - SEARCHED_AT_ONCE), at);
    const last = Math.max(stretch.lastIndexOf(LF), stretch.lastIndexOf(CR));
    if (last >= 0) return from + last + 1;
  }
  return 0;
}

/** The start of the last line before `end` that is not blank. */
export function previousLineStart(bytes: Uint8Array, end: number): number {
  while (end > 0 && bytes[end - 1] <= SPACE) end--;
  return lineStart(bytes, end);
}
