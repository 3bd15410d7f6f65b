/** GraphML, for Gephi, Cytoscape and NetworkX. */
import { type Forest, weightOf } from "../../core/network.ts";
import { visible } from "../../core/wording.ts";
import { escapeMarkup, EXACT_ID_KEY, fitsXml } from "../text/markup.ts";
import { TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";

export function* writeGraphml(forests: readonly Forest[]): Generator<Chunk> {
  const out = new TextBuffer();
  const standIns = forests.map(standInIds);
  out.text(
    '<?xml version="1.0" encoding="UTF-8"?>\n' +
      '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n' +
      '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>\n',
  );
  if (standIns.some(({ size }) => size > 0)) {
    out.text(
      `  <key id="${EXACT_ID_KEY}" for="node" attr.name="${EXACT_ID_KEY}" attr.type="string"/>\n`,
    );
  }
  for (const [index, forest] of forests.entries()) {
    const { vertices, graph } = forest;
    const id = (vertex: number): string =>
      escapeMarkup(standIns[index].get(vertex) ?? vertices.label(vertex));
    out.text('  <graph edgedefault="undirected">\n');
    yield* out.each(vertices.count, (vertex) => {
      const end = standIns[index].has(vertex)
        ? `><data key="${EXACT_ID_KEY}">${encodeURIComponent(vertices.label(vertex))}</data></node>`
        : "/>";
      out.text(`    <node id="${id(vertex)}"${end}\n`);
    });
    yield* out.each(graph.edgeCount, (edge) =>
      out.text(
        `    <edge source="${id(graph.source[edge])}" target="${id(graph.target[edge])}">` +
          `<data key="weight">${weightOf(forest, edge)}</data></edge>\n`,
      ));
    out.text("  </graph>\n");
  }
  out.text("</graphml>\n");
  yield out.take();
}

/** Distinct ids for the vertices whose labels hold a character that XML forbids. */
function standInIds({ vertices }: Forest): Map<number, string> {
  const ids = new Map<number, string>();
  const used = new Set<string>();
  for (let vertex = 0; vertex < vertices.count && vertices.labels.count > 0; vertex++) {
    const label = vertices.label(vertex);
    if (fitsXml(label)) continue;
    let id = visible(label);
    while (used.has(id) || vertices.find(id) >= 0) id += "_";
    used.add(id);
    ids.set(vertex, id);
  }
  return ids;
}
