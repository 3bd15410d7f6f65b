/** The pieces that lines are cut into: their weights, and the rows that are handed back for them. */
import type { Strand } from "../../algorithms/lines/strands.ts";
import {
  compareLines,
  isSamePlace,
  lengthOf,
  type Surface,
} from "../../algorithms/lines/surface.ts";
import { groupBy } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import {
  type Forest,
  type LineGeometry,
  type Position,
  type SourceRow,
  type SourceRows,
  weightOf,
} from "../../core/network.ts";
import type { Pair } from "../../core/problem.ts";
import { compareWeights, distanceBetween, type Weight } from "../../core/weight.ts";
import type { LayerLine, LineLayer } from "../../formats/reader.ts";
import { changedFeature } from "../../formats/text/feature.ts";
import { lineAsWkt } from "../../formats/text/wkt.ts";
import { checkSameColumns, compareRows } from "../../formats/source_row.ts";

/** An edge on the map. A spur has no line, and a piece of an existing line has no layer either. */
export interface Piece {
  readonly ends: Pair;
  readonly positions: readonly Position[];
  readonly weight: Weight;
  readonly layer?: LineLayer;
  readonly line?: LayerLine;
  /** Whether it is all of its line, as that was drawn. */
  readonly isWhole?: boolean;
  /** For a spur: its site's label. */
  readonly spur?: string;
}

/** By strand: its length, or its share by length of its line's own weight. The shares add up exactly. */
export function weightsOf(
  strands: readonly Strand[],
  lines: readonly LayerLine[],
  surface: Surface,
): Weight[] {
  const lengths = strands.map(({ positions }) => lengthOf(positions, surface));
  const weights = strands.map(({ line }, at) =>
    lines[line].weight ?? surface.weightOf(lengths[at])
  );
  const cut = [...strands.keys()].filter((at) =>
    !strands[at].isWhole && lines[strands[at].line].weight
  );
  for (const [line, own] of groupBy(cut, (at) => strands[at].line)) {
    // Rounding must not depend on the direction in which the line was drawn.
    own.sort((a, b) => compareLines(strands[a].positions, strands[b].positions));
    const whole = lines[line].weight!;
    const total = own.reduce((sum, at) => sum + lengths[at], 0);
    let [length, given]: [number, Weight] = [0, 0];
    for (const at of own) {
      length += lengths[at];
      const upTo = length === total
        ? whole
        : Number((Number(whole) * length / total).toPrecision(12));
      const share = distanceBetween(upTo, given);
      [weights[at], given] = [whole < 0 && share ? -share : share, upTo];
    }
  }
  return weights;
}

/** A layer after it has been joined. */
export class JoinedLines {
  readonly #layers: readonly LineLayer[];
  readonly #pieces: readonly Piece[];
  readonly #surface: Surface;

  constructor(layers: readonly LineLayer[], pieces: readonly Piece[], surface: Surface) {
    this.#layers = layers;
    this.#pieces = pieces;
    this.#surface = surface;
  }

  get existingPairs(): Pair[] {
    return this.#pieces.filter(({ layer }) => !layer).map(({ ends }) => ends);
  }

  /** The rows of a forest's edges, and the lines that it leaves. The layers must have kept their rows. */
  sourcesOf(forest: Forest): { rows: SourceRows; backdrop: NonNullable<Forest["backdrop"]> } {
    const [{ columns: { names, width } }] = this.#layers;
    for (const { columns } of this.#layers) checkSameColumns(columns.names, names);
    const { vertices, graph: { source, target } } = forest;
    const idOf = (u: string, v: string): string => u < v ? `${u}\0${v}` : `${v}\0${u}`;
    const edges = new Map(
      Array.from(
        source,
        (u, edge) => [idOf(vertices.label(u), vertices.label(target[edge])), edge],
      ),
    );
    const hasSpurs = this.#pieces.some(({ spur }) => spur !== undefined);
    const byEdge: SourceRow[] = [];
    const [existing, unused]: (readonly Position[])[][] = [[], []];
    for (const piece of this.#pieces) {
      const edge = piece.layer && edges.get(idOf(...piece.ends));
      if (
        edge === undefined || Number.isNaN(piece.weight) ||
        compareWeights(piece.weight, weightOf(forest, edge)) !== 0
      ) {
        if (piece.spur === undefined) (piece.layer ? unused : existing).push(piece.positions);
        continue;
      }
      const row = this.#rowOf(piece, hasSpurs);
      if (!byEdge[edge] || compareRows(row, byEdge[edge]) < 0) byEdge[edge] = row;
    }
    if (Object.keys(byEdge).length < edges.size) {
      throw new InputError(
        "some of these inputs are lines and some are not, so their rows cannot be one table",
      );
    }
    const header = hasSpurs ? [...names ?? Array<string>(width).fill(""), "spur"] : names;
    return {
      rows: { names: header, rowOf: (edge) => byEdge[edge] },
      backdrop: { existing, unused },
    };
  }

  /** A piece keeps its line's cells, but for its geometry, its ends and its share of the weight. */
  #rowOf(
    { ends, positions, weight, line, layer, isWhole, spur }: Piece,
    hasSpurs: boolean,
  ): SourceRow {
    const { columns } = layer!;
    const cells = [
      ...line?.cells ?? Array<string>(columns.width).fill(""),
      ...hasSpurs ? [spur ?? ""] : [],
    ];
    if (isWhole) return { cells, parts: line!.parts, feature: line!.feature?.() };
    const parts = this.#partsOf(positions);
    const tips = [positions[0], positions.at(-1)!].flatMap(([x, y]) => [x, y]);
    columns.geometry.forEach((cell, at, { length }) =>
      cells[cell] = length > 1 ? String(tips[at]) : lineAsWkt(parts)
    );
    const changed = [
      ...columns.ends?.map((cell, side) => [cell, ends[side]] as const) ?? [],
      ...typeof columns.weight === "number" ? [[columns.weight, String(weight)] as const] : [],
    ].filter(([cell, text]) => cells[cell] !== text);
    for (const [cell, text] of changed) cells[cell] = text;
    const properties = changed.map(([cell, text]) => [columns.names?.[cell] ?? "", text] as const);
    return {
      cells,
      parts,
      feature: line?.feature && changedFeature(line.feature(), parts, properties),
    };
  }

  /** A piece is drawn in parts where it steps from one side of the map to the other. */
  #partsOf(positions: readonly Position[]): LineGeometry {
    const parts: Position[][] = [[]];
    positions.forEach((position, at) => {
      const isJump = at > 0 && position[0] !== positions[at - 1][0] &&
        isSamePlace(position, positions[at - 1], this.#surface);
      if (isJump) parts.push([]);
      parts.at(-1)!.push(position);
    });
    const drawn = parts.filter(({ length }) => length > 1);
    return drawn.length > 0 ? drawn : [positions];
  }
}
