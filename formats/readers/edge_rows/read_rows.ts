import { InputError } from "../../../diagnostics/errors.ts";
import { NONE } from "../../../graph/graph.ts";
import { counted, grouped } from "../../../diagnostics/wording.ts";
import type { GraphSink, ReadJob } from "../../reader.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import { commentDoubts } from "../../detect/comments.ts";
import { unitDoubts } from "../../detect/edges/odd_rows.ts";
import { addTally, type Tally } from "./tally.ts";
import { EdgeRowParser } from "./row_parser.ts";

/** Fewer rows than this are not worth a look at whether the block can be shared. */
const FEWEST_SHARED_ROWS = 1 << 14;
/** As in `1 2` and a line end. */
const FEWEST_ROW_BYTES = 4;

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
  const errors: unknown[] = [];
  try {
    await readBlocks(job, layout, sink, parser, promised?.rows ?? Infinity, onLastBlock);
  } catch (error) {
    errors.push(error);
  }
  const tally = parser.close();
  tally.marksSeen = job.input.scanner.marksSeen;
  for (const result of await job.helpers?.finish(sink) ?? []) {
    if (result instanceof Error) errors.push(result);
    else addTally(tally, result);
  }
  // The same error must win whichever threads met which.
  const lineOf = (error: unknown): number =>
    (error instanceof InputError ? error.line : undefined) ?? Number.MAX_VALUE;
  if (errors.length > 0) throw errors.sort((a, b) => lineOf(a) - lineOf(b))[0];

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

/** Gives each block to a helper that has room, or else reads it here. */
async function readBlocks(
  { input, helpers }: ReadJob,
  layout: EdgeLayout,
  sink: GraphSink,
  parser: EdgeRowParser,
  rowLimit: number,
  onLastBlock?: () => void,
): Promise<void> {
  const { scanner } = input;
  const { counts } = parser.tally;
  const rowsLeft = (): number => rowLimit - counts.rows - (helpers?.rowBound ?? 0);
  do {
    if (scanner.isLastBlock) onLastBlock?.();
    const block = scanner.block();
    if (helpers && scanner.kernel) {
      await helpers.collect(sink, false);
      const canShare = rowsLeft() > FEWEST_SHARED_ROWS && await helpers.hasRoom(block.length);
      const mayEndHere = helpers.rowBound > 0 && rowsLeft() <= block.length / FEWEST_ROW_BYTES;
      const lines = canShare || mayEndHere
        ? scanner.kernel.countPlainLines(scanner, layout.dialect.separator)
        : -1;
      const endsLater = lines >= 0 && lines < rowsLeft();
      if (canShare && endsLater) {
        helpers.take(layout, block, scanner.line, lines);
        scanner.position = scanner.end;
        scanner.line += lines;
        continue;
      }
      // To stop at the right row, this thread needs the helpers' exact count.
      if (mayEndHere && !endsLater) await helpers.collect(sink, true);
    }
    parser.read(scanner, counts.rows + rowsLeft());
  } while (rowsLeft() > 0 && !helpers?.failed && await input.refill());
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
