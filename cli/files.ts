/** Files and pipes, and plain words for what goes wrong with them. */
import { InputError, messageOf, UsageError } from "../core/errors.ts";
import type { ByteSource, NamedInput, Origin, SeekableFile } from "../library/host.ts";

export const STANDARD_STREAM = "-";

/** Those of Delta, Iceberg and Hudi. */
const TRANSACTION_LOGS = ["_delta_log", "metadata", ".hoodie"];

/** A file or standard input. `onRead` hears of every byte that is read. */
export function inputAt(path: string, onRead?: (byteCount: number) => void): NamedInput {
  const versions = new Map<string, string>();
  const opener = (file: string) => (): FileSource => new FileSource(file, onRead, versions);
  return {
    name: path === STANDARD_STREAM ? "<stdin>" : path,
    open: opener(path),
    canReopen() {
      const info = path === STANDARD_STREAM ? undefined : lookAt(path);
      return !!info && (info.isFile || info.isDirectory);
    },
    parts() {
      if (path === STANDARD_STREAM || !lookAt(path)?.isDirectory) return undefined;
      const log = TRANSACTION_LOGS.find((name) => lookAt(`${path}/${name}`)?.isDirectory);
      if (log) {
        throw new InputError(
          `this table keeps a transaction log in "${log}", so some of its files may hold rows that ` +
            "were removed; export it as plain Parquet",
        );
      }
      const parts = attempt(() => partsIn(path));
      if (parts.length > 0) {
        return parts.map((part) => ({ path: part.slice(path.length), open: opener(part) }));
      }
      throw new InputError("this is a directory, and holds no .parquet files");
    },
  };
}

/** The Parquet files in a folder and below it. Spark and Arrow keep their own notes under `_` and `.`. */
export function partsIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].filter(({ name }) => !/^[_.]/.test(name))
    .flatMap(({ name, isDirectory }) =>
      isDirectory
        ? partsIn(`${folder}/${name}`)
        : /\.(parquet|parq|pq)$/i.test(name)
        ? `${folder}/${name}`
        : []
    )
    .sort();
}

/** Another thread's input, unless it cannot be opened again or has been replaced. */
export function reopen(origin: Origin): FileSource | undefined {
  try {
    const source = new FileSource(origin.path);
    if (source.origin().identity === origin.identity) return source.following(origin);
    source.close();
  } catch {
    return undefined;
  }
}

class FileSource implements ByteSource {
  readonly #path: string;
  /** Undefined for standard input. */
  readonly #file: Deno.FsFile | undefined;
  readonly #onRead: ((byteCount: number) => void) | undefined;
  /** How each of the input's files looked when it was first opened. */
  readonly #versions: Map<string, string> | undefined;
  #origin: Origin | undefined;
  /** The shared offset after this thread's last read. */
  #offset = 0;

  constructor(path: string, onRead?: (byteCount: number) => void, versions?: Map<string, string>) {
    this.#path = path;
    this.#file = path === STANDARD_STREAM ? undefined : attempt(() => Deno.openSync(path));
    this.#onRead = onRead;
    this.#versions = versions;
    if (versions && !versions.has(path)) versions.set(path, this.#version());
  }

  read(into: Uint8Array): number | null {
    const origin = this.#origin;
    const byOthers = origin ? origin.offset[0] - this.#offset : 0;
    const count = attempt(() => {
      if (origin?.identity) this.#file!.seekSync(origin.offset[0], Deno.SeekMode.Start);
      return (this.#file ?? Deno.stdin).readSync(into);
    });
    if (origin) this.#offset = origin.offset[0] += count ?? 0;
    this.#onRead?.(byOthers + (count ?? 0));
    return count;
  }

  origin(): Origin {
    if (this.#origin) return this.#origin;
    const info = this.#file?.statSync();
    const offset = new Float64Array(new SharedArrayBuffer(8));
    if (info?.isFile) this.#offset = offset[0] = this.#file!.seekSync(0, Deno.SeekMode.Current);
    const identity = info?.isFile ? `${info.dev}:${info.ino}` : undefined;
    return this.#origin = { path: this.#path, identity, offset };
  }

  file(): SeekableFile | undefined {
    const file = this.#file;
    const info = file?.statSync();
    // Those of /proc have contents, but no size.
    if (!file || !info?.isFile || info.size === 0) return undefined;
    const slice = (start: number, end: number, room?: Uint8Array): Uint8Array => {
      const bytes = room?.subarray(0, end - start) ?? new Uint8Array(end - start);
      // With an origin, `read` seeks for itself.
      this.origin();
      file.seekSync(start, Deno.SeekMode.Start);
      for (let at = 0, count; at < bytes.length; at += count) {
        count = attempt(() => file.readSync(bytes.subarray(at)));
        if (count === null) throw new InputError("cannot read it: it has been cut short");
      }
      this.#onRead?.(bytes.length);
      return bytes;
    };
    return { size: info.size, slice };
  }

  following(origin: Origin): this {
    this.#origin = origin;
    return this;
  }

  close(): void {
    const hasChanged = this.#versions && this.#versions.get(this.#path) !== this.#version();
    this.#file?.close();
    if (!hasChanged) return;
    const reason = "it changed while it was being read; run this again once it is complete";
    throw new InputError(reason, undefined, this.#path);
  }

  #version(): string {
    const info = this.#file?.statSync();
    return info?.isFile ? `${info.ino} ${info.size} ${info.mtime?.getTime()}` : "";
  }
}

function attempt<Result>(work: () => Result): Result {
  try {
    return whenReady(work);
  } catch (error) {
    throw new InputError(`cannot read it: ${causeOf(error, "-R")}`);
  }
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

/** The reader of standard output has gone, as `head` does. Not a failure. */
export class ClosedPipe extends Error {}

/** Does some writing, and words its failure. */
export function writing<Result>(what: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) throw new ClosedPipe();
    throw new UsageError(`cannot write ${what}: ${causeOf(error, "-W")}`);
  }
}

/** Why a file operation failed. `flag` is the one that lets Deno do it. */
export function causeOf(error: unknown, flag: "-R" | "-W"): string {
  if (error instanceof Deno.errors.NotCapable) {
    if (/all access/.test(error.message)) {
      return 'Deno opens such a path only with -A after "deno run"; name the file, or pipe it';
    }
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
