import type { VertexTable } from "../../../core/vertex_table.ts";
import { type EndColumns, mayBeTotals, totalsLabelOf } from "../../detect/edges/odd_rows.ts";
import { totalsDoubt } from "../../detect/totals.ts";
import type { ReadJob } from "../../reader.ts";
import type { Cursor } from "../../table.ts";

/** Reads to the cursor's end, and returns how many rows it took. It must announce the last block. */
export type ReadRows = (onLastBlock?: () => void) => Promise<number>;

/** Reads rows of edges. A last row that may be totals waits until the others' vertices are known. */
export async function readAboveTotals(
  job: ReadJob,
  { columns, vertices, isSortedTree }: {
    columns: EndColumns;
    vertices: VertexTable;
    isSortedTree: boolean;
  },
  read: ReadRows,
): Promise<void> {
  const { table: { cursor }, options } = job;
  let held: ReturnType<Cursor["holdLastRow"]>;
  const rowsAbove = await read(() => {
    held = cursor.holdLastRow((row) => mayBeTotals(row, options));
  });
  if (!held) return;
  held.release();
  if (options.totals === "skip") return;
  const isVertex = (label: string): boolean => vertices.has(label);
  const label = totalsLabelOf(held, columns, { isSortedTree, rowsAbove, isVertex });
  if (label === undefined) await read();
  else if (cursor.nextRow()) job.adopt({ doubts: [totalsDoubt("row", label, cursor.rowLine)] });
}
