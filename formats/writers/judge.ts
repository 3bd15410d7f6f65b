/** The outputs of "Connect them" (ZOJ 3204) and "Network" (POJ 1861). */
import { bottleneckOf, componentCount, type Forest, type Network } from "../../core/network.ts";
import { LF, SPACE } from "../text/ascii.ts";
import { asCell } from "../text/quoting.ts";
import { type LabelStyle, TextBuffer } from "../text/text_buffer.ts";
import type { Chunk } from "../writer.ts";

const DISCONNECTED = "-1\n";
const SPACED_CELL: LabelStyle = { spell: (label) => asCell(label, /[\s,;|]/, true) };

/** A judge's file may hold many thousands of trees so small that a generator for each would cost most. */
const MOST_EDGES_AT_ONCE = 32;

export function* writePairs(forests: readonly Forest[]): Generator<Chunk> {
  if (forests.some(({ graph }) => graph.edgeCount > MOST_EDGES_AT_ONCE)) {
    return yield* writeConnected(forests, pairsLine);
  }
  const out = new TextBuffer();
  yield* out.each(forests.length, (at) => {
    const forest = forests[at];
    if (componentCount(forest) > 1) return out.text(DISCONNECTED);
    for (let edge = 0; edge < forest.graph.edgeCount; edge++) writeInLine(out, forest, edge, edge);
    out.byte(LF);
  });
  yield out.take();
}

export function writeBottleneck(forests: readonly Forest[]): Iterable<Chunk> {
  return writeConnected(forests, function* (out, forest) {
    const { edgeCount } = forest.graph;
    out.text(`${bottleneckOf(forest) ?? 0}\n${edgeCount}\n`);
    yield* out.each(edgeCount, (edge) => {
      writePair(out, forest, edge);
      out.byte(LF);
    });
  });
}

/** One line of `u1 v1 u2 v2 ...`, for the listed edges or for all of them. */
export function* pairsLine(
  out: TextBuffer,
  network: Network,
  edges?: Uint32Array,
): Generator<Chunk> {
  yield* out.each(
    edges?.length ?? network.graph.edgeCount,
    (place) => writeInLine(out, network, edges ? edges[place] : place, place),
  );
  out.byte(LF);
}

function* writeConnected(
  forests: readonly Forest[],
  write: (out: TextBuffer, forest: Forest) => Iterable<Chunk>,
): Generator<Chunk> {
  const out = new TextBuffer();
  for (const forest of forests) {
    if (componentCount(forest) > 1) out.text(DISCONNECTED);
    else yield* write(out, forest);
  }
  yield out.take();
}

function writeInLine(out: TextBuffer, network: Network, edge: number, place: number): void {
  if (place > 0) out.byte(SPACE);
  writePair(out, network, edge);
}

function writePair(out: TextBuffer, { vertices, graph }: Network, edge: number): void {
  out.label(vertices, graph.source[edge], SPACED_CELL);
  out.byte(SPACE);
  out.label(vertices, graph.target[edge], SPACED_CELL);
}
