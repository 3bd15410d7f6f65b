import { type ByteSource, fill, type Origin, type SeekableFile } from "./byte_source.ts";
import { utf8MarkLength } from "./decoding.ts";

/** How much of an input other readings are tried on. */
export const HELD_BYTES = 8 * 2 ** 20;

/** A source whose start can be read in other ways. A file's is read again, and a pipe's is kept. */
export class HeldStart implements ByteSource {
  readonly #source: ByteSource;
  readonly #file: SeekableFile | undefined;
  readonly #chunks: Uint8Array[] = [];
  #size = 0;
  /** What `start` has read, and `read` has yet to give. */
  #ahead: Uint8Array = new Uint8Array(0);
  #hasEnded = false;
  /** Set once other threads may have taken bytes that follow those held. */
  #isShared = false;

  constructor(source: ByteSource) {
    this.#source = source;
    this.#file = source.file?.();
  }

  get #isHolding(): boolean {
    return !this.#file && this.#size < HELD_BYTES && !this.#isShared && !this.#hasEnded;
  }

  read(into: Uint8Array): ReturnType<ByteSource["read"]> {
    if (this.#ahead.length > 0) {
      const piece = this.#ahead.subarray(0, into.length);
      into.set(piece);
      this.#ahead = this.#ahead.subarray(piece.length);
      return piece.length;
    }
    return this.#hasEnded ? null : this.#isHolding ? this.#hold(into) : this.#source.read(into);
  }

  origin(): Origin | undefined {
    const origin = this.#ahead.length > 0 || this.#hasEnded ? undefined : this.#source.origin?.();
    this.#isShared ||= origin !== undefined;
    return origin;
  }

  file(): SeekableFile | undefined {
    return this.#file;
  }

  /** Its first bytes, which it reads now if need be, and whether more may follow. */
  async start(): Promise<{ chunks: readonly Uint8Array[]; isPartial: boolean }> {
    if (this.#file) {
      const { size } = this.#file;
      const bytes = this.#chunks[0] ??= this.#file.slice(0, Math.min(size, HELD_BYTES));
      return { chunks: [bytes.subarray(utf8MarkLength(bytes))], isPartial: size > HELD_BYTES };
    }
    if (this.#isHolding) {
      const room = new Uint8Array(HELD_BYTES - this.#size);
      this.#ahead = room.subarray(0, await fill({ read: (into) => this.#hold(into) }, room));
    }
    return { chunks: this.#chunks, isPartial: !this.#hasEnded };
  }

  async #hold(into: Uint8Array): Promise<number | null> {
    const count = await this.#source.read(into);
    if (count === null) this.#hasEnded = true;
    else this.#chunks.push(into.slice(0, count));
    this.#size += count ?? 0;
    return count;
  }
}
