import { InputError, messageOf } from "../../core/errors.ts";
import { runtimeZlib } from "./runtime_zlib.ts";

type Chunks = AsyncIterable<Uint8Array<ArrayBuffer>>;

/** Unpacks gzip data as it is asked for, so a small file cannot fill the memory. */
export async function* gunzip(packed: Chunks): AsyncGenerator<Uint8Array> {
  let sourceError: unknown;
  async function* watched(): Chunks {
    try {
      yield* packed;
    } catch (error) {
      throw sourceError = error;
    }
  }
  try {
    yield* (runtimeZlib() ? withZlib : withWebStream)(watched());
  } catch (error) {
    throw sourceError ??
      new InputError(`the gzip data is cut short or damaged (${messageOf(error)}); fetch it again`);
  }
}

function withZlib(packed: Chunks): AsyncIterable<Uint8Array> {
  const stream = runtimeZlib()!.createGunzip({ chunkSize: 1 << 18 });
  (async () => {
    for await (const chunk of packed) {
      await new Promise((resolve) => stream.write(chunk, resolve));
      if (stream.destroyed) return;
    }
    stream.end();
  })().catch((error) => stream.destroy(error));
  return stream;
}

/** In a browser this refuses a second member, and bgzip and `cat a.gz b.gz` make many. */
async function* withWebStream(packed: Chunks): AsyncGenerator<Uint8Array> {
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  (async () => {
    for await (const chunk of packed) await writer.write(chunk);
    await writer.close();
  })().catch((error) => writer.abort(error).catch(() => {}));
  for (let next; !(next = await reader.read()).done;) yield next.value;
}
