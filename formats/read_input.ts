/** Takes an input through the two steps: decide how it is to be read, then read it that way. */
import { InputError, Misfit } from "../core/errors.ts";
import { reviewText } from "./detect/decimal_mark.ts";
import { detect } from "./detect/detect.ts";
import type { Reading } from "./detect/reading.ts";
import type { Sample } from "./detect/sample.ts";
import {
  announcedFormat,
  chooseSheet,
  knownOf,
  sampleOfText,
  sampleOfTyped,
} from "./detect/source.ts";
import type { DetectOptions } from "./options.ts";
import type { ReadJob, TextJob } from "./reader.ts";
import { readers } from "./readers/registry.ts";
import { containerOf } from "./tables/registry.ts";
import { TypedInput } from "./tables/typed_input.ts";
import type { TypedTable } from "./tables/typed_table.ts";
import type { ByteSource } from "./text/byte_source.ts";
import { decoded, unzipped } from "./text/decoding.ts";
import { Input } from "./text/input.ts";

/** Text, or the tables of a binary file. Only a workbook has several. */
export type Source = Input | readonly TypedTable[];

/** A job before it has its table, and those who want to hear how that goes. */
export interface ReadContext extends Omit<ReadJob, "table"> {
  /** Hears of a typed table, and of its first rows. */
  enter(head: TypedTable): void;
  /** Hears what detection sees, and then what it decides. */
  notice(sample: Sample): void;
  begin(reading: Reading): void;
  /** Tells of the doubts so far, if the input is long enough for that to be worth doing early. */
  advise(): Promise<void>;
  /** Whether a table's first rows read well. */
  readsWell(head: TypedTable): Promise<boolean>;
}

export async function openSource(bytes: ByteSource, options: DetectOptions): Promise<Source> {
  const [start, resume] = await unzipped(bytes);
  const container = containerOf(start, options);
  if (container) return container.open(resume(0), options);
  const input = await Input.open(decoded([start, resume], options.encoding));
  if (!options.plain) input.allowKernel();
  return input;
}

/** Reads a source's graphs. False if it holds nothing but blanks and comments. */
export async function readSource(source: Source, context: ReadContext): Promise<boolean> {
  if (await readAnnounced(source, context)) return true;
  return readRows(...await openTable(source, context), context);
}

/** Reads a source whose format's own rules decide it all. False if it is a table, which is left as it was. */
export async function readAnnounced(input: Source, context: ReadContext): Promise<boolean> {
  const asked = context.options.from === undefined ? undefined : readers.get(context.options.from);
  const reader = input instanceof Input &&
    await announcedFormat(input, readers.all(), { ...context.options, from: asked?.name });
  if (!reader) return false;
  const { name } = reader;
  const readTable = async (table: TypedTable): Promise<void> => {
    await readRows(...await openTable([table], context), context, name);
  };
  const job: TextJob = { ...context, input, table: input, readTable };
  context.begin({
    format: name,
    plan: undefined,
    summary: name,
    options: { from: name },
    evidence: [],
    doubts: [],
  });
  await reader.read(job, undefined as never);
  job.adopt({ doubts: reviewText(input.cursor) });
  return true;
}

/** A job on a source's table, and its first rows, unless it has none. */
export async function openTable(
  source: Source,
  context: ReadContext,
): Promise<[ReadJob, Sample | undefined]> {
  const { skip = 0 } = context.options;
  if (!Number.isInteger(skip) || skip < 0) {
    throw new InputError("skip must be a whole number of lines");
  }
  if (source instanceof Input) {
    return [{ ...context, table: source }, await sampleOfText(source, context.options)];
  }
  const { table, doubts } = await chooseSheet(source, context.readsWell);
  const input = new TypedInput(table);
  const head = await input.head();
  context.enter(head);
  context.adopt({ doubts });
  const options = knownOf(table, context.options);
  const job = { ...context, table: input, options };
  return [table.lineOf ? withTrueLines(job, table) : job, await sampleOfTyped(head, options)];
}

/** `within` is the format of any text that holds the table. Its edges go by that name. */
async function readRows(
  job: ReadJob,
  sample: Sample | undefined,
  context: ReadContext,
  within?: string,
): Promise<boolean> {
  if (!sample) return false;
  context.notice(sample);
  try {
    const { from } = job.options;
    const found = await detect(sample, { ...job.options, from: from && readers.get(from).name });
    const format = within && found.format === "edge-list" ? within : found.format;
    context.begin({ ...found, format, options: { ...found.options, from: format }, doubts: [] });
    job.adopt({ doubts: found.doubts });
    await context.advise();
    await readers.get(found.format).read(job as TextJob, found.plan as never);
  } catch (error) {
    if (!(error instanceof InputError && job.table instanceof TypedInput)) throw error;
    throw new Misfit(
      error.reason,
      trueLine(job.table.table, error.line),
      error instanceof Misfit ? error.changes : [],
    );
  }
  job.adopt({ doubts: reviewText(job.table.cursor) });
  return true;
}

/** A job whose messages give the lines of the file, rather than of the table within it. */
function withTrueLines(job: ReadJob, table: TypedTable): ReadJob {
  return {
    ...job,
    warn: (message, line) => job.warn(message, trueLine(table, line)),
    adopt: ({ doubts, ...rest }) =>
      job.adopt({
        ...rest,
        doubts: doubts?.map((doubt) => ({ ...doubt, line: trueLine(table, doubt.line) })),
      }),
  };
}

function trueLine({ lineOf, names }: TypedTable, line: number | undefined): number | undefined {
  return lineOf && line && line < Infinity ? lineOf(Math.max(0, line - (names ? 2 : 1))) : line;
}
