/**
 * Input that cannot be read as a graph. The message gives the file, the line and the cause.
 *
 * @example
 * ```ts
 * import { InputError, readGraphs } from "@lexmst/lexmst";
 *
 * await readGraphs("1 2 5\n2 3 five\n").catch((error) => {
 *   if (error instanceof InputError) console.log(error.line); // 2
 * });
 * ```
 */
export class InputError extends Error {
  /** Always `"InputError"`. */
  override name = "InputError";
  /** What is wrong, without the place. */
  readonly reason: string;
  /** The line at fault, counted from 1, if one line is. */
  readonly line: number | undefined;
  /** The input's name, if it has one. */
  readonly file: string | undefined;

  /** Builds the message from the cause and whatever is known of the place. */
  constructor(reason: string, line?: number, file?: string) {
    super(locate(reason, line, file));
    this.reason = reason;
    this.line = line;
    this.file = file;
  }
}

/** A request that cannot be carried out: an unknown name, a bad option, a plugin that fails. */
export class UsageError extends Error {
  override name = "UsageError";
}

/** A plugin returned something other than a minimum spanning forest. */
export class WrongAnswerError extends Error {
  override name = "WrongAnswerError";
}

/** Puts the place before a message, in the form editors can jump to. */
export function locate(message: string, line?: number, file?: string): string {
  if (line === undefined) return file === undefined ? message : `${file}: ${message}`;
  return file === undefined ? `line ${line}: ${message}` : `${file}:${line}: ${message}`;
}

/** Adds the line or file to an input error that was raised where they were not known. */
export function placed(error: unknown, line?: number, file?: string): unknown {
  if (!(error instanceof InputError)) return error;
  return new InputError(error.reason, error.line ?? line, error.file ?? file);
}

/** The message of anything that was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs some work, and puts its line on an error. The line may be costly to find. */
export function onLine<Result>(
  line: number | (() => number | undefined),
  work: () => Result,
): Result {
  try {
    return work();
  } catch (error) {
    throw placed(error, typeof line === "number" ? line : line());
  }
}
