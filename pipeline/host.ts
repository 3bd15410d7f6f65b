/** What the pipeline cannot do in every runtime, and so is handed down to it: files and threads. */
import type { ByteSource } from "../formats/text/byte_source.ts";

/** Closing throws if the file has changed since it was first opened. */
export type ClosableSource = ByteSource & { close?(): void };

/** Keeps a source in a set until it is closed, which may then be asked for any number of times. */
export function closedOnce(source: ClosableSource, unclosed: Set<ClosableSource>): ClosableSource {
  const close = source.close?.bind(source);
  source.close = () => void (unclosed.delete(source) && close?.());
  unclosed.add(source);
  return source;
}

/** A file, a pipe, a string, or a folder of Parquet parts. */
export interface NamedInput {
  readonly name?: string;
  /** Set for text that has been decoded already, whatever it or the options say. */
  readonly encoding?: string;
  /** Set for a folder: each of its parts, with its path below that folder. */
  parts?(): readonly { readonly path: string; open(): ClosableSource }[] | undefined;
  open(): ClosableSource;
  /** Whether `open` gives the same bytes a second time. */
  canReopen?(): boolean;
}

/** Threads, and a listener for progress. Without them, all runs quietly on one thread. */
export interface Host {
  workers?(): Workers;
  /** Hears that a graph is being solved and, if the work is quadratic, what fraction is done. */
  onSolving?(fraction?: number): void;
}

export interface Workers {
  /** How many may run beside the main thread. */
  readonly most: number;
  /** The size of the input, as far as it is known in advance. */
  readonly expectedBytes: number;
  /** Whether the user has asked for them, and so gets them on less input. */
  readonly areRequested: boolean;
  /** One that runs `serveReading`, or one that passes its message to `serveSearch`. */
  start(job: "reading" | "search"): Port;
}

/** One end of the line between two threads. */
export interface Port {
  onmessage: ((event: MessageEvent) => void) | null;
  postMessage(message: unknown): void;
  terminate(): void;
}
