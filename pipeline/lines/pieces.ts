/** The pieces that lines are cut into: their weights, and the rows that are handed back for them. */
import { type Drawing, partsOf } from "../../algorithms/lines/packed_line.ts";
import type { Strand } from "../../algorithms/lines/strands.ts";
import {
  compareLines,
  isSamePlace,
  lengthOf,
  type Surface,
} from "../../algorithms/lines/surface.ts";
import { groupBy } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import { ForestIndex } from "../../core/forest_index.ts";
import { NONE, select } from "../../core/graph.ts";
import type {
  Forest,
  LineGeometry,
  Path,
  Position,
  SourceRow,
  SourceRows,
} from "../../core/network.ts";
import type { Pair } from "../../core/problem.ts";
import { distanceBetween, type Weight } from "../../core/weight.ts";
import type { LayerLine, LineLayer } from "../../formats/reader.ts";
import { changedFeature } from "../../formats/text/feature.ts";
import { lineAsWkt } from "../../formats/text/wkt.ts";
import { checkSameColumns, compareRows } from "../../formats/source_row.ts";
import type { EndLabels } from "./end_labels.ts";

/** An edge on the map. A spur has no line, and a piece of an existing line has no layer either. */
export interface Piece {
  /** Its ends, as places in the list of labels. */
  readonly source: number;
  readonly target: number;
  readonly path: Pick<Strand, "positions" | "isWhole">;
  readonly weight: Weight;
  readonly layer?: LineLayer;
  readonly line?: LayerLine;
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
  const cut = select(
    strands.length,
    (at) => !strands[at].isWhole && !!lines[strands[at].line].weight,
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

/** The key that each label has in a forest, or `NONE`. */
function keysIn({ vertices }: Forest, ends: EndLabels): Int32Array {
  const keys = new Int32Array(ends.labels.length).fill(NONE);
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    const end = ends.find(vertices.label(vertex));
    if (end !== undefined) keys[end] = vertices.keyOf(vertex);
  }
  return keys;
}

/** A line's own row. Its cells and its parts are made only if they are asked for. */
class WholeRow implements SourceRow {
  readonly #spell: () => string[];
  readonly #drawing: Drawing;
  readonly feature: string | undefined;

  constructor(spell: () => string[], drawing: Drawing, feature?: string) {
    this.#spell = spell;
    this.#drawing = drawing;
    this.feature = feature;
  }

  get cells(): string[] {
    return this.#spell();
  }

  get parts(): LineGeometry {
    return partsOf(this.#drawing);
  }
}

/** A layer after it has been joined. */
export class JoinedLines {
  readonly #layers: readonly LineLayer[];
  readonly #pieces: readonly Piece[];
  readonly #ends: EndLabels;
  readonly #surface: Surface;

  constructor(
    layers: readonly LineLayer[],
    pieces: readonly Piece[],
    ends: EndLabels,
    surface: Surface,
  ) {
    this.#ends = ends;
    this.#layers = layers;
    this.#pieces = pieces;
    this.#surface = surface;
  }

  get existingPairs(): Pair[] {
    return this.#pieces.filter(({ layer }) => !layer).map((piece) => this.#endsOf(piece));
  }

  /** The rows of a forest's edges, and the lines that it leaves. The layers must have kept their rows. */
  sourcesOf(forest: Forest): { rows: SourceRows; backdrop: NonNullable<Forest["backdrop"]> } {
    const [{ columns: { names, width } }] = this.#layers;
    for (const { columns } of this.#layers) checkSameColumns(columns.names, names);
    const keys = keysIn(forest, this.#ends);
    const index = new ForestIndex(forest);
    const hasSpurs = this.#pieces.some(({ spur }) => spur !== undefined);
    const rowOf = (piece: Piece): SourceRow => this.#rowOf(piece, hasSpurs);
    const chosen = Array<Piece | undefined>(forest.graph.edgeCount).fill(undefined);
    const [existing, unused]: Path[][] = [[], []];
    for (const piece of this.#pieces) {
      const { source, target, weight, layer } = piece;
      const edge = layer && !Number.isNaN(weight)
        ? index.find(keys[source], keys[target], weight)
        : NONE;
      if (edge === NONE) {
        if (piece.spur === undefined) (layer ? unused : existing).push(piece.path);
      } else if (!chosen[edge] || compareRows(rowOf(piece), rowOf(chosen[edge])) < 0) {
        chosen[edge] = piece;
      }
    }
    if (chosen.includes(undefined)) {
      throw new InputError(
        "some of these inputs are lines and some are not, so their rows cannot be one table",
      );
    }
    const header = hasSpurs ? [...names ?? Array<string>(width).fill(""), "spur"] : names;
    const rows = { names: header, rowOf: (edge: number) => rowOf(chosen[edge]!) };
    return { rows, backdrop: { existing, unused } };
  }

  /** A piece keeps its line's cells, but for its geometry, its ends and its share of the weight. */
  #rowOf(piece: Piece, hasSpurs: boolean): SourceRow {
    const { path, weight, line, layer, spur } = piece;
    const { columns, rows } = layer!;
    const cellsOfLine = (): string[] => [
      ...line ? rows!.cellsAt(line.row!) : Array<string>(columns.width).fill(""),
      ...hasSpurs ? [spur ?? ""] : [],
    ];
    const feature = line && rows!.featureAt?.(line.row!);
    if (path.isWhole) return new WholeRow(cellsOfLine, line!.drawing, feature);
    const { positions } = path;
    const cells = cellsOfLine();
    const parts = this.#partsOf(positions);
    const tips = [positions[0], positions.at(-1)!].flatMap(([x, y]) => [x, y]);
    columns.geometry.forEach((cell, at, { length }) =>
      cells[cell] = length > 1 ? String(tips[at]) : lineAsWkt(parts)
    );
    const changed = [
      ...columns.ends?.map((cell, side) => [cell, this.#endsOf(piece)[side]] as const) ?? [],
      ...typeof columns.weight === "number" ? [[columns.weight, String(weight)] as const] : [],
    ].filter(([cell, text]) => cells[cell] !== text);
    for (const [cell, text] of changed) cells[cell] = text;
    const properties = changed.map(([cell, text]) => [columns.names?.[cell] ?? "", text] as const);
    return {
      cells,
      parts,
      feature: feature && changedFeature(feature, parts, properties),
    };
  }

  #endsOf({ source, target }: Piece): Pair {
    return [this.#ends.labels[source], this.#ends.labels[target]];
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
