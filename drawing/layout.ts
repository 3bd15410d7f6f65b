import type { Box, Point } from "./geometry.ts";

/** The words that a drawing must find room for. */
export interface Texts {
  /** By vertex. */
  readonly labels: readonly string[];
  /** By edge. */
  readonly weights: readonly string[];
}

export interface PlacedVertex {
  /** A frame around the label, or a dot beside it. */
  readonly shape: Box;
  /** Absent where there is no room; it is then shown on hover only. */
  readonly label?: Box;
}

export interface PlacedEdge {
  /** Points along it, for keeping other things clear. */
  readonly line: readonly Point[];
  /** As SVG path data. */
  readonly path: string;
  readonly weight?: Box;
}

/** Where a forest's vertices and edges go, by their numbers. */
export interface Layout {
  readonly vertices: readonly PlacedVertex[];
  readonly edges: readonly PlacedEdge[];
}

/** A length for SVG. Rounding keeps the bytes the same wherever the last bits differ. */
export function pixels(length: number): number {
  return Math.round(length * 10) / 10 + 0;
}

export function at({ x, y }: Point): string {
  return `${pixels(x)} ${pixels(y)}`;
}
