/** Ties sites to a layer of lines, each by a straight spur. */
import { PositionMap } from "../../algorithms/lines/position_map.ts";
import { SegmentIndex } from "../../algorithms/lines/segment_index.ts";
import { cutAt, type Strand, withFeet } from "../../algorithms/lines/strands.ts";
import { compareLines, lengthOf, type Surface } from "../../algorithms/lines/surface.ts";
import { groupBy } from "../../core/arrays.ts";
import { InputError } from "../../core/errors.ts";
import type { LineGeometry, Position } from "../../core/network.ts";
import { counted, listed, quoted } from "../../core/wording.ts";
import { spell } from "../../formats/tables/typed_table.ts";

export interface Site {
  /** Without one, it goes by its position. */
  readonly name?: string;
  readonly position: Position;
}

/** Each site's nearest point of the longest component, and the strands cut at those points. */
export function spursFor(
  sites: readonly Site[],
  strands: readonly Strand[],
  componentOf: readonly number[],
  surface: Surface,
  warn: (message: string) => void,
): { strands: Strand[]; spurs: { site: Site; foot: Position }[] } {
  if (strands.length === 0) throw new InputError("there is no line to join the sites to");
  const lines = strands.map(({ positions }) => positions);
  checkSameMap(sites.map(({ position }) => position), lines, warn);
  const index = new SegmentIndex(strands, surface);
  const longest = longestComponent(lines, componentOf, surface);
  const feet = sites.map(({ position }) =>
    index.nearest(position, (at) => componentOf[at] === longest)
  );
  const passedOver = sites.filter(({ position }, at) =>
    index.nearest(position)[0].distance < feet[at][0].distance
  );
  if (passedOver.length > 0) {
    const names = passedOver.map(({ name, position }) =>
      name === undefined ? spell(position) : quoted(name)
    );
    warn(
      `passed over a nearer line for ${counted(names.length, "site")}, as it is cut off from the ` +
        `largest part of the layer: ${listed(names, 6)}`,
    );
  }
  const isFoot = new PositionMap<boolean>(surface);
  for (const [{ position }] of feet) isFoot.set(position, true);
  return {
    strands: cutAt(
      withFeet(strands, feet.flat(), surface),
      (position) => isFoot.get(position) ?? false,
      surface,
    ),
    spurs: sites.map((site, at) => ({ site, foot: feet[at][0].position })),
  };
}

/** Of equals, the one that starts furthest west. Nothing here depends on the lines' order. */
function longestComponent(
  lines: LineGeometry,
  componentOf: readonly number[],
  surface: Surface,
): number {
  const components = [...groupBy(lines.keys(), (at) => componentOf[at])].map((
    [component, own],
  ) => ({
    component,
    length: Float64Array.from(own, (at) => lengthOf(lines[at], surface)).sort().reduce((a, b) =>
      a + b
    ),
    first: own.map((at) => lines[at]).reduce((a, b) => compareLines(a, b) < 0 ? a : b),
  }));
  return components.sort((a, b) => b.length - a.length || compareLines(a.first, b.first))[0]
    .component;
}

/** Places that are far from some lines, by the size of both, are likely in another reference system. */
export function checkSameMap(
  places: readonly Position[],
  lines: LineGeometry,
  warn: (message: string) => void,
): void {
  const [a, b] = [places, lines.flat()].map((positions) =>
    [0, 1].map((axis) => [
      positions.reduce((least, position) => Math.min(least, position[axis]), Infinity),
      positions.reduce((most, position) => Math.max(most, position[axis]), -Infinity),
    ])
  );
  const size = Math.max(...[...a, ...b].map(([least, most]) => most - least));
  const gap = Math.max(
    ...[0, 1].flatMap((axis) => [a[axis][0] - b[axis][1], b[axis][0] - a[axis][1]]),
  );
  if (places.length === 0 || gap <= 10 * size) return;
  const [these, those] = [a, b].map((box) => box.flat().every((value) => Math.abs(value) <= 360));
  const message =
    `${spell(places[0])} is far from the lines, which start at ${spell(lines[0][0])}; ` +
    "both files must be in one reference system, with x or the longitude first";
  if (these !== those && gap > 10_000) throw new InputError(message);
  warn(message);
}
