/** Trees laid out for a person at a terminal. Programs get the writers' own forms. */
import { visible } from "../core/wording.ts";
import { type Forest, type Network, weightOf } from "../core/network.ts";
import { padded, widthOf } from "./terminal.ts";

const ROWS_AT_ONCE = 1000;
const LINE_WIDTH = 78;

export function* alignedEdges(forests: readonly Forest[]): Generator<string> {
  for (const [index, forest] of forests.entries()) {
    const { vertices, graph: { edgeCount, source, target } } = forest;
    const cells = (edge: number): string[] => [
      ...[source, target].map((ends) => visible(vertices.label(ends[edge]))),
      ...String(weightOf(forest, edge)).split(/(?=[.e])/),
    ];
    const widths = [0, 0, 0];
    for (let edge = 0; edge < edgeCount; edge++) {
      cells(edge).slice(0, 3).forEach((cell, at) =>
        widths[at] = Math.max(widths[at], widthOf(cell))
      );
    }
    let text = index > 0 ? "\n" : "";
    for (let edge = 0; edge < edgeCount; edge++) {
      const [u, v, whole, ...rest] = cells(edge);
      text += `${padded(u, widths[0])}  ${padded(v, widths[1])}  ${whole.padStart(widths[2])}${
        rest.join("")
      }\n`;
      if ((edge + 1) % ROWS_AT_ONCE > 0) continue;
      yield text;
      text = "";
    }
    yield text;
  }
}

/** One of several minimum trees: the first in full, and each other by how it differs from that. */
export function treeAmongOthers(
  network: Network,
  number: number,
  tree: Uint32Array,
  first: Uint32Array,
): string {
  const { vertices, graph: { source, target } } = network;
  const paragraph = (heading: string, edges: Uint32Array): string => {
    const lines = [heading];
    edges.forEach((edge, i) => {
      const [u, v] = [source, target].map((ends) => visible(vertices.label(ends[edge])));
      const item = ` ${u} – ${v} (${weightOf(network, edge)})${i + 1 < edges.length ? "," : ""}`;
      if (i > 0 && widthOf(lines.at(-1)! + item) > LINE_WIDTH) {
        lines.push(" ".repeat(heading.length));
      }
      lines[lines.length - 1] += item;
    });
    return `${lines.join("\n")}\n`;
  };
  if (number === 1) return `Tree 1, the canonical one\n${paragraph("  has    ", tree)}`;
  const without = (edges: Uint32Array, others: Uint32Array): Uint32Array => {
    const excluded = new Set(others);
    return edges.filter((edge) => !excluded.has(edge));
  };
  return `Tree ${number}, against tree 1\n${paragraph("  lacks  ", without(first, tree))}${
    paragraph("  has    ", without(tree, first))
  }`;
}
