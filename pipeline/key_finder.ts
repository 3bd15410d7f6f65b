import { FIRST_LABEL_KEY, labelText } from "../core/label.ts";
import type { Spans } from "../core/labels/table.ts";
import { thresholds } from "../core/thresholds.ts";
import { MOST_MAP_ENTRIES, type VertexTable } from "../core/vertex_table.ts";

/** Gives the keys of labels as a program gives them, a batch at a time. */
export function keyFinder(vertices: VertexTable): (labels: unknown[]) => Int32Array {
  // Most come many times, and are checked only once.
  const known = new Map<unknown, number>();
  const keyOf = (label: unknown): number => {
    if (typeof label === "number" && label === (label & FIRST_LABEL_KEY - 1)) {
      vertices.include(label);
      return label;
    }
    let key = known.get(label);
    if (key === undefined) {
      key = vertices.add(labelText(label));
      if (known.size < MOST_MAP_ENTRIES) known.set(label, key);
    }
    return key;
  };
  return (labels) => {
    const keys = new Int32Array(labels.length);
    // A large map waits on memory at each look-up, while the label table's waits overlap.
    const spans = known.size >= thresholds.tableLabels && asciiSpans(labels);
    if (spans) vertices.addSpelled(spans, keys, (at) => labels[at] as string);
    else labels.forEach((label, at) => keys[at] = keyOf(label));
    return keys;
  };
}

/** Some labels end to end, if all are ASCII text. */
function asciiSpans(labels: unknown[]): Spans | undefined {
  const bounds = new Int32Array(labels.length + 1);
  for (let at = 0; at < labels.length; at++) {
    const label = labels[at];
    if (typeof label !== "string" || !label) return;
    bounds[at + 1] = bounds[at] + label.length;
  }
  const bytes = new TextEncoder().encode(labels.join(""));
  if (bytes.length > bounds.at(-1)!) return;
  return { bytes, starts: bounds.subarray(0, -1), ends: bounds.subarray(1) };
}
