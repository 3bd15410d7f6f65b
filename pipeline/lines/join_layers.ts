/** Turns layers of lines into edges: cuts them where they meet, and adds a spur for each site. */
import { PackedLine, partsOf } from "../../algorithms/lines/packed_line.ts";
import { chained, PackedStrand, type Strand } from "../../algorithms/lines/strands.ts";
import {
  comparePositions,
  isSamePlace,
  lengthOf,
  type Surface,
} from "../../algorithms/lines/surface.ts";
import { InputError } from "../../core/errors.ts";
import { NONE, select } from "../../core/graph.ts";
import type { LineGeometry, Position, Positions } from "../../core/network.ts";
import { grouped, option } from "../../core/wording.ts";
import { EdgeBatch } from "../../formats/edge_batch.ts";
import type { DetectOptions } from "../../formats/options.ts";
import type { GraphSink, LayerLine, LineLayer, ReadJob } from "../../formats/reader.ts";
import { areOtherSystems } from "../../formats/reference_systems.ts";
import { componentsOf, EndLabels } from "./end_labels.ts";
import { cutAtJunctions, doubtGaps, doubtMeetings } from "./junctions.ts";
import { JoinedLines, type Piece, weightsOf } from "./pieces.ts";
import { type Site, spursFor } from "./spurs.ts";

/** What other files put on the same map. */
export interface Overlay {
  readonly sites?: readonly Site[];
  readonly existing?: readonly LineGeometry[];
}

type Log = Pick<ReadJob, "warn" | "adopt">;

/** Lines in up to this many components get no warning: they may be on separate islands. */
const FEW_COMPONENTS = 2;
const UNNAMED = [undefined, undefined] as const;

export function joinLayers(
  layers: readonly LineLayer[],
  { sites, existing = [] }: Overlay,
  options: DetectOptions,
  sink: GraphSink,
  log: Log,
): JoinedLines {
  const [{ surface, system }] = layers;
  if (layers.some((other) => other.surface !== surface || areOtherSystems(other.system, system))) {
    throw new InputError("these layers are in different reference systems");
  }
  // Spreading would grow these long lists step by step, and leave each step to the collector.
  const layerOf = Array<LineLayer>().concat(...layers.map((layer) => layer.lines.map(() => layer)));
  const lines = Array<LayerLine>().concat(
    ...layers.map(({ lines }) => lines),
    existing.map((drawing) => ({ drawing })),
  );
  const areNamed = layers.some(({ columns }) => columns.ends);
  const { strands: drawn, rigid, gaps } = strandsOf(
    lines,
    surface,
    (line) => layerOf[line]?.columns.weight !== undefined,
  );
  doubtGaps(gaps, options, log);
  // Where ends have names, those say what meets.
  if (!areNamed) doubtMeetings(drawn, surface, options, log);

  let strands = cutAtJunctions(drawn, surface, options);
  const ends = new EndLabels(strands.concat(rigid), surface);
  const componentOf = componentsOf(
    strands.concat(rigid.filter(({ line }) => !Number.isNaN(lines[line].weight))),
    ends,
  );
  const componentCount = new Set(componentOf).size;
  const joined = sites && spursFor(sites, strands, componentOf, surface, log.warn);
  strands = joined?.strands ?? strands;
  if (componentCount > FEW_COMPONENTS && !areNamed && !options.prefersLength) {
    log.warn(
      `the lines fall into ${grouped(componentCount)} components. They meet only where ` +
        `${option("junctions")} and ${option("snap")} say, and never where they only cross`,
    );
  }

  const all = strands.concat(rigid);
  const weights = weightsOf(all, lines, surface);
  const pieces = all.map((strand, at): Piece => {
    const layer = layerOf.at(strand.line);
    const weight = layer?.columns.weight === "none" ? 1 : weights[at];
    return {
      source: ends.of(strand, 0),
      target: ends.of(strand, 1),
      path: strand,
      weight,
      line: layer && lines[strand.line],
      layer,
    };
  });
  for (const { site, foot } of joined?.spurs ?? []) {
    const name = site.name !== undefined && ends.isName(site.name)
      ? `${site.name} (site)`
      : site.name;
    const isOnLine = isSamePlace(site.position, foot, surface);
    const source = isOnLine || name === undefined ? ends.at(site.position) : ends.named(name);
    const spur = ends.labels[source];
    (sink.terminals ??= []).push(spur);
    if (isOnLine) continue;
    const positions = [site.position, foot.slice(0, 2)];
    const weight = options.weight === "none" ? 1 : surface.weightOf(lengthOf(positions, surface));
    pieces.push({
      source,
      target: ends.at(foot),
      path: { positions },
      weight,
      layer: layers[0],
      spur,
    });
  }
  if (joined && layers.some(({ columns }) => typeof columns.weight === "number")) {
    log.warn("each spur weighs its length, while the lines have weights of their own");
  }
  addPieces(pieces, ends.labels, sink, {
    isGeographic: !!surface.isRound,
    unit: layers.every(({ columns }) => columns.weight === undefined)
      ? surface.unitName
      : undefined,
    system,
    ofLines: areNamed ? "named ends" : "bare ends",
  });
  if (layers.every(({ columns }) => columns.weight === "none")) sink.unweighted = true;
  return new JoinedLines(layers, pieces, ends, surface);
}

/** A _rigid_ line is never cut or met: it is no edge, or is a named edge whose drawing is faulty. */
function strandsOf(
  lines: readonly LayerLine[],
  surface: Surface,
  hasOwnWeight: (line: number) => boolean,
): { strands: Strand[]; rigid: Strand[]; gaps: number } {
  const [strands, rigid]: Strand[][] = [[], []];
  let gaps = 0;
  lines.forEach(({ drawing, ends: names, weight }, line) => {
    const parts = partsOf(drawing);
    const { chains, hasGap } = chained(parts, surface);
    const tips = parts.length > 0 ? [parts[0][0], parts.at(-1)!.at(-1)!] : [];
    const ends = names ?? UNNAMED;
    if (Number.isNaN(weight) || (names && hasOwnWeight(line) && chains.length !== 1)) {
      return rigid.push({ line, positions: tips, ends, isWhole: true });
    }
    if (drawing instanceof PackedLine && chains[0] === parts[0]) {
      return strands.push(new PackedStrand(line, drawing, ends));
    }
    if (chains.length === 1) {
      return strands.push({ line, positions: chains[0], ends, isWhole: true });
    }
    gaps += +hasGap;
    const nameAt = (end: Position): string | undefined => names?.[tips.indexOf(end)];
    for (const positions of chains) {
      strands.push({ line, positions, ends: [nameAt(positions[0]), nameAt(positions.at(-1)!)] });
    }
  });
  return { strands, rigid, gaps };
}

/** Pieces of existing lines give their vertices alone. */
function addPieces(
  pieces: readonly Piece[],
  labels: readonly string[],
  sink: GraphSink,
  about: Omit<Positions, "keys" | "coordinates" | "dimensions">,
): void {
  const batch = new EdgeBatch(sink);
  const keys = new Int32Array(labels.length).fill(NONE);
  const [xs, ys] = [0, 1].map(() => new Float64Array(labels.length).fill(Infinity));
  const keyAt = (vertex: number, position?: Position): number => {
    // Where lines disagree about a vertex, the least position counts, so that their order does not.
    if (position && comparePositions(position, [xs[vertex], ys[vertex]]) <= 0) {
      xs[vertex] = position[0];
      ys[vertex] = position[1];
    }
    return keys[vertex] === NONE ? keys[vertex] = sink.vertices.add(labels[vertex]) : keys[vertex];
  };
  for (const { source, target, path: { positions }, weight, layer } of pieces) {
    const u = keyAt(source, positions[0]);
    const v = keyAt(target, positions.at(-1));
    if (layer && !Number.isNaN(weight)) batch.add(u, v, weight);
  }
  batch.flush();
  const placed = select(labels.length, (vertex) => xs[vertex] < Infinity);
  const coordinates = new Float64Array(2 * placed.length);
  placed.forEach((vertex, at) => {
    coordinates[2 * at] = (about.isGeographic ? ys : xs)[vertex];
    coordinates[2 * at + 1] = (about.isGeographic ? xs : ys)[vertex];
  });
  sink.positions = {
    ...about,
    keys: placed.map((vertex) => keys[vertex]),
    coordinates,
    dimensions: 2,
  };
}
