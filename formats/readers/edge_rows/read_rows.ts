import { InputError } from "../../../core/errors.ts";
import { NONE } from "../../../core/graph.ts";
import { counted, grouped } from "../../../core/wording.ts";
import type { GraphSink, ReadJob } from "../../reader.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import { commentDoubts } from "../../detect/comments.ts";
import { unitDoubts } from "../../detect/edges/odd_rows.ts";
import type { Tally } from "./tally.ts";
import { EdgeRowParser } from "./row_parser.ts";

/** How many rows a header promised, and on which line. */
export interface RowCount {
  readonly rows: number;
  readonly line: number;
  /** What to add to the error if fewer come. */
  readonly advice?: string;
}

/**
 * Reads edge rows to the end of the input, or exactly as many as were promised. `onLastBlock` may
 * shorten the scanner's block before it is read.
 */
export async function readEdgeRows(
  job: ReadJob,
  layout: EdgeLayout,
  sink: GraphSink,
  promised?: RowCount,
  onLastBlock?: () => void,
): Promise<Tally> {
  const parser = new EdgeRowParser(layout, sink);
  const { input } = job;
  const { scanner } = input;
  const used = [layout.source, layout.target, layout.weight, layout.unit?.column ?? NONE];
  input.source.useOnly?.(used.filter((column) => column !== NONE));
  while (true) {
    if (scanner.isLastBlock) onLastBlock?.();
    parser.read(scanner, promised?.rows ?? Infinity);
    const rowsLeft = (promised?.rows ?? Infinity) - parser.tally.counts.rows;
    if (rowsLeft === 0 || scanner.isLastBlock) break;
    if (!await job.shareRows?.({ input, layout, parser, rowsLeft })) await input.refill();
  }
  const tally = parser.tally;
  if (promised && tally.counts.rows < promised.rows) {
    throw new InputError(
      `this line promises ${counted(promised.rows, "edge")}, but the input ends after ` +
        `${grouped(tally.counts.rows)}; ${job.input.whyShort()}${promised.advice ?? ""}`,
      promised.line,
    );
  }
  if (layout.weight === NONE) sink.unweighted = true;
  report(job, layout, tally);
  return tally;
}

/** The error for a row that follows all the rows that were promised. */
export function extraRowError(line: number, promised: RowCount): InputError {
  return new InputError(
    `there are more rows than the ${counted(promised.rows, "edge")} promised on line ` +
      `${promised.line}${promised.advice ?? ""}`,
    line,
  );
}

export function warnOfMissingWeights(job: ReadJob, count: number, line?: number): void {
  if (count === 0) return;
  job.warn(
    count === 1
      ? "1 edge has no weight, and counts as no edge"
      : `${grouped(count)} edges have no weight, and count as no edge; this is the first`,
    line,
  );
}

function report(job: ReadJob, layout: EdgeLayout, { counts, firstLines }: Tally): void {
  const { input: { scanner }, options } = job;
  scanner.legacyLine = Math.min(scanner.legacyLine, firstLines.legacyText);
  warnOfMissingWeights(job, counts.missing, firstLines.missing);
  job.adopt({
    doubts: [
      ...commentDoubts(counts.commented, firstLines.commented, options),
      ...unitDoubts(layout, firstLines.otherUnit),
    ],
  });
  // Shards and our own trees are joined end to end on purpose.
  if (firstLines.repeatedHeader < Infinity && !options.merge && !layout.guarded) {
    job.warn(
      "the header comes again; all the rows are read as one graph",
      firstLines.repeatedHeader,
    );
  }
}
