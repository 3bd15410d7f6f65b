/** Which cells of a square matrix each row lists. */
export interface Shape {
  readonly name: string;
  /** The column of a row's first cell. */
  firstColumn(row: number): number;
  cellCount(row: number, size: number): number;
}

export const FULL: Shape = { name: "full", firstColumn: () => 0, cellCount: (_, size) => size };
export const LOWER_WITH_DIAGONAL: Shape = {
  name: "lower-triangular",
  firstColumn: () => 0,
  cellCount: (row) => row + 1,
};
export const LOWER: Shape = {
  name: "lower-triangular",
  firstColumn: () => 0,
  cellCount: (row) => row,
};
export const UPPER_WITH_DIAGONAL: Shape = {
  name: "upper-triangular",
  firstColumn: (row) => row,
  cellCount: (row, size) => size - row,
};
export const UPPER: Shape = {
  name: "upper-triangular",
  firstColumn: (row) => row + 1,
  cellCount: (row, size) => size - row - 1,
};
