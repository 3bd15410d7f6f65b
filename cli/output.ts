/** Where the result goes: standard output, or a file that appears whole or not at all. */
import type { Chunk } from "../formats/writer.ts";
import { UsageError } from "../diagnostics/errors.ts";
import { visible } from "../diagnostics/wording.ts";
import { causeOf, lookAt, STANDARD_STREAM, writeAll } from "./files.ts";
import { writeToStdout } from "./standard_output.ts";

/** The reader of standard output has gone, as `head` does. Not a failure. */
export class ClosedPipe extends Error {}

const encoder = new TextEncoder();
const SIGNALS = [["SIGINT", 2], ["SIGTERM", 15], ["SIGHUP", 1]] as const;

/** Fails now, not after a long run, if the file plainly cannot be written. */
export function checkWritable(path: string | undefined): void {
  if (path === undefined || path === STANDARD_STREAM) return;
  if (lookAt(path)?.isDirectory) throw new UsageError(`cannot write ${path}: it is a folder`);
  if (isSpecial(path)) return;
  const draft = draftPath(path);
  writing(path, () => {
    Deno.openSync(draft, { write: true, createNew: true }).close();
    Deno.removeSync(draft);
  });
}

export async function writeOutput(chunks: Iterable<Chunk>, path = STANDARD_STREAM): Promise<void> {
  if (path === STANDARD_STREAM) {
    const safe = Deno.stdout.isTerminal() ? withoutControls(chunks) : chunks;
    for (const chunk of safe) writing("the output", () => writeToStdout(bytesOf(chunk)));
  } else if (isSpecial(path)) {
    const file = writing(path, () => Deno.openSync(path, { write: true }));
    for (const chunk of chunks) writing(path, () => writeAll(file, bytesOf(chunk)));
    file.close();
  } else await replaceFile(chunks, path);
}

/** Writes a draft beside the file, and renames it once it is complete. */
async function replaceFile(chunks: Iterable<Chunk>, path: string): Promise<void> {
  const existing = lookAt(path);
  const target = existing ? Deno.realPathSync(path) : path;
  const draft = draftPath(target);
  const discard = (): void => {
    try {
      Deno.removeSync(draft);
    } catch {
      // It was never made, or has already become the file.
    }
  };
  const listeners = SIGNALS.filter(([signal]) => Deno.build.os !== "windows" || signal === "SIGINT")
    .map(([signal, number]) => {
      const listener = (): void => (discard(), Deno.exit(128 + number));
      Deno.addSignalListener(signal, listener);
      return () => Deno.removeSignalListener(signal, listener);
    });
  try {
    const mode = existing?.mode ?? undefined;
    const file = writing(path, () => Deno.openSync(draft, { write: true, createNew: true, mode }));
    let lastPause = performance.now();
    for (const chunk of chunks) {
      writing(path, () => writeAll(file, bytesOf(chunk)));
      if (performance.now() - lastPause < 50) continue;
      // A signal's listener runs only when the event loop gets a turn.
      await new Promise((resolve) => setTimeout(resolve));
      lastPause = performance.now();
    }
    file.close();
    writing(path, () => Deno.renameSync(draft, target));
  } finally {
    discard();
    for (const remove of listeners) remove();
  }
}

/** Devices and named pipes cannot be replaced, only written to. */
function isSpecial(path: string): boolean {
  return /^\/dev\/(null$|std|fd\/|tty)/.test(path) || lookAt(path)?.isFile === false;
}

function draftPath(path: string): string {
  return path.replace(/[^\\/]*$/, `.lexmst-${Deno.pid}-${Date.now().toString(36)}.tmp`);
}

function writing<Result>(what: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) throw new ClosedPipe();
    throw new UsageError(`cannot write ${what}: ${causeOf(error, "-W")}`);
  }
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
