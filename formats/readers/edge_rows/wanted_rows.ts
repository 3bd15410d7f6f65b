/** Hands a row sink the rows that it wants. */
import { NONE } from "../../../core/graph.ts";
import type { EdgeLayout } from "../../detect/edges/layout.ts";
import type { Edges } from "../../edge_batch.ts";
import type { RowSink } from "../../reader.ts";
import type { Cursor } from "../../table.ts";
import { unguard } from "../../text/quoting.ts";
import { Scanner } from "../../text/scanner.ts";

/** Offers the cursor's row as that of an edge, unless this is `NONE`. */
export function takeRow({ rows }: RowSink, layout: EdgeLayout, cursor: Cursor, edge: number): void {
  if (edge === NONE) return;
  const scanner = cursor instanceof Scanner && cursor.kernel && cursor;
  for (let cell = 0; cell < layout.width; cell++) {
    if (scanner && scanner.packIfPlain(cell, rows)) continue;
    rows.addCell(layout.guarded ? unguard(cursor.text(cell)) : cursor.text(cell));
  }
  rows.endRow(edge, layout);
}

/** The same for the edges that a short cut has just read, from `position` on. Few are wanted. */
export function takeWantedRows(
  sink: RowSink,
  layout: EdgeLayout,
  cursor: Cursor,
  position: number,
  { count, source, target, weight, likely = sink.index.sift(weight, count) }: SiftedEdges,
): void {
  const edges = new Int32Array(likely.length);
  for (let at = 0; at < likely.length; at++) {
    edges[at] = sink.index.find(source[likely[at]], target[likely[at]], weight[likely[at]]);
  }
  let wanted = 0;
  for (let at = 0; at < likely.length; at++) {
    if (edges[at] === NONE) continue;
    likely[wanted] = likely[at];
    edges[wanted++] = edges[at];
  }
  const take = (pick: number): void => takeRow(sink, layout, cursor, edges[pick]);
  cursor.revisit(position, count, likely.subarray(0, wanted), take);
}

/** If `likely` is set, only the edges that it lists have their ends. */
export type SiftedEdges = Edges & { readonly likely?: Int32Array };
