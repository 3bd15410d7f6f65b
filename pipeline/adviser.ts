import { type Alternative, InputError, Misfit } from "../core/errors.ts";
import {
  changesFor,
  describeAlternatives,
  findAlternatives,
  MOST_ALTERNATIVES,
  NOT_RECOGNISED,
  type Trial,
} from "../formats/detect/alternatives.ts";
import { DECISIVE } from "../formats/detect/evidence.ts";
import type { Sample } from "../formats/detect/sample.ts";
import { readingOptionsOf, type ReadOptions } from "../formats/options.ts";
import type { Source } from "../formats/read_input.ts";
import { TypedInput } from "../formats/tables/typed_input.ts";
import type { TypedTable } from "../formats/tables/typed_table.ts";
import { sourceOf } from "../formats/text/byte_source.ts";
import { Input } from "../formats/text/input.ts";
import type { ReadingLog } from "./reading_log.ts";

/** Trials are limited by their number, and by the bytes that they read together. */
const MOST_TRIALS = 40;
const MOST_TRIED_BYTES = 1 << 21;

/** Keeps an input's first rows, and puts the readings that work on them below its doubts and errors. */
export class Adviser {
  readonly #log: ReadingLog;
  readonly #given: ReadOptions;
  readonly #attempt: (source: Source, options: ReadOptions) => Promise<Trial>;
  readonly #text: { bytes: Uint8Array; isPartial: boolean } | undefined;
  readonly #sheets: readonly TypedTable[] = [];
  #head: TypedTable | undefined;
  #sample: Sample | undefined;

  constructor(
    source: Source,
    log: ReadingLog,
    given: ReadOptions,
    attempt: (source: Source, options: ReadOptions) => Promise<Trial>,
  ) {
    this.#log = log;
    this.#given = readingOptionsOf(given);
    this.#attempt = attempt;
    if (source instanceof Input) this.#text = source.firstLines();
    else this.#sheets = source;
  }

  enter(head: TypedTable): void {
    this.#head = head;
  }

  notice(sample: Sample): void {
    this.#sample = sample;
  }

  /** Nobody should wait for the end of a long input to hear that its start is in doubt. */
  async tellDoubtsEarly(): Promise<void> {
    if ((this.#head ?? this.#text)?.isPartial) await this.tellDoubts();
  }

  async tellDoubts(): Promise<void> {
    const log = this.#log;
    const doubts = log.untold;
    if (doubts.length === 0) return;
    const isGrave = doubts.some(({ isGrave }) => isGrave);
    const found = await this.#find(doubts.flatMap(changesFor), isGrave, log.options);
    log.alternatives.push(...found.slice(0, MOST_ALTERNATIVES - log.alternatives.length));
    log.tellDoubts(describeAlternatives(found) || (isGrave ? NOT_RECOGNISED : ""));
  }

  /** An error, with any readings that do not meet it. */
  async advised(error: unknown): Promise<unknown> {
    if (!(error instanceof InputError)) return error;
    const sample = this.#sample;
    // A fault far below good rows is one of that row, and not of the reading.
    const isOfReading = !!sample && !this.#log.isStrictlyRefused &&
      (error.line ?? 0) <= sample.rows[Math.min(sample.rows.length - 1, 40)].line + 1;
    const changes = [
      ...error instanceof Misfit ? error.changes : [],
      ...this.#log.untold.flatMap(changesFor),
    ];
    error.alternatives = await this.#find(changes, isOfReading);
    // Where the format is beyond doubt, the fault is in a cell.
    const isUnknown = isOfReading && this.#log.score < DECISIVE;
    error.advice = describeAlternatives(error.alternatives) || (isUnknown ? NOT_RECOGNISED : "");
    return error;
  }

  #find(
    changes: readonly ReadOptions[],
    isBroad: boolean,
    taken?: ReadOptions,
  ): Promise<Alternative[]> {
    const text = this.#text;
    const usesText = text && !(text.isPartial && this.#head);
    const sheets = isBroad && this.#sheets.length > 1
      ? this.#sheets.slice(0, 8).map(({ sheet }) => ({ sheet }))
      : [];
    return findAlternatives({
      given: { ...this.#head?.fixed, ...this.#given },
      taken,
      changes: [...changes, ...sheets],
      sample: isBroad ? this.#sample : undefined,
      mostTrials: Math.min(MOST_TRIALS, usesText ? MOST_TRIED_BYTES / text.bytes.length : Infinity),
      attempt: async (options) => {
        if (usesText) {
          return this.#attempt(await Input.open(sourceOf([text.bytes]), text.isPartial), options);
        }
        const sheet = this.#sheets.find(({ sheet }) =>
          sheet !== this.#head?.sheet && sheet === options.sheet
        );
        const head = sheet ? await new TypedInput(sheet).head().catch(() => undefined) : this.#head;
        return head ? this.#attempt([head], options) : { changes: [] };
      },
    });
  }
}
