import { grown } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import { MAX_ROW_BYTES } from "../../core/limits.ts";
import { thresholds } from "../../core/thresholds.ts";
import { EndOfSample, type Table } from "../table.ts";
import { CR, HASH, LF, PERCENT } from "./ascii.ts";
import { type ByteSource, fill } from "./byte_source.ts";
import { type Dialect, WHITESPACE } from "./dialect.ts";
import { readWhole, type WholeText } from "./document.ts";
import { textKernel } from "./kernel/kernel.ts";
import { lineStart, previousLineStart, Scanner } from "./scanner.ts";

/** An input gets a whole block's memory only once it has filled this much. */
const SMALL_BYTES = 1 << 13;
const HEAD_BYTES = 1 << 16;
const TRIED_BYTES = 1 << 15;
/** Enough rows to tell a table's shape, however wide it is. */
const FEWEST_SAMPLE_LINES = 8;

/** The start of an input, for detection. */
export interface TextSample {
  /** The input's first 64 KiB. */
  readonly head: string;
  /** Whole lines, from the first that is not skipped. */
  readonly bytes: Uint8Array;
  readonly line: number;
  /** Whether the input ends with them. */
  readonly isLast: boolean;
}

/** Bytes that have been read from a source and not yet scanned, and the line they start on. */
export interface Rest {
  readonly bytes: Uint8Array;
  readonly line: number;
}

/** Decoded input, shown to its scanner one block of whole lines at a time. */
export class Input implements Table {
  readonly scanner: Scanner = new Scanner();
  readonly cursor: Scanner = this.scanner;
  /** The first 64 KiB, for telling formats apart. */
  head = "";
  /** The first KiB, as bytes. */
  start: Uint8Array = new Uint8Array(0);
  readonly source: ByteSource;
  /** One byte longer than a block, for the line end that the last line may lack. */
  #buffer: Uint8Array = new Uint8Array(Math.min(SMALL_BYTES, thresholds.blockBytes) + 1);
  #filled = 0;
  #addedLineEnd = false;
  #isPartial = false;

  private constructor(source: ByteSource) {
    this.source = source;
  }

  /** `isPartial` says that the source is only the first lines of an input. */
  static async open(source: ByteSource, isPartial = false): Promise<Input> {
    const input = new Input(source);
    await input.#load();
    if (!input.scanner.isLastBlock && thresholds.blockBytes > SMALL_BYTES) {
      input.#buffer = grown(input.#buffer, thresholds.blockBytes + 1);
      await input.#load();
    }
    const length = Math.min(input.#filled, HEAD_BYTES);
    input.head = new TextDecoder().decode(input.#buffer.subarray(0, length));
    input.start = input.#buffer.slice(0, Math.min(length, 1024));
    input.#isPartial = isPartial;
    input.scanner.isLastBlock &&= !isPartial;
    return input;
  }

  /** A copy of its first lines, to try readings on. No row must have been read. */
  firstLines(): { bytes: Uint8Array; isPartial: boolean } {
    const { scanner } = this;
    const lines = scanner.fork(WHITESPACE);
    lines.position = lineStart(scanner.bytes, Math.min(scanner.end, TRIED_BYTES));
    for (let more = 0; more < 2 * FEWEST_SAMPLE_LINES && lines.position < lines.end; more++) {
      lines.skipLine();
    }
    const isPartial = !scanner.isLastBlock || lines.position < lines.end;
    const end = isPartial ? lines.position : this.#filled - +this.#addedLineEnd;
    return { bytes: scanner.bytes.slice(0, end), isPartial };
  }

  /** Lets the scanner use its kernel, if the input is long enough to repay that. */
  allowKernel(): void {
    if (this.#filled >= thresholds.scannerKernelBytes) this.scanner.kernel = textKernel();
  }

  /** Drops what the scanner has passed, and loads more. False if there is no more. */
  async refill(): Promise<boolean> {
    const { scanner } = this;
    if (scanner.isLastBlock) return false;
    if (this.#isPartial) throw new EndOfSample();
    if (scanner.position === 0 && !this.#widen()) {
      throw new InputError(
        `this row is longer than the limit of ${MAX_ROW_BYTES / 2 ** 20} MiB; ` +
          "a line end or a closing quote may be missing",
        scanner.line,
      );
    }
    await this.#load();
    return true;
  }

  /** Where the scanner is in a plain file that is longer than a block. */
  offset(): number {
    const unscanned = this.#filled - +this.#addedLineEnd - this.scanner.position;
    return this.source.origin!()!.offset[0] - unscanned;
  }

  /** For others to read on from the source. The input is of no use until `resume`. */
  rest(): Rest {
    const { position, line } = this.scanner;
    return { bytes: this.#buffer.subarray(position, this.#filled), line };
  }

  /** Loads the block that starts with what the others have left. */
  async resume({ bytes, line }: Rest): Promise<void> {
    this.#buffer.set(bytes);
    this.#filled = bytes.length;
    this.scanner.load(this.#buffer, 0, 0, line, false);
    await this.#load();
  }

  /** Moves the scanner to the next row, loading more as needed. */
  async loadRow(): Promise<boolean> {
    while (!this.scanner.nextRow()) if (!await this.refill()) return false;
    return true;
  }

  isBlank(): boolean {
    const { isLastBlock, end } = this.scanner;
    return isLastBlock && end <= this.head.length + 1 && !this.head.trim();
  }

  /** Why there are fewer rows than there should be, as far as the input's end shows. */
  whyShort(): string {
    return this.#addedLineEnd && this.#buffer[this.#filled - 2] !== CR
      ? "it stops without a line end, so it may be cut short"
      : "rows are missing, or the size is wrong";
  }

  /** Moves the scanner on to a line, to go on from there in a dialect. */
  async skipTo(line: number, dialect: Dialect = WHITESPACE): Promise<void> {
    const { scanner } = this;
    scanner.dialect = dialect;
    while (scanner.line < line && (scanner.position < scanner.end || await this.refill())) {
      if (scanner.position < scanner.end) scanner.skipLine();
    }
  }

  /** The block from the scanner on, with several lines that are not comments, or all there are. */
  async sample(keepsComments: boolean): Promise<TextSample> {
    const { scanner } = this;
    while (!scanner.isLastBlock && !this.#isPartial) {
      const lines = scanner.fork({ ...WHITESPACE, keepsComments });
      const count = countRows(lines, FEWEST_SAMPLE_LINES);
      if (count === 0 && lines.position === lines.end) {
        [scanner.position, scanner.line] = [lines.position, lines.line];
      }
      if (count === FEWEST_SAMPLE_LINES || (scanner.position === 0 && !this.#widen())) break;
      await this.#load();
    }
    return {
      head: this.head,
      bytes: scanner.block(),
      line: scanner.line,
      isLast: scanner.isLastBlock,
    };
  }

  /** The first line that a pattern finds, however far on, up to the longest row's length. */
  async findLine(pattern: RegExp): Promise<string | undefined> {
    const { scanner } = this;
    while (true) {
      const line = pattern.exec(new TextDecoder().decode(scanner.block()))?.[0];
      if (line !== undefined || scanner.isLastBlock || this.#isPartial || !this.#widen()) {
        return line;
      }
      await this.#load();
    }
  }

  /** The whole input as one string. */
  async text(format: string): Promise<string> {
    return [...(await this.whole(format)).drain()].join("");
  }

  /** The whole input, for the formats that are parsed whole. */
  async whole(format: string, isInOnePiece = false): Promise<WholeText> {
    if (this.#isPartial) throw new InputError(`${format} cannot be read from its first lines`);
    const first = this.#buffer.subarray(0, this.#filled - (this.#addedLineEnd ? 1 : 0));
    const rest = this.scanner.isLastBlock ? undefined : this.source;
    const whole = await readWhole(first, rest, format, isInOnePiece);
    this.scanner.legacyLine = whole.legacyLine;
    return whole;
  }

  #widen(): boolean {
    const capacity = this.#buffer.length - 1;
    if (capacity >= MAX_ROW_BYTES) return false;
    this.#buffer = grown(this.#buffer, 2 * capacity + 1);
    return true;
  }

  async #load(): Promise<void> {
    const { scanner } = this;
    const buffer = this.#buffer;
    const capacity = buffer.length - 1;
    buffer.copyWithin(0, scanner.position, this.#filled);
    let filled = this.#filled - scanner.position;
    filled += await fill(this.source, buffer.subarray(filled, capacity));
    const isLast = filled < capacity;
    let end = filled;
    if (isLast) {
      this.#addedLineEnd = filled > 0 && buffer[filled - 1] !== LF;
      if (this.#addedLineEnd) buffer[end++] = LF;
    } else end = blockEnd(buffer, filled);
    this.#filled = Math.max(filled, end);
    scanner.load(buffer, 0, end, scanner.line, isLast);
  }
}

/** Where to end a block in a full buffer. */
export function blockEnd(bytes: Uint8Array, filled: number): number {
  // A final CR may be half of a CRLF.
  const end = lineStart(bytes, bytes[filled - 1] === CR ? filled - 1 : filled);
  // A line is held back, so that the last row is always in the last block.
  return previousLineStart(bytes, end) || end;
}

/** How many lines are neither blank nor comments, up to `most`. */
function countRows(lines: Scanner, most: number): number {
  const { bytes, end, dialect } = lines;
  let count = 0;
  for (; count < most && lines.position < end; lines.skipLine()) {
    const first = bytes[lines.position];
    const isComment = (first === HASH || first === PERCENT) && !dialect.keepsComments;
    if (!isComment && first !== LF && first !== CR) count++;
  }
  return count;
}
