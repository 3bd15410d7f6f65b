/** Weighs whether a table that could be laid out as a matrix really is one. */
import { isBlank, isMissing, isValue } from "../text/weight_text.ts";
import { isWeightName, namedEndpoints } from "./columns.ts";
import { cellAt, hasBlankDiagonal, type MatrixLayout, rowsExpected } from "./matrix_layout.ts";
import { countMatches } from "./matrix_frame.ts";
import { FULL, LOWER } from "./matrix_shape.ts";

/** Rows of numbers this wide are no edge list, whatever they hold. */
const WIDER_THAN_EDGES = 10;

export function isMatrix(layout: MatrixLayout): boolean {
  const { rows, labelled, header, countRow, shape, fitting } = layout;
  const cells = rows.flatMap((row) => row.cells.slice(labelled ? 1 : 0));
  if (cells.filter(isValue).length < 0.8 * cells.length) return false;
  const widest = Math.max(...rows.map((row) => row.cells.length));
  const fitsAll = fitting === rows.length;
  const isWhole = fitsAll && layout.complete && rowsExpected(layout) === rows.length;

  if (header && labelled && 2 * countMatches(header, rows) > rows.length) {
    if (widest > 3 || layout.headerRow!.cells[0] === "") return true;
  }
  if (
    header &&
    (namedEndpoints(header) || header.some((name) => name.length > 2 && isWeightName(name)))
  ) {
    return false;
  }
  // No edge list has an empty endpoint. A spreadsheet's triangle has them, and may lose its empty
  // row.
  const isPadded = rows.every(({ rawWidth }) => rawWidth === rows.length + 1);
  if (
    fitsAll && !labelled &&
    ((rows[0].cells[0] === "" && hasBlankDiagonal(layout)) ||
      (shape === LOWER && isPadded && isWhole && rows.length > 1))
  ) return true;
  if (shape !== FULL) {
    const isFramed = labelled && (countRow !== undefined || rows.length > 2);
    const showsDiagonal = cellAt(layout, 0, 0) !== undefined && hasBlankDiagonal(layout);
    if (!fitsAll) return fitting > 4 && fitting > rows.length / 2;
    return (widest > 3 && rows.length > 2) ||
      (isWhole && rows.length > 1 && (isFramed || showsDiagonal || header !== undefined));
  }
  if (widest <= 3) return isWhole && looksLikeMatrix(layout);
  if (fitting === 0) return header !== undefined && labelled && widest >= WIDER_THAN_EDGES;
  if (isWhole && !header) return true;
  if (hasBlankDiagonal(layout) && (rows.length > 1 || !header)) return true;
  if (rows.length > 2 && isSymmetric(layout)) return true;
  return widest >= WIDER_THAN_EDGES && (!header || layout.headerRow!.cells[0] === "");
}

/** A blank diagonal, and symmetric or triangular. */
export function looksLikeMatrix(layout: MatrixLayout): boolean {
  return hasBlankDiagonal(layout) &&
    (isSymmetric(layout) || everyPair(layout, isBlank) || everyPair(layout, (_, b) => isBlank(b)));
}

function isSymmetric(layout: MatrixLayout): boolean {
  return everyPair(
    layout,
    (a = "", b = "") => a === b || Number(a) === Number(b) || (isMissing(a) && isMissing(b)),
  );
}

/** Tests each sampled cell above the diagonal with its mirror image. */
function everyPair(
  layout: MatrixLayout,
  test: (above: string | undefined, below: string | undefined) => boolean,
): boolean {
  const count = Math.min(layout.size, layout.rows.length);
  for (let row = 0; row < count; row++) {
    for (let column = row + 1; column < count; column++) {
      if (!test(cellAt(layout, row, column), cellAt(layout, column, row))) return false;
    }
  }
  return true;
}
