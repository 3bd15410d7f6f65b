/** Cytoscape's SIF: a node, a kind of interaction, and one or more other nodes. Every weight is 1. */
import { InputError, onLine } from "../../core/errors.ts";
import { checkItemCount, MAX_DOCUMENT_ITEMS } from "../../core/limits.ts";
import { EdgeBatch } from "../edge_batch.ts";
import type { TextJob } from "../reader.ts";
import { eachLine } from "./documents/lines.ts";

export async function readSif(job: TextJob): Promise<void> {
  const text = await job.input.text("SIF");
  // One tab anywhere makes spaces part of the names.
  const separator = text.includes("\t") ? / *\t\s*/ : / +/;
  const sink = job.newGraph();
  const batch = new EdgeBatch(sink);
  let itemCount = 0;
  for (const [row, line] of eachLine(text)) {
    const [source, kind, ...targets] = row.split(separator, MAX_DOCUMENT_ITEMS + 3);
    if (kind !== undefined && targets.length === 0) {
      throw new InputError(
        "a row of SIF is one node, or a node, an interaction and its targets",
        line,
      );
    }
    onLine(line, () => {
      checkItemCount(itemCount += Math.max(1, targets.length));
      const key = sink.vertices.add(source);
      for (const target of targets) batch.add(key, sink.vertices.add(target), 1);
    });
  }
  batch.flush();
  sink.unweighted = true;
  job.adopt({ summary: "sif: every weight 1" });
}
