/** Where bytes come from. */
export interface ByteSource {
  /** Fills the start of a buffer, and returns how many bytes it wrote; null at the end. */
  read(into: Uint8Array): number | null | Promise<number | null>;
  /** What another thread needs to read on from the same place, if one can. */
  origin?(): Origin | undefined;
  /** The whole of it, if it is a plain file. */
  file?(): SeekableFile | undefined;
}

/** An open file or pipe, in a form that can be posted to another thread. */
export interface Origin {
  readonly path: string;
  /** For a regular file, its device and inode. Each thread then has to seek for itself. */
  readonly identity: string | undefined;
  /** The one number that says how far all threads together have read. */
  readonly offset: Float64Array;
}

export interface SeekableFile {
  readonly size: number;
  /** Bytes with a buffer of their own, or perhaps in some room that is large enough. */
  slice(start: number, end: number, room?: Uint8Array): Uint8Array;
}

/** A source that reads from a sequence of chunks. */
export function sourceOf(chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array>): ByteSource {
  const iterator = Symbol.asyncIterator in chunks
    ? chunks[Symbol.asyncIterator]()
    : chunks[Symbol.iterator]();
  let rest: Uint8Array = new Uint8Array(0);
  return {
    async read(into) {
      while (rest.length === 0) {
        const next = await iterator.next();
        if (next.done) return null;
        rest = next.value;
      }
      const count = Math.min(rest.length, into.length);
      into.set(rest.subarray(0, count));
      rest = rest.subarray(count);
      return count;
    },
  };
}

/** A source's bytes as a sequence of chunks. */
export async function* chunksOf(source: ByteSource): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  while (true) {
    const chunk = new Uint8Array(1 << 16);
    const count = await source.read(chunk);
    if (count === null) return;
    yield chunk.subarray(0, count);
  }
}

/** Reads until the buffer is full or the source ends, and returns how many bytes came. */
export async function fill(source: ByteSource, into: Uint8Array): Promise<number> {
  let filled = 0;
  while (filled < into.length) {
    const count = await source.read(into.subarray(filled));
    if (count === null) break;
    filled += count;
  }
  return filled;
}

/** A source's first bytes, and a function to go on reading from any place among them. */
export async function peek(
  source: ByteSource,
  length: number,
): Promise<[Uint8Array, (skip: number) => ByteSource]> {
  const buffer = new Uint8Array(length);
  const start = buffer.subarray(0, await fill(source, buffer));
  const resume = (skip: number): ByteSource => ({
    origin: () => source.origin?.(),
    file: () => source.file?.(),
    read(into) {
      // A terminal would wait for a second end of input if asked again.
      if (skip >= start.length) return start.length < length ? null : source.read(into);
      const piece = start.subarray(skip, skip + into.length);
      into.set(piece);
      skip += piece.length;
      return piece.length;
    },
  });
  return [start, resume];
}
