/** Which cells of a square matrix each row lists. */
export interface Shape {
  readonly part: "full" | "lower" | "upper";
  readonly hasDiagonal: boolean;
}

export const FULL: Shape = { part: "full", hasDiagonal: true };
export const LOWER_WITH_DIAGONAL: Shape = { part: "lower", hasDiagonal: true };
export const LOWER: Shape = { part: "lower", hasDiagonal: false };
export const UPPER_WITH_DIAGONAL: Shape = { part: "upper", hasDiagonal: true };
export const UPPER: Shape = { part: "upper", hasDiagonal: false };

/** The column of a row's first cell. */
export function firstColumn({ part, hasDiagonal }: Shape, row: number): number {
  return part === "upper" ? row + (hasDiagonal ? 0 : 1) : 0;
}

export function cellCount({ part, hasDiagonal }: Shape, row: number, size: number): number {
  if (part === "full") return size;
  return (part === "lower" ? row : size - row - 1) + (hasDiagonal ? 1 : 0);
}

export function shapeName({ part }: Shape): string {
  return part === "full" ? "square" : `${part}-triangular`;
}
