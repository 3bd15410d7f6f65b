/** Picks an input's reader, and runs it. */

import { startsLikeOwnOutput } from "./own_output.ts";
import type { Reader, ReadJob } from "./reader.ts";
import { readers, TABLE_READERS } from "./readers/registry.ts";
import { sampleTable } from "./table/sample.ts";
import type { Input } from "./text/input.ts";

/** The reader that was asked for, or that the content calls for. Undefined for an empty input. */
export async function chooseReader(job: ReadJob): Promise<Reader | undefined> {
  const { input, options } = job;
  const asked = options.from === undefined ? undefined : readers.get(options.from);
  const { isLastBlock, end } = input.scanner;
  if (isLastBlock && end <= input.head.length + 1 && !input.head.trim()) return undefined;
  if (asked && !TABLE_READERS.includes(asked)) return asked;
  if (!asked) {
    const reader = await chooseDocumentReader(job);
    if (reader) return reader;
  } else if (!isPlainlyTable(input)) (await import("./foreign.ts")).refuseBinary(input);

  // With no rows, either there are only comments, or asking for one throws the reason.
  if ((await sampleTable(input)).rows.length === 0 && !await input.nextRow()) return undefined;
  for (const reader of asked ? [] : TABLE_READERS) if (await reader.detect(job)) return reader;
  return asked;
}

/** The reader of a format that announces itself, or undefined for a plain table. */
export async function chooseDocumentReader(job: ReadJob): Promise<Reader | undefined> {
  const isTable = isPlainlyTable(job.input);
  // Plugins, which were added last, get the first look.
  for (const reader of readers.all().reverse()) {
    if (TABLE_READERS.includes(reader) || (isTable && !reader.isPlugin)) continue;
    if (await reader.detect(job)) return reader;
  }
  if (isTable) return undefined;
  const { refuseBinary, refuseForeignText } = await import("./foreign.ts");
  refuseBinary(job.input);
  refuseForeignText(job.input);
  return undefined;
}

/** Nothing but digits at the start, or a tree of ours, whose labels could pass for anything. */
function isPlainlyTable({ head }: Input): boolean {
  return /^\s*\d[\d\s]*$/.test(head.slice(0, 256)) || startsLikeOwnOutput(head);
}

/** Reads the input with a reader, and warns if any of it was not UTF-8. */
export async function readWith(reader: Pick<Reader, "read">, job: ReadJob): Promise<void> {
  await reader.read(job);
  const { legacyLine } = job.input.scanner;
  if (legacyLine === Infinity) return;
  job.warn(
    "this text is not UTF-8, and was read as Windows-1252; pass --encoding if names look wrong",
    legacyLine,
  );
}
