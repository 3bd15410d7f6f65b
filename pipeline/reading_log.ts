import { InputError, locate } from "../core/errors.ts";
import type { Unpacked } from "../formats/containers/container.ts";
import type { Decision, Doubt } from "../formats/detect/reading.ts";
import { flagOf, readingOptionsOf, type ReadOptions } from "../formats/options.ts";
import type { Network } from "../core/network.ts";
import { showsSign } from "../formats/detect/tree_signs.ts";

/** A doubt as users and programs get it. */
export interface ReportedDoubt {
  /** What was decided, and what else it could be. */
  message: string;
  /** The flag that settles it, such as `"--weight"`. */
  flag: string;
  /** The line it is about, if one is. */
  line: number | null;
}

/** All that is decided about one input, and the one way by which its doubts reach the user. */
export class ReadingLog {
  readonly file: string | undefined;
  format = "";
  isOwnOutput = false;
  /** Whether it gave rows and a metric, rather than edges. */
  holdsRows = false;
  /** The options that would fix the reading, and leave no doubt. */
  options: ReadOptions;
  readonly evidence = new Set<string>();
  readonly doubts: ReportedDoubt[] = [];
  /** What else was noticed, which no flag would change. */
  readonly warnings: string[] = [];
  readonly #summary = new Set<string>();
  #container = "";
  readonly #given: ReadOptions;
  readonly #emit: (message: string) => void;
  readonly #said = new Set<string>();
  /** Doubts that wait for the tree. */
  #pending: Doubt[] = [];

  constructor(file: string | undefined, given: ReadOptions, emit: (message: string) => void) {
    this.file = file;
    this.#given = given;
    this.#emit = emit;
    this.options = readingOptionsOf(given);
  }

  /** The reading in one line. */
  get summary(): string {
    return this.#container + [...this.#summary].slice(0, 3).join("; ");
  }

  /** Says that the input is a table within a workbook or the like. */
  enter({ summary, options, warning }: Unpacked): void {
    this.#container = `${summary}: `;
    this.adopt({ options });
    if (warning) this.warn(warning);
  }

  adopt({ summary, options, evidence = [], doubts = [] }: Partial<Decision>): void {
    // A reader that says more of its format replaces the bare name.
    if (summary?.startsWith(`${this.format}:`)) this.#summary.delete(this.format);
    if (summary) this.#summary.add(summary);
    if (options) this.options = { ...this.options, ...readingOptionsOf(options) };
    for (const name of evidence) this.evidence.add(name);
    for (const doubt of doubts) {
      if (doubt.onlyIf) this.#pending.push(doubt);
      else this.#raise(doubt);
    }
  }

  warn(message: string, line?: number): void {
    if (this.#say(message, line)) this.warnings.push(locate(message, line));
  }

  /** Returns whether it was news: a hundred cases with one fault need one warning. */
  #say(message: string, line?: number): boolean {
    if (this.#said.has(message)) return false;
    this.#said.add(message);
    this.#emit(locate(message, line, this.file));
    return true;
  }

  /** Settles the doubts that waited for a graph's forest, or forgets them if there is none. */
  review(forestOf?: () => Network): void {
    const pending = this.#pending;
    if (pending.length === 0) return;
    this.#pending = [];
    if (!forestOf) return;
    const forest = forestOf();
    for (const doubt of pending) if (showsSign(forest, doubt.onlyIf!)) this.#raise(doubt);
  }

  #raise({ message, confirm, flag = flagOf(Object.keys(confirm)[0]), line }: Doubt): void {
    if (this.#given.strict) {
      throw new InputError(`${message} (--strict allows no doubt)`, line, this.file);
    }
    this.options = { ...confirm, ...this.options };
    if (this.#say(message, line)) this.doubts.push({ message, flag, line: line ?? null });
  }
}
