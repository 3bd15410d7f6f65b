// DecompressionStream stops at the end of the first member, and bgzip and `cat a.gz b.gz` make
// many.
import { createGunzip } from "node:zlib";
import { InputError, messageOf } from "../../core/errors.ts";

/** Unpacks gzip data as it is asked for, so a small file cannot fill the memory. */
export async function* gunzip(packed: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const stream = createGunzip({ chunkSize: 1 << 18 });
  let sourceError: unknown;
  (async () => {
    for await (const chunk of packed) {
      await new Promise((resolve) => stream.write(chunk, resolve));
      if (stream.destroyed) return;
    }
    stream.end();
  })().catch((error) => stream.destroy(sourceError = error));
  try {
    yield* stream;
  } catch (error) {
    throw sourceError ??
      new InputError(`the gzip data is cut short or damaged (${messageOf(error)}); fetch it again`);
  }
}
