import { refuseBinary, refuseForeignText } from "./foreign.ts";
import { startsLikeOwnOutput } from "./own_output.ts";
import type { Reader, ReadJob } from "./reader.ts";
import { readers, TABLE_READERS } from "./readers/registry.ts";
import { sampleTable } from "./table/sample.ts";

/** The reader that was asked for, or that the content calls for. Undefined for an empty input. */
export async function chooseReader(job: ReadJob): Promise<Reader | undefined> {
  const { input, options } = job;
  const asked = options.from === undefined ? undefined : readers.get(options.from);
  if (
    input.scanner.isLastBlock && input.scanner.end < input.head.length + 4 && !input.head.trim()
  ) {
    return undefined;
  }
  if (asked && !TABLE_READERS.includes(asked)) return asked;
  if (!startsLikeOwnOutput(input.head)) {
    // Plugins, which were added last, get the first look.
    for (const reader of asked ? [] : readers.all().reverse()) {
      if (!TABLE_READERS.includes(reader) && await reader.detect(job)) return reader;
    }
    refuseBinary(input);
    if (!asked) refuseForeignText(input);
  }
  if ((await sampleTable(input)).rows.length === 0) {
    // Either there are only comments, or this throws the reason why no row could be split.
    if (!await input.nextRow()) return undefined;
  }
  for (const reader of asked ? [] : TABLE_READERS) if (await reader.detect(job)) return reader;
  return asked;
}

/** Reads the input with a reader, and warns if any of it was not UTF-8. */
export async function readWith(reader: Reader, job: ReadJob): Promise<void> {
  try {
    await reader.read(job);
  } finally {
    const { legacyLine } = job.input.scanner;
    if (legacyLine < Infinity) {
      job.warn(
        "this text is not UTF-8, and was read as Windows-1252; pass --encoding if names look wrong",
        legacyLine,
      );
    }
  }
}
