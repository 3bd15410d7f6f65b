/** Works out, from a sample, how a table would be laid out if it is a matrix. */
import type { ReadJob } from "../reader.ts";
import { isBlank, isValue, wholeNumber } from "../text/weight_text.ts";
import { MOST_TITLE_ROWS } from "./edge_header.ts";
import { type Frame, frameOf, framesAfterCount } from "./matrix_frame.ts";
import {
  FULL,
  LOWER,
  LOWER_WITH_DIAGONAL,
  type Shape,
  UPPER,
  UPPER_WITH_DIAGONAL,
} from "./matrix_shape.ts";
import type { Row, Sample } from "./sample.ts";

export interface MatrixLayout extends Frame {
  readonly shape: Shape;
  /** Infinite for a lower triangle that only the end of the input bounds. */
  readonly size: number;
  /** 1 if the first row would be empty and is left out, else 0. */
  readonly firstRow: number;
  /** How many of the sampled rows are as long as the shape wants. */
  readonly fitting: number;
}

/** The likeliest layout for each place where the matrix might start, below a title or not. */
export function* matrixLayouts(sample: Sample, job: ReadJob): Generator<MatrixLayout> {
  const { rows } = sample;
  for (let first = 0; first < Math.min(rows.length, MOST_TITLE_ROWS); first++) {
    const frames = [frameOf(sample, job, rows.slice(first))];
    // Mash puts a tab before the size.
    const countRow = { ...rows[first], cells: rows[first].cells.filter(Boolean) };
    const size = statedSize(countRow, rows[first + 1]);
    if (size > 0 && first + 1 < rows.length) {
      frames.unshift(...framesAfterCount(sample, job, countRow, size));
    }
    const layouts = frames.filter((frame) => frame.rows.length > 0).flatMap(shapesFor);
    const fitsAll = (layout: MatrixLayout): number => +(layout.fitting === layout.rows.length);
    const rank = (layout: MatrixLayout): number[] => [
      fitsAll(layout) && +(rowsExpected(layout) === layout.rows.length),
      fitsAll(layout),
      fitsAll(layout) || layout.fitting,
      +hasBlankDiagonal(layout),
    ];
    const best = layouts.map((layout) => ({ layout, rank: rank(layout) }))
      .sort((a, b) => b.rank.map((score, i) => score - a.rank[i]).find(Boolean) ?? 0)[0]?.layout;
    if (best) yield best;
    const headsTable = best?.header &&
      (best.fitting > 1 || rows[first].cells.length === rows[first + 1].cells.length);
    if (headsTable || !mayBeTitle(rows[first], rows[first + 1])) return;
  }
}

/** How many rows of numbers the layout calls for, or as many as there are if it cannot know. */
export function rowsExpected({ size, shape, firstRow, labelled, rows }: MatrixLayout): number {
  if (size === Infinity) return rows.length;
  return size - firstRow - (shape === UPPER && !labelled ? 1 : 0);
}

/** The text of a sampled cell; undefined if the sample or the shape lacks it. */
export function cellAt(layout: MatrixLayout, row: number, column: number): string | undefined {
  const { shape, size, firstRow, labelled, rows } = layout;
  const place = column - shape.firstColumn(row);
  if (!rows[row - firstRow] || place < 0 || place >= shape.cellCount(row, size)) return undefined;
  return rows[row - firstRow].cells[place + (labelled ? 1 : 0)] ?? "";
}

export function hasBlankDiagonal(layout: MatrixLayout): boolean {
  const count = Math.min(layout.size, layout.rows.length + layout.firstRow);
  return Array.from({ length: count }).every((_, row) => isBlank(cellAt(layout, row, row)));
}

function mayBeTitle({ cells }: Row, next: Row | undefined): boolean {
  if (!next || cells.every(isValue)) return false;
  return cells.length <= 2 || !isValue(cells.at(-1)!) || cells.length !== next.cells.length;
}

/** The size in a row such as `14`, or `14 14` above wider rows; else NaN. */
function statedSize({ cells }: Row, next: Row | undefined): number {
  const isSquare = cells.length === 2 && cells[0] === cells[1] && (next?.cells.length ?? 0) > 3;
  return cells.length === 1 || isSquare ? wholeNumber(cells[0]) : NaN;
}

function shapesFor(frame: Frame): MatrixLayout[] {
  const { rows, labelled, header, countRow } = frame;
  const skip = labelled ? 1 : 0;
  const stated = header?.length ?? (countRow && wholeNumber(countRow.cells[0]));
  const firstCount = rows[0].cells.length - skip;
  const isShifted = labelled && header !== undefined && header[1] === rows[0].cells[0];
  const options: [Shape, number, number][] = [
    [FULL, stated ?? fullSize(frame), 0],
    [LOWER_WITH_DIAGONAL, stated ?? Infinity, 0],
    [LOWER, stated ?? Infinity, labelled ? 0 : 1],
    [UPPER_WITH_DIAGONAL, stated ?? firstCount, 0],
    [UPPER, stated ?? firstCount + 1, 0],
  ];
  // The first row of a triangle may end in gaps.
  if (stated === undefined) options.push([UPPER_WITH_DIAGONAL, rows[0].rawWidth - skip, 0]);
  if (isShifted) {
    // The last label is in the header unless the rows outrun it.
    const lacksLast = !frame.complete || rows.length >= header.length;
    options.push([LOWER, header.length + (lacksLast ? 1 : 0), 1]);
  }
  return options.map(([shape, size, firstRow]) => {
    const misfits = rows.filter(({ cells, rawWidth }, index) => {
      const wanted = shape.cellCount(firstRow + index, size) + skip;
      return firstRow + index >= size || cells.length > wanted || rawWidth < wanted;
    });
    return { ...frame, shape, size, firstRow, fitting: rows.length - misfits.length };
  });
}

/** A row's trailing empty cells may be missing edges, or just a trailing separator. */
function fullSize({ rows, labelled, complete }: Frame): number {
  const skip = labelled ? 1 : 0;
  const widest = Math.max(...rows.map(({ cells }) => cells.length)) - skip;
  const raw = rows[0].rawWidth - skip;
  if (complete && rows.length >= widest && rows.length <= raw) return rows.length;
  const hasGaps = rows.some(({ cells }) => cells.includes(""));
  return hasGaps
    ? Math.min(raw, Math.max(widest, complete ? 0 : raw))
    : rows[0].cells.length - skip;
}
