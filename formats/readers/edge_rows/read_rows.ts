import { InputError } from "../../../core/errors.ts";
import { NONE } from "../../../core/graph.ts";
import { counted, grouped } from "../../../core/wording.ts";
import { commentDoubts } from "../../detect/comments.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import { unitDoubts } from "../../detect/edges/odd_rows.ts";
import type { GraphSink, ReadJob, RowWork } from "../../reader.ts";
import { EdgeRowParser, usedColumns } from "./row_parser.ts";
import type { Tally } from "./tally.ts";

/** How many rows a header promised, and on which line. */
export interface RowCount {
  readonly rows: number;
  readonly line: number;
}

/**
 * Reads edge rows to the end of the input, or exactly as many as were promised. `onLastBlock` may
 * shorten the cursor's block before it is read.
 */
export async function readEdgeRows(
  job: ReadJob,
  layout: EdgeLayout,
  sink: GraphSink,
  promised?: RowCount,
  onLastBlock?: () => void,
): Promise<Tally> {
  const parser = new EdgeRowParser(layout, sink, job.options.plain);
  const { table } = job;
  const { cursor } = table;

  sink.rowSink?.takeNames(layout.names);
  table.use?.(usedColumns(layout), sink.rowSink !== undefined);
  while (true) {
    if (cursor.isLastBlock) onLastBlock?.();
    parser.read(cursor, promised?.rows ?? Infinity);
    const rowsLeft = (promised?.rows ?? Infinity) - parser.tally.counts.rows;
    if (rowsLeft === 0 || cursor.isLastBlock) break;
    const input = table as RowWork["input"];
    if (!await job.shareRows?.({ input, layout, parser, rowsLeft })) await table.refill();
  }
  const tally = parser.tally;
  if (promised && tally.counts.rows < promised.rows) {
    throw new InputError(
      `this line promises ${counted(promised.rows, "edge")}, but the input ends after ` +
        `${grouped(tally.counts.rows)}; ${job.table.whyShort()}`,
      promised.line,
    );
  }
  await job.endRows?.();
  if (layout.weight === NONE) sink.unweighted = true;
  report(job, layout, tally);
  return tally;
}

/** The error for a row that follows all the rows that were promised. */
export function extraRowError(line: number, promised: RowCount): InputError {
  return new InputError(
    `there are more rows than the ${counted(promised.rows, "edge")} promised on line ` +
      `${promised.line}`,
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

/** The line is infinite if it never comes again. Shards are expected to repeat theirs. */
export function warnOfRepeatedHeader(job: ReadJob, line: number): void {
  if (line === Infinity || job.options.merge) return;
  job.warn("the header comes again; all the rows are read as one graph", line);
}

function report(job: ReadJob, layout: EdgeLayout, { counts, firstLines }: Tally): void {
  const { table: { cursor }, options } = job;
  cursor.legacyLine = Math.min(cursor.legacyLine, firstLines.legacyText);
  warnOfMissingWeights(job, counts.missing, firstLines.missing);
  job.adopt({
    doubts: [
      ...commentDoubts(counts.commented, firstLines.commented, options),
      ...unitDoubts(layout, firstLines.otherUnit),
    ],
  });
  // Our own trees are joined end to end on purpose.
  if (String(layout.names) !== "source,target,weight" || !layout.guarded) {
    warnOfRepeatedHeader(job, firstLines.repeatedHeader);
  }
}
