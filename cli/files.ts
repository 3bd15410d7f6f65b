/** Files and pipes, and plain words for what goes wrong with them. */
import { InputError, messageOf } from "../diagnostics/errors.ts";
import type { NamedInput } from "../pipeline/read.ts";

export const STANDARD_STREAM = "-";

/** A file or standard input. `onRead` hears of every byte that is read. */
export function inputAt(path: string, onRead?: (byteCount: number) => void): NamedInput {
  const isStdin = path === STANDARD_STREAM;
  const attempt = <Result>(work: () => Result): Result => {
    try {
      return whenReady(work);
    } catch (error) {
      throw new InputError(`cannot read it: ${causeOf(error, "-R")}`);
    }
  };
  return {
    name: isStdin ? "<stdin>" : path,
    open() {
      const file = isStdin ? Deno.stdin : attempt(() => Deno.openSync(path));
      return {
        read(into) {
          const count = attempt(() => file.readSync(into));
          onRead?.(count ?? 0);
          return count;
        },
        close: isStdin ? undefined : () => file.close(),
      };
    },
  };
}

/** What is at a path, or undefined if there is nothing or no permission to look. */
export function lookAt(path: string): Deno.FileInfo | undefined {
  try {
    return mayRead(path) ? Deno.statSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The total size of some files, as far as it can be known. */
export function sizeOf(paths: readonly string[]): number {
  return paths.reduce(
    (sum, path) => sum + (lookAt(path)?.size ?? 0),
    0,
  );
}

/** Deno loads a worker's module only with permission to read it. */
export function canStartWorkers(): boolean {
  return !import.meta.url.startsWith("file:") || mayRead(new URL(import.meta.url));
}

/** Whether a path can be read without Deno asking or refusing. */
export function mayRead(path: string | URL): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "granted";
}

export function writeAll(file: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let at = 0; at < bytes.length;) at += whenReady(() => file.writeSync(bytes.subarray(at)));
}

/** Why a file operation failed. `flag` is the one that lets Deno do it. */
export function causeOf(error: unknown, flag: "-R" | "-W"): string {
  if (error instanceof Deno.errors.NotCapable) {
    const long = flag === "-R" ? "--allow-read" : "--allow-write";
    return `Deno needs permission; put ${flag} (${long}) after "deno run"`;
  }
  const message = messageOf(error).replace(/ \(os error \d+\)[^]*/, "");
  return message.charAt(0).toLowerCase() + message.slice(1);
}

/** Another program may have left a shared pipe in non-blocking mode. */
export function isBusy(error: unknown): boolean {
  return error instanceof Deno.errors.WouldBlock || (error as { code?: string }).code === "EAGAIN";
}

/** Repeats some work while its pipe is busy. A failed try must have moved no bytes. */
export function whenReady<Result>(work: () => Result): Result {
  while (true) {
    try {
      return work();
    } catch (error) {
      if (!isBusy(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
