import Flatbush from "npm:flatbush@4.9.0";
import type { Path, Position } from "../../core/network.ts";
import type { Foot } from "./strands.ts";
import { comparePositions, isSamePlace, principalX, type Surface } from "./surface.ts";

/** Finds the points of some lines that are near a position. */
export class SegmentIndex {
  readonly #lines: readonly Path[];
  readonly #surface: Surface;
  readonly #boxes: Flatbush;
  /** By box: its line, and the position at which its segment starts. */
  readonly #owners: Uint32Array;

  /** There must be a line. A `Foot`'s strand is its place in this list. */
  constructor(lines: readonly Path[], surface: Surface) {
    const count = lines.reduce((sum, { positions }) => sum + positions.length - 1, 0);
    this.#lines = lines;
    this.#surface = surface;
    this.#boxes = new Flatbush(count);
    this.#owners = new Uint32Array(2 * count);
    lines.forEach(({ positions: line }, owner) => {
      for (let at = 0; at + 1 < line.length; at++) {
        const [a, b] = [line[at], line[at + 1]];
        const [ax, bx] = [principalX(a, surface), principalX(b, surface)];
        const [west, east] = surface.isRound && Math.abs(ax - bx) > 180
          ? [-180, 180]
          : [Math.min(ax, bx), Math.max(ax, bx)];
        const box = this.#boxes.add(west, Math.min(a[1], b[1]), east, Math.max(a[1], b[1]));
        this.#owners[2 * box] = owner;
        this.#owners[2 * box + 1] = at;
      }
    });
    this.#boxes.finish();
  }

  /** The nearest point of each segment within a distance, nearest first, whatever the lines' order. */
  within(position: Position, distance: number, isWanted: (line: number) => boolean): Foot[] {
    const [x, y] = [principalX(position, this.#surface), position[1]];
    // The scale changes within the box, so the greatest counts, and a little more.
    const height = 1.02 * distance * this.#surface.scaleAt(position)[1];
    const [across, up] = this.#surface.scaleAt([
      x,
      Math.min(Math.abs(y) + height, this.#surface.isRound ? 90 : 3e7),
    ])
      .map((scale) => 1.02 * distance * scale);
    const turns = this.#surface.isRound && Math.abs(x) + across > 180 ? [0, -360, 360] : [0];
    const boxes = turns.flatMap((turn) =>
      this.#boxes.search(x + turn - across, y - up, x + turn + across, y + up)
    );
    return [...new Set(boxes)].filter((box) => isWanted(this.#owners[2 * box]))
      .map((box) => this.#footOn(box, position)).filter((foot) => foot.distance <= distance)
      .sort((a, b) => a.distance - b.distance || comparePositions(a.position, b.position));
  }

  /** The nearest point of the wanted lines, once for each segment that it is on. */
  nearest(position: Position, isWanted: (line: number) => boolean = () => true): Foot[] {
    const [box] = this.#boxes.neighbors(
      principalX(position, this.#surface),
      position[1],
      1,
      Infinity,
      (box) => isWanted(this.#owners[2 * box]),
    );
    const feet = this.within(position, this.#footOn(box, position).distance, isWanted);
    return feet.filter((foot) => isSamePlace(foot.position, feet[0].position, this.#surface));
  }

  #footOn(box: number, from: Position): Foot {
    const surface = this.#surface;
    const [strand, segment] = [this.#owners[2 * box], this.#owners[2 * box + 1]];
    const [a, b] = this.#lines[strand].positions.slice(segment, segment + 2).sort(comparePositions);
    const [scaleX, scaleY] = surface.scaleAt(from);
    const eastward = ([x]: Position): number =>
      x - a[0] - (surface.isRound ? 360 * Math.round((x - a[0]) / 360) : 0);
    const [[dx, dy], [px, py]] = [b, from].map((
      to,
    ) => [eastward(to) / scaleX, (to[1] - a[1]) / scaleY]);
    const share = (px * dx + py * dy) / (dx * dx + dy * dy);
    const between = a.slice(0, b.length).map((start, axis) =>
      // Twelve digits are a tenth of a millimetre on the Earth, and keep 30 from being 30.000000000000004.
      start === b[axis]
        ? start
        : Number((start + share * (axis > 0 ? b[axis] - start : eastward(b))).toPrecision(12))
    );
    if (Math.abs(a[0] - b[0]) > 180) between[0] = principalX(between, surface);
    const position = share >= 1 ? b : share > 0 ? between : a;
    return { strand, segment, position, distance: surface.distance(from, position) };
  }
}
