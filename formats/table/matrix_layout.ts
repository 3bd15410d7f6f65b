/** Works out, from a sample, how a table would be laid out if it is a matrix. */
import type { Scanner } from "../text/scanner.ts";
import { type Dialect, WHITESPACE } from "../text/scanner.ts";
import { SPACE, TAB } from "../text/ascii.ts";
import { isBlank, isNumber, isValue, wholeNumber } from "../text/weight_text.ts";
import { isCounter } from "./columns.ts";
import { MOST_TITLE_ROWS } from "./edge_header.ts";
import {
  FULL,
  LOWER,
  LOWER_WITH_DIAGONAL,
  type Shape,
  UPPER,
  UPPER_WITH_DIAGONAL,
} from "./matrix_shape.ts";
import { type Row, type Sample, sampleRows } from "./sample.ts";

/** What stands around a matrix's numbers. */
export interface Frame {
  readonly dialect: Dialect;
  /** The line that gives the size, if one does. */
  readonly countRow?: Row;
  readonly headerRow?: Row;
  /** The columns' labels. */
  readonly header?: string[];
  /** Whether each row starts with its label. */
  readonly labelled: boolean;
  /** Whether a row may go on over several lines. */
  readonly wraps: boolean;
  /** The sampled rows of numbers, each whole. */
  readonly rows: Row[];
  readonly complete: boolean;
}

export interface MatrixLayout extends Frame {
  readonly shape: Shape;
  /** Infinite for a lower triangle that only the end of the input bounds. */
  readonly size: number;
  /** 1 if the first row would be empty and is left out, else 0. */
  readonly firstRow: number;
  /** How many of the sampled rows are as long as the shape wants. */
  readonly fitting: number;
}

const PHYLIP_LABEL_WIDTH = 10;

/** The likeliest layout for each place where the matrix might start, below a title or not. */
export function* matrixLayouts(sample: Sample, scanner: Scanner): Generator<MatrixLayout> {
  const { rows } = sample;
  for (let first = 0; first < Math.min(rows.length, MOST_TITLE_ROWS); first++) {
    const frames = [frameOf(sample, rows.slice(first))];
    // Mash puts a tab before the size.
    const countRow = { ...rows[first], cells: rows[first].cells.filter(Boolean) };
    const size = statedSize(countRow, rows[first + 1]);
    if (size > 0 && first + 1 < rows.length) {
      frames.unshift(...framesAfterCount(sample, scanner, countRow, size));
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
    const headsTable = best?.header && best.fitting > 1;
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

/** A label as R and spreadsheets may respell it in a header: `New.York`, `X12`, `new york`. */
export function looseLabel(label: string): string {
  const whole = wholeNumber(label);
  if (!Number.isNaN(whole)) return String(whole);
  return label.normalize("NFC").toLowerCase().replace(/^x(?=\d)|[\s._\-'()/,]/g, "");
}

/** How many of the rows start with one of the labels. */
export function countMatches(labels: readonly string[], rows: readonly Row[]): number {
  const known = new Set(labels.map(looseLabel));
  const firsts = new Set(rows.map(({ cells }) => looseLabel(cells[0])));
  return [...firsts].filter((first) => first !== "" && known.has(first)).length;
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

function framesAfterCount(sample: Sample, scanner: Scanner, countRow: Row, size: number): Frame[] {
  const below = (from: Sample): Row[] => from.rows.filter((row) => row.line > countRow.line);
  const plain = frameOf(sample, below(sample), countRow);
  const { separator } = sample.dialect;
  if (isValue(below(sample)[0].cells[0]) || (separator !== SPACE && separator !== TAB)) {
    return [plain];
  }
  // PHYLIP: names end at a space or after ten columns, and long rows wrap.
  const dialects = [WHITESPACE, { ...WHITESPACE, labelWidth: PHYLIP_LABEL_WIDTH }];
  const wrapped = dialects.map((dialect): Frame => {
    const lines = sampleRows(scanner, dialect, 1000 + 4 * size);
    const rows = unwrap(below(lines), size);
    const complete = lines.complete || rows.length < 2;
    if (!complete) rows.pop();
    return { dialect, countRow, labelled: true, wraps: true, rows, complete };
  });
  const numeric = wrapped.filter(({ rows }) =>
    rows.every((row) => row.cells.slice(1).every(isValue))
  );
  return separator === TAB ? [plain, ...numeric] : [...numeric, plain];
}

/** Joins each line that starts with a number to the one before. Stops at another matrix's size. */
function unwrap(lines: readonly Row[], size: number): Row[] {
  const rows: Row[] = [];
  for (const line of lines) {
    const last = rows.at(-1);
    const continues = last !== undefined && isNumber(line.cells[0]) && last.cells.length <= size;
    if (rows.length === size && (!continues || /^\d+$/.test(line.cells.join(" ")))) break;
    if (!continues) rows.push(line);
    else {
      const cells = last.cells.concat(line.cells);
      rows[rows.length - 1] = { ...last, cells, rawWidth: cells.length };
    }
  }
  return rows;
}

function frameOf({ dialect, complete }: Sample, lines: Row[], countRow?: Row): Frame {
  const size = countRow && wholeNumber(countRow.cells[0]);
  const hasHeader = isHeader(lines);
  let rows = lines.slice(hasHeader ? 1 : 0);
  // Another matrix may follow a counted one.
  if (size !== undefined && rows[size]?.cells.length === 1) rows = rows.slice(0, size);
  const texts = rows.filter(({ cells }) => !isValue(cells[0])).length;
  let labelled = 2 * texts > rows.length ||
    (size !== undefined && size > 2 && rows.every(({ cells }) => cells.length === size + 1));
  if (!hasHeader) return { dialect, countRow, labelled, wraps: false, rows, complete };

  const [headerRow] = lines;
  const { cells } = headerRow;
  const widest = Math.max(...rows.map((row) => row.cells.length));
  labelled ||= cells[0] === "" || widest > cells.length ||
    2 * countMatches(cells.slice(1), rows) > Math.max(2, rows.length);
  const startsWithRowLabel = cells[0] !== "" && countMatches([cells[0]], rows) > 0 &&
    !cells.slice(1).includes(cells[0]);
  // R prints a `dist` with the first label only above, and the last only beside.
  const isShifted = cells[0] !== "" && rows[0].cells.length === 2 &&
    cells[1] === rows[0].cells[0] &&
    !isBlank(rows[0].cells[1]) && dialect.separator === SPACE;
  const hasCorner = labelled && !startsWithRowLabel && !isShifted && widest <= cells.length;
  const header = cells.slice(hasCorner || cells[0] === "" ? 1 : 0);
  return { dialect, countRow, headerRow, header, labelled, wraps: false, rows, complete };
}

function isHeader([first, ...rows]: readonly Row[]): boolean {
  if (rows.length === 0) return false;
  const { cells } = first;
  const labels = cells.slice(1);
  if (2 * labels.filter((cell) => !isValue(cell)).length > labels.length) return true;
  if (labels.length === 0 || new Set(labels).size < labels.length) return false;
  // Numbers head the columns if the same numbers start the rows.
  const areRowLabels = (names: string[]): boolean =>
    countMatches(names, rows) === rows.length && rows.length > 1;
  if (!isNumber(cells[0])) return areRowLabels(labels);
  if (rows[0].cells.length === cells.length + 1) return cells.length > 2 && areRowLabels(cells);
  // pandas numbers its columns, even where it writes no index.
  return isCounter(cells) && rows.length <= cells.length &&
    rows.every((row, index) => row.cells.length === cells.length && isBlank(row.cells[index]));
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
