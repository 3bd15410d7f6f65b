/** PHYLIP's layouts: a size, then named rows that may wrap. Names end at a space or at column ten. */
import { isNumber, isValue } from "../../text/weight_text.ts";
import { SPACE } from "../../text/ascii.ts";
import { type Row, type Sample, splitRows } from "../sample.ts";
import { bearsOutNames, layoutOf, type MatrixLayout } from "./layout.ts";
import {
  cellCount,
  FULL,
  LOWER,
  LOWER_WITH_DIAGONAL,
  type Shape,
  UPPER,
  UPPER_WITH_DIAGONAL,
} from "./shape.ts";

const NAME_WIDTH = 10;

export function phylipLayouts(sample: Sample, countRow: Row, size: number): MatrixLayout[] {
  const first = sample.rows.find(({ line }) => line > countRow.line)!;
  const isNamedByValue = isValue(first.cells[0]);
  if (
    isNamedByValue &&
    ((size < 3 && !(Number(first.cells[0]) > size)) ||
      (first.cells.length === size && !/^\d+$|^NA$/.test(first.cells[0])))
  ) return [];
  const spaced = { ...sample.dialect, separator: SPACE };
  return (isNamedByValue ? [spaced] : [spaced, { ...spaced, labelWidth: NAME_WIDTH }]).flatMap(
    (dialect) => {
      const lines = splitRows(sample, dialect, 1000 + 4 * size);
      const below = lines.rows.filter(({ line }) => line > countRow.line);
      return [FULL, LOWER_WITH_DIAGONAL, LOWER, UPPER_WITH_DIAGONAL, UPPER].map((shape) => {
        const rows = unwrap(below, shape, size);
        const complete = lines.complete || rows.length < 2;
        if (!complete) rows.pop();
        return layoutOf(
          { dialect, countRow, labelled: true, wraps: true, rows, complete },
          shape,
          size,
        );
      });
    },
  ).filter((layout) =>
    layout.rows.length > 0 && layout.rows.every(({ cells }) => cells.slice(1).every(isValue)) &&
    (!isNamedByValue || bearsOutNames(layout))
  );
}

/** Joins each line that starts with a number to a row that is still short. */
function unwrap(lines: readonly Row[], shape: Shape, size: number): Row[] {
  const rows: Row[] = [];
  for (const line of lines) {
    const last = rows.at(-1);
    if (
      last && isNumber(line.cells[0]) &&
      last.cells.length <= cellCount(shape, rows.length - 1, size)
    ) {
      const cells = last.cells.concat(line.cells);
      rows[rows.length - 1] = { ...last, cells, rawWidth: cells.length };
    } else if (rows.length < size) rows.push(line);
    else break;
  }
  return rows;
}
