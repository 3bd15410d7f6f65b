/**
 * Drops edges without sorting any, as the filter step of Filter-Kruskal does. If light edges connect
 * two vertices, a heavier edge between them is in no minimum forest, by the cycle property. Only
 * the largest component of the light edges is recorded, as one bit a vertex.
 */
import { type GraphKernel, graphKernel } from "../algorithms/fast/kernel/kernel.ts";
import type { Components } from "../algorithms/fast/kruskal.ts";
import { samplePlace } from "../core/bits.ts";
import { inSteps } from "../core/graph.ts";
import { FIRST_LABEL_KEY } from "../core/label.ts";
import type { Numbering } from "../core/numbering.ts";
import type { Edges } from "../formats/edge_batch.ts";

/** A place in the edge order. Edges up to it are light. */
export interface Limit {
  /** -1 where the heaviest forest is wanted, else 1. It multiplies every weight. */
  readonly sign: number;
  readonly weight: number;
  /** An edge of just that weight is heavy if both its keys are small integers above this. */
  readonly source: number;
}

/** A limit, and vertices that light edges connect. They stay connected as more edges arrive. */
export interface GiantComponent extends Limit {
  /** One bit a vertex: first the small integers, then from `firstLabelBit` the other labels. */
  readonly members: Int32Array;
  readonly firstLabelBit: number;
}

/** What edges are filtered by. A bare limit lets only the light ones pass. */
export type Filter = (GiantComponent | Limit) & {
  /** Set if the light edges have been taken already. */
  readonly dropsLight?: boolean;
};

/** This many edges a vertex connect 95% of a random graph. */
export const LIGHT_DENSITY = 1.6;
/** Ties favour edges at the least vertices, so more of them are needed to connect the graph. */
const TIE_ALLOWANCE = 1.3;
const ABOVE_ALL_KEYS = 2 ** 30 - 1;
const SAMPLES = 1024;

/** Edges outside the giant component always pass, so a longer input is worth a larger component. */
export function lightDensityAfter(edgesPerVertex: number): number {
  return LIGHT_DENSITY + Math.min(1, Math.max(0, Math.log(edgesPerVertex / 30)) / 6);
}

/** Finds the giant component of some edges between the vertices of a numbering, from `density` edges a vertex. */
export function findGiant(
  edges: Edges,
  vertices: Omit<Numbering, "find">,
  sign: number,
  density: number,
): GiantComponent {
  const limit = limitAt(edges, sign, density * vertices.count / edges.count);
  const finder = new GiantFinder(limit, vertices, graphKernel());
  finder.add(edges);
  return finder.finish();
}

/** Gives `take` the edges that pass, a few at a time. */
export function filter(by: Filter, edges: Edges, take: (passing: Edges) => void): void {
  const kernel = graphKernel("filtering");
  const giant = "members" in by && by;
  kernel.inBatches(edges.count, (from, to) => {
    // `take` may itself have filtered, by another limit.
    if (kernel.filtersBy !== by) {
      kernel.filtersBy = by;
      kernel.passes.setLimit(by.sign, by.weight, by.source, FIRST_LABEL_KEY);
      if (giant) {
        kernel.words(kernel.passes.MEMBERS, giant.members.length).set(giant.members);
        kernel.passes.setGiant(giant.firstLabelBit, 32 * giant.members.length);
      }
    }
    const areWhole = kernel.load(edges, from, to);
    const count = kernel.passes.filter(to - from, areWhole, +!by.dropsLight, +!!giant);
    const { source, target, wholes, doubles } = kernel.columns;
    take({ count, source, target, weight: areWhole ? wholes : doubles, exact: [] });
  });
}

/** An estimate of the limit that a given fraction of the edges are within. */
export function limitAt(edges: Edges, sign: number, fraction: number): Limit {
  const { count, source, target, weight } = edges;
  const picks = Array.from({ length: SAMPLES }, (_, i) => samplePlace(i, count));
  const values = Float64Array.from(picks, (edge) => sign * weight[edge]).sort();
  const place = Math.min(SAMPLES - 1, Math.floor(fraction * SAMPLES));
  const limit = values[place];
  const sources = Int32Array.from(
    picks.filter((edge) => sign * weight[edge] === limit),
    (edge) =>
      (source[edge] | target[edge]) < FIRST_LABEL_KEY
        ? Math.min(source[edge], target[edge])
        : ABOVE_ALL_KEYS,
  ).sort();
  const tiesWanted = Math.floor(TIE_ALLOWANCE * (place - values.indexOf(limit)));
  return { sign, weight: limit, source: sources[Math.min(sources.length - 1, tiesWanted)] };
}

/** Joins the light ones among any number of edges. Only one may be in use with each kernel. */
export class GiantFinder {
  /** Set once it is finished, and valid until its kernel is used again. */
  components: Components | undefined;
  readonly #limit: Limit;
  readonly #vertices: Omit<Numbering, "find">;
  readonly #toNumbers: (keys: Uint32Array) => void;
  readonly #kernel: GraphKernel;

  constructor(limit: Limit, vertices: Omit<Numbering, "find">, kernel: GraphKernel) {
    this.#limit = limit;
    this.#vertices = vertices;
    this.#toNumbers = vertices.numberer(Infinity);
    this.#kernel = kernel;
    kernel.reserve(kernel.passes.COMPONENTS + 4 * vertices.count);
    kernel.passes.makeSets(vertices.count);
    kernel.passes.setLimit(limit.sign, limit.weight, limit.source, FIRST_LABEL_KEY);
  }

  /** The edges must lie within the numbering, and none may be exact. */
  add(edges: Edges): void {
    const kernel = this.#kernel;
    const { keepLight, makeLinks, joinSets } = kernel.passes;
    const { source, target } = kernel.columns;
    kernel.inBatches(edges.count, (from, to) => {
      const count = keepLight(to - from, kernel.load(edges, from, to));
      for (const ends of [source, target]) this.#toNumbers(ends.subarray(0, count));
      makeLinks(0, count, 1);
      joinSets(kernel.linksAt, count);
    });
  }

  /** The largest component, if it holds most vertices. Any other filters less, but is still sound. */
  finish(): GiantComponent {
    const vertices = this.#vertices;
    const kernel = this.#kernel;
    const { count } = vertices;
    const roots = kernel.numberSets(count);
    kernel.jumpToRoots(count);
    const componentOf = kernel.words(kernel.passes.COMPONENTS, count);
    this.components = { count: roots, ofVertex: componentOf };
    // The median of a sample is the majority, if there is one.
    const largest =
      Int32Array.from({ length: 31 }, (_, i) => componentOf[Math.floor(i * count / 31)])
        .sort()[15];
    const firstLabelBit = vertices.integerBound;
    // The last word stays clear: the kernel looks there for any newer vertex.
    const members = new Int32Array((firstLabelBit + vertices.labels.cellCount >> 5) + 2);
    inSteps(count, (from, to) => {
      for (let vertex = from; vertex < to; vertex++) {
        const key = vertices.keyOf(vertex);
        const bit = key < FIRST_LABEL_KEY ? key : key - FIRST_LABEL_KEY + firstLabelBit;
        members[bit >> 5] |= +(componentOf[vertex] === largest) << bit;
      }
    });
    return { ...this.#limit, members, firstLabelBit };
  }
}
