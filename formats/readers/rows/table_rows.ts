/** What the tables of points and of profiles have in common. */
import { counted } from "../../../core/wording.ts";
import { commentDoubts } from "../../detect/comments.ts";
import type { RowsPlan } from "../../detect/rows/plan.ts";
import type { ReadJob } from "../../reader.ts";
import { SPACE } from "../../text/ascii.ts";
import { splitComment } from "../../text/scanner.ts";

export interface RowTaker {
  /** Takes what rows it can straight from the kernel. False if it took none. */
  takeQuickly(): boolean;
  /** Takes the row that the scanner has just split. */
  take(): void;
}

export async function readTableRows(
  job: ReadJob,
  { dialect, firstLine, width }: RowsPlan,
  taker: RowTaker,
): Promise<void> {
  const { input } = job;
  const { scanner } = input;
  const comments: number[] = [];
  await input.skipTo(firstLine, dialect);
  scanner.onComment = (start, end) => {
    const isLikeRow = scanner.bytes[start + 1] > SPACE &&
      splitComment(scanner.decode(start, end, scanner.line), dialect).length === width;
    if (isLikeRow) comments.push(scanner.line);
  };
  do {
    while (scanner.position < scanner.end) {
      if (scanner.rowKernel && taker.takeQuickly()) continue;
      if (!scanner.nextRow()) break;
      if (scanner.width > width) {
        throw scanner.error(
          `this row has ${counted(scanner.width, "cell")} where ${width} are expected`,
        );
      }
      taker.take();
    }
  } while (await input.refill());
  job.adopt({ doubts: commentDoubts(comments.length, comments[0], job.options) });
}
