/** `edges` and `csv`: a row for each edge, and a blank line between graphs. */
import { NONE } from "../../graph/graph.ts";
import { isInteger } from "../../graph/label.ts";
import { type Forest, weightOf } from "../../graph/network.ts";
import type { Kernel } from "../text/kernel/kernel.ts";
import { COMMA, LF, TAB } from "../text/ascii.ts";
import { asCell, guard } from "../text/quoting.ts";
import { type LabelStyle, TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";

const AHEAD = 1024;

/** For the first cell of a tab-separated row. */
export const FIRST_TSV_CELL: LabelStyle = {
  keepsIntegers: true,
  spell: (label) => asCell(label, /\t/, true),
};
const LATER_TSV_CELL: LabelStyle = {
  keepsIntegers: true,
  spell: (label) => asCell(label, /\t/, false),
};
/** Spreadsheets in many countries also split at a semicolon, which would bare a formula. */
const CSV_CELL: LabelStyle = {
  keepsIntegers: true,
  spell: (label) => isInteger(label) ? label : asCell(guard(label), /[,;\t"]/, true),
};

export async function writeEdges(forests: readonly Forest[]): Promise<Iterable<Chunk>> {
  return writeRows(forests, await kernelFor(forests), "", TAB, FIRST_TSV_CELL, LATER_TSV_CELL);
}

export async function writeCsv(forests: readonly Forest[]): Promise<Iterable<Chunk>> {
  return writeRows(
    forests,
    await kernelFor(forests),
    "source,target,weight\n",
    COMMA,
    CSV_CELL,
    CSV_CELL,
  );
}

function* writeRows(
  forests: readonly Forest[],
  kernel: Kernel | undefined,
  header: string,
  separator: number,
  firstStyle: LabelStyle,
  secondStyle: LabelStyle,
): Generator<Chunk> {
  const out = new TextBuffer();
  for (const [index, forest] of forests.entries()) {
    const { vertices, graph: { edgeCount, source, target } } = forest;
    out.text(index > 0 ? `\n${header}` : header);
    if (kernel && suitsKernel(forest)) {
      yield out.take();
      yield* kernel.printRows(forest.graph, vertices.firstKey, separator);
      continue;
    }
    yield* out.each(edgeCount, (edge) => {
      if (edge % AHEAD === 0) {
        for (const ends of [source, target]) {
          out.prefetch(vertices, ends.subarray(edge, edge + AHEAD));
        }
      }
      out.label(vertices, source[edge], firstStyle);
      out.byte(separator);
      out.label(vertices, target[edge], secondStyle);
      out.byte(separator);
      out.number(weightOf(forest, edge));
      out.byte(LF);
    });
  }
  yield out.take();
}

/** Whether a forest is all short integers, and long enough to repay loading the kernel. */
function suitsKernel({ vertices, graph }: Forest): boolean {
  return graph.edgeCount >= 1024 && graph.weight instanceof Int32Array &&
    vertices.firstKey !== NONE && vertices.firstKey + vertices.count <= 1e8;
}

async function kernelFor(forests: readonly Forest[]): Promise<Kernel | undefined> {
  return forests.some(suitsKernel) ? (await import("../text/kernel/kernel.ts")).kernel : undefined;
}
