import { counted } from "../../core/wording.ts";
import type { ReadOptions } from "../options.ts";
import type { Doubt } from "./reading.ts";

/** The doubt about comments that have as many cells as a row. */
export function commentDoubts(count: number, line: number, { comments }: ReadOptions): Doubt[] {
  if (count === 0 || comments) return [];
  return [{
    message: `skipped ${counted(count, "comment")} shaped like a row; if a name starts with # ` +
      "or %, put quotes around it or pass --comments keep; --comments skip confirms",
    confirm: { comments: "skip" },
    line,
  }];
}
