/** Clusters as a table, as CSV and as JSON. */
import { type Clustering, membersOf } from "../../analysis/clusters.ts";
import type { Numbering } from "../../core/numbering.ts";
import { COMMA, LF, TAB } from "../text/ascii.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";
import { JSON_LABEL } from "./json.ts";
import { CSV_CELL, FIRST_TSV_CELL } from "./tables.ts";

export interface Grouping extends Clustering {
  readonly vertices: Numbering;
  /** By cluster, its number, unless they just count from 1. */
  readonly numbers?: readonly number[];
}

/** For each graph, a grouping for each cut. With `names` for a header it is CSV. */
export function* writeClusterRows(
  groupings: readonly Grouping[][],
  names?: readonly string[],
): Generator<Chunk> {
  const out = new TextBuffer();
  for (const [index, byRule] of groupings.entries()) {
    const [{ vertices }] = byRule;
    if (index > 0) out.byte(LF);
    if (names) out.text(`${names.join()}\n`);
    yield* out.each(vertices.count, (vertex) => {
      out.label(vertices, vertex, names ? CSV_CELL : FIRST_TSV_CELL);
      for (const { clusterOf, numbers } of byRule) {
        out.byte(names ? COMMA : TAB);
        out.number(numbers?.[clusterOf[vertex]] ?? clusterOf[vertex] + 1);
      }
      out.byte(LF);
    });
  }
  yield out.take();
}

export function* writeClusterJson(groupings: readonly Grouping[]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const grouping of groupings) {
    const members = membersOf(grouping);
    out.text(`{"count":${grouping.count},"clusters":[`);
    yield* out.each(members.length, (index) => {
      members[index].forEach((vertex, place) => {
        out.text(place > 0 ? "," : index > 0 ? ",[" : "[");
        out.label(grouping.vertices, vertex, JSON_LABEL);
      });
      out.text("]");
    });
    out.text(grouping.numbers ? `],"numbers":[${grouping.numbers.join()}]}\n` : "]}\n");
  }
  yield out.take();
}
