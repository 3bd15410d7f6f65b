import type { Edges } from "../formats/edge_batch.ts";
import { bitCount } from "../graph/bits.ts";
import { FIRST_LABEL_KEY } from "../graph/label.ts";
import { Numbering } from "../graph/numbering.ts";
import { VertexTable } from "../graph/vertex_table.ts";
import type { Gatherer } from "./collector.ts";
import { type Core, CoreFinder, LIGHT_DENSITY, limitAt, noMembers } from "./screen.ts";

/** A smaller graph's first batch is soon full, and costs little. */
const FEWEST_VERTICES = 1 << 15;
/** A sparser graph has too few edges to spare. */
const LEAST_DENSITY = 4;
/** How many edges a vertex are looked at. More give a lower limit. */
const PREVIEW_DENSITY = 10;

/**
 * A first look at the rows of a file, which keeps no edge and only finds a core. Reading them again
 * costs less than holding a batch to find one, and is work that threads can share.
 */
export class Preview implements Gatherer {
  /** How many rows it wants. */
  readonly rows: number;
  /** Every vertex, so that only light edges pass. It holds for this look alone. */
  readonly core: Core;
  readonly vertices = new VertexTable();
  readonly heldCount = 0;
  readonly #finder: CoreFinder;
  readonly #vertexCount: number;

  private constructor(sample: Edges, sign: number, vertexCount: number, rows: number) {
    const limit = limitAt(sample, sign, LIGHT_DENSITY * vertexCount / rows);
    const vertices = new Numbering({ first: 0, count: vertexCount });
    const { integerBound } = vertices;
    const members = noMembers(integerBound).fill(-1, 0, integerBound >> 5);
    this.rows = rows;
    this.core = { ...limit, members, firstLabelBit: integerBound };
    this.#finder = new CoreFinder(limit, vertices, vertexCount - 1);
    this.#vertexCount = vertexCount;
  }

  /** For about `rows` edges, if a sample shows it to pay. Names would be looked up twice, so never. */
  static ifWorthwhile(sample: Edges, rows: number, sign: number): Preview | undefined {
    let lastKey = 0;
    for (let edge = 0; edge < sample.count; edge++) {
      lastKey = Math.max(lastKey, sample.source[edge], sample.target[edge]);
    }
    const vertexCount = lastKey + 1;
    const pays = lastKey < FIRST_LABEL_KEY && vertexCount >= FEWEST_VERTICES &&
      rows >= LEAST_DENSITY * vertexCount;
    if (!pays) return undefined;
    return new Preview(sample, sign, vertexCount, Math.min(rows, PREVIEW_DENSITY * vertexCount));
  }

  addEdges(edges: Edges): void {
    if (edges.exact.length === 0) this.#finder.add(edges);
  }

  addShare(edges: Edges): void {
    this.addEdges(edges);
  }

  endBlock(): void {}

  /** The true core, unless it is small. A lone vertex might not even be in the graph. */
  finish(): Core | undefined {
    const core = this.#finder.finish();
    const size = core.members.reduce((sum, word) => sum + bitCount(word), 0);
    return size > this.#vertexCount / 4 ? core : undefined;
  }
}
