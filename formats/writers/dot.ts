/** Graphviz's DOT language. */
import { type Forest, totalOf, weightOf } from "../../core/network.ts";
import { visible } from "../../core/wording.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";

export function* writeDot(forests: readonly Forest[]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const forest of forests) {
    const { vertices, graph } = forest;
    const id = (vertex: number): string => nodeId(vertices.label(vertex));
    out.text(`graph {\n  label="Total ${totalOf(forest)}";\n`);
    yield* out.each(vertices.count, (vertex) => {
      const shown = shownLabel(vertices.label(vertex));
      out.text(`  ${id(vertex)}${shown === id(vertex) ? "" : ` [label=${shown}]`};\n`);
    });
    // Graphviz's own `weight` steers the layout, and must be a whole number.
    yield* out.each(graph.edgeCount, (edge) =>
      out.text(
        `  ${id(graph.source[edge])} -- ${id(graph.target[edge])} ` +
          `[label="${weightOf(forest, edge)}"];\n`,
      ));
    out.text("}\n");
  }
  yield out.take();
}

/** Distinct for distinct labels. Graphviz keeps names that start with % for itself. */
function nodeId(label: string): string {
  return `"${visible(label.replace(/[\\"]|^%/g, "\\$&"))}"`;
}

/** Graphviz expands both backslash escapes and HTML entities in a label. */
function shownLabel(label: string): string {
  return `"${visible(label).replace(/[\\"]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
