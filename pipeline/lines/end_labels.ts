import { PositionMap } from "../../algorithms/lines/position_map.ts";
import { endsOf, type Strand } from "../../algorithms/lines/strands.ts";
import type { Surface } from "../../algorithms/lines/surface.ts";
import { DisjointSets } from "../../core/disjoint_sets.ts";
import type { Position } from "../../core/network.ts";
import { spell } from "../../formats/tables/typed_table.ts";

/** The vertex at each place: the least name that an end has there, or else the place spelled out. */
export class EndLabels {
  /** By vertex. They are numbered as they are asked for. */
  readonly labels: string[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #offered: PositionMap<string>;
  readonly #known: PositionMap<number>;
  readonly #names = new Set<string>();

  constructor(strands: readonly Strand[], surface: Surface) {
    const labels = this.#offered = new PositionMap<string>(surface);
    this.#known = new PositionMap(surface);
    const offer = (end: Position, label: string): void => {
      if (label <= (labels.get(end) ?? label)) labels.set(end, label);
    };
    for (const strand of strands) {
      endsOf(strand).forEach((end, side) => {
        const name = strand.ends[side];
        if (name !== undefined) this.#names.add(name);
        // A place on the 180th meridian has two spellings.
        const label = name ??
          (surface.isRound && Math.abs(end[0]) >= 180 ? spell(end.slice(0, 2)) : undefined);
        if (end && label !== undefined) offer(end, label);
      });
    }
  }

  isName(label: string): boolean {
    return this.#names.has(label);
  }

  find(label: string): number | undefined {
    return this.#numbers.get(label);
  }

  named(label: string): number {
    const known = this.find(label);
    if (known === undefined) this.#numbers.set(label, this.labels.push(label) - 1);
    return known ?? this.labels.length - 1;
  }

  at(position: Position): number {
    return this.#known.get(position) ??
      this.#known.set(
        position,
        this.named(this.#offered.get(position) ?? spell(position.slice(0, 2))),
      );
  }

  /** The vertex at a strand's first end, or at its last. */
  of(strand: Strand, side: 0 | 1): number {
    const name = strand.ends[side];
    return name === undefined ? this.at(strand.positions.at(-side)!) : this.named(name);
  }
}

/** By strand, a number for its connected component. */
export function componentsOf(strands: readonly Strand[], ends: EndLabels): number[] {
  const sets = new DisjointSets(2 * strands.length);
  const firsts = strands.map((strand) => {
    const u = ends.of(strand, 0);
    sets.union(u, ends.of(strand, 1));
    return u;
  });
  return firsts.map((vertex) => sets.find(vertex));
}
