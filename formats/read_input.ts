/** Takes an input through the two steps: decide how it is to be read, then read it that way. */
import { InputError } from "../core/errors.ts";
import { reviewDecimalMarks } from "./detect/decimal_mark.ts";
import { detect, isTableFormat } from "./detect/detect.ts";
import { splitTable } from "./detect/dialect.ts";
import { ownDialect } from "./detect/own_output.ts";
import type { Reading } from "./detect/reading.ts";
import { isDimacs, startsLikeOwnOutput } from "./detect/signatures.ts";
import type { Table } from "./detect/table.ts";
import { refuseBinary, refuseMetis, refuseUnsupportedText } from "./detect/unsupported_formats.ts";
import type { Reader, ReadJob } from "./reader.ts";
import { readers } from "./readers/registry.ts";
import { UNSETTLED } from "./text/weight_text.ts";

/** How an input is to be read; undefined if it holds nothing but blanks and comments. */
export async function readingOf(job: ReadJob): Promise<Reading | undefined> {
  const { input, options } = job;
  const asked = options.from === undefined ? undefined : readers.get(options.from);
  if (input.isBlank()) return undefined;
  const announced = asked ?? await announcedFormat(job);
  if (announced && !isTableFormat(announced.name)) return readingAs(announced);
  if (asked && !isPlainlyTable(input.head)) {
    refuseBinary(input.start);
  }
  const table = await tableOf(job);
  return table && await detect(table, { ...options, from: asked?.name });
}

/** The reader of a format that announces itself, or undefined for a table. */
export async function announcedFormat({ input }: ReadJob): Promise<Reader | undefined> {
  const isTable = isPlainlyTable(input.head);
  // Plugins, which were added last, get the first look.
  const reader = readers.all().findLast((reader) =>
    (reader.isPlugin || !isTable) && reader.recognizes?.(input.head)
  );
  if (reader || isTable) return reader;
  const isAllRemarks = /^\s*c/.test(input.head) && !/^[ \t]*[^c\s]/m.test(input.head);
  if (isAllRemarks && isDimacs(await input.findLine(/^[ \t]*[^c\s].*/m) ?? "")) {
    return readers.get("dimacs");
  }
  refuseBinary(input.start);
  refuseUnsupportedText(input.head);
  return undefined;
}

/** Such a format's own rules decide the rest, as it is read. */
export function readingAs({ name }: Reader): Reading {
  return {
    format: name,
    plan: undefined,
    summary: name,
    options: { from: name },
    evidence: [],
    doubts: [],
  };
}

/** The first rows as cells; undefined if there are none. */
export async function tableOf({ input, options }: ReadJob): Promise<Table | undefined> {
  const { skip = 0, comments } = options;
  if (!Number.isInteger(skip) || skip < 0) {
    throw new InputError("skip must be a whole number of lines");
  }
  await input.skipTo(skip + 1);
  const sample = await input.sample(comments === "keep");
  const own = startsLikeOwnOutput(sample.head) ? ownDialect(sample) : undefined;
  const table = splitTable(sample, options, own);
  if (table.rows.length > 0) return table;
  // Either there are only comments, or asking for a row throws the reason why none would split.
  input.scanner.dialect = table.dialect;
  if (await input.nextRow()) {
    throw input.scanner.error("a quote opens here, and does not close soon");
  }
  return undefined;
}

/** Carries out a reading. */
export async function readWith(reading: Reading, job: ReadJob): Promise<void> {
  job.adopt(reading);
  await readers.get(reading.format).read(job, reading.plan as never);
  reviewText(job);
}

/** Throws a failure again, unless the input is in a format that fails for that very reason. */
export function explained({ input }: ReadJob, error: unknown): never {
  if (error instanceof InputError) {
    refuseMetis(input.head);
  }
  throw error;
}

/** Applies the rules for encodings and decimal marks to all that the scanner has passed. */
export function reviewText(job: ReadJob): void {
  const { legacyLine, marksSeen, dialect } = job.input.scanner;
  if (dialect.decimalMark === UNSETTLED) {
    job.adopt({ doubts: reviewDecimalMarks(marksSeen, dialect) });
  }
  if (legacyLine === Infinity) return;
  job.adopt({
    doubts: [{
      message:
        "this text is not UTF-8, and was read as Windows-1252; pass --encoding if names look wrong",
      confirm: { encoding: "windows-1252" },
      line: legacyLine,
    }],
  });
}

/** Nothing but digits at the start, or a tree of ours, whose labels could pass for anything. */
function isPlainlyTable(head: string): boolean {
  return /^\s*\d[\d\s]*$/.test(head.slice(0, 256)) || startsLikeOwnOutput(head);
}
