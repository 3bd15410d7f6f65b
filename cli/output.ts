/** Where the result goes: standard output, or a file that appears whole or not at all. */
import { UsageError } from "../core/errors.ts";
import { visible } from "../core/wording.ts";
import type { Chunk } from "../formats/writer.ts";
import { lookAt, STANDARD_STREAM, writeAll, writing } from "./files.ts";
import { checkReplaceable, replaceFile } from "./replace_file.ts";
import { writeToStdout } from "./standard_output.ts";

const encoder = new TextEncoder();

/** Fails now, not after a long run, if the file plainly cannot be written. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined || path === STANDARD_STREAM) return;
  if (lookAt(path)?.isDirectory) throw new UsageError(`cannot write ${path}: it is a folder`);
  if (!isSpecial(path)) checkReplaceable(path);
}

export async function writeOutput(chunks: Iterable<Chunk>, path = STANDARD_STREAM): Promise<void> {
  if (path === STANDARD_STREAM) {
    const safe = Deno.stdout.isTerminal() ? withoutControls(chunks) : chunks;
    for (const chunk of safe) writeToStdout(bytesOf(chunk));
  } else if (isSpecial(path)) {
    const file = writing(path, () => Deno.openSync(path, { write: true }));
    for (const chunk of chunks) writing(path, () => writeAll(file, bytesOf(chunk)));
    file.close();
  } else await replaceFile(asBytes(chunks), path);
}

/** Devices and named pipes cannot be replaced, only written to. */
function isSpecial(path: string): boolean {
  return /^\/dev\/(null$|std|fd\/|tty)/.test(path) || lookAt(path)?.isFile === false;
}

function* asBytes(chunks: Iterable<Chunk>): Generator<Uint8Array> {
  for (const chunk of chunks) yield bytesOf(chunk);
}

function bytesOf(chunk: Chunk): Uint8Array {
  return typeof chunk === "string" ? encoder.encode(chunk) : chunk;
}

/** In a file a label keeps its exact bytes; on a terminal they could be commands. */
function* withoutControls(chunks: Iterable<Chunk>): Generator<string> {
  const decoder = new TextDecoder();
  for (const chunk of chunks) {
    yield (typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }))
      .replace(/[^\t\n]+/g, visible);
  }
}
