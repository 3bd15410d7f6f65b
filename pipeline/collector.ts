import { MOST_KERNEL_EDGES } from "../algorithms/fast/kernel/kernel.ts";
import { InputError } from "../core/errors.ts";
import { sequence } from "../core/graph.ts";
import { MAX_WHOLE_GRAPH_EDGES, MAX_WHOLE_GRAPH_ISOLATED } from "../core/limits.ts";
import type { Forest, Network, Positions } from "../core/network.ts";
import { thresholds } from "../core/thresholds.ts";
import { VertexTable } from "../core/vertex_table.ts";
import type { Weight } from "../core/weight.ts";
import { grouped, option } from "../core/wording.ts";
import type { Edges } from "../formats/edge_batch.ts";
import type { GraphSink } from "../formats/reader.ts";
import { EdgeStore } from "./edge_store.ts";
import { type Filter, findGiant, type GiantComponent, lightDensityAfter } from "./filter.ts";
import type { Solver } from "./solver.ts";

/** A batch holds this many edges a vertex. More costs memory; fewer costs more reductions. */
const BATCH_DENSITY = 3.5;
/** If more heavy edges a vertex than this pass the filter, the batch is solved instead. */
const MOST_HEAVY_DENSITY = 0.9;
/** The most edges a vertex that are kept from one batch. More would leave the next no room. */
const MOST_LEFT_DENSITY = 3;
/** The kernel's limit, less room for the block of edges that overfills a batch. */
const LARGEST_BATCH = MOST_KERNEL_EDGES - 10_000_000;
/** Up to this many vertices, a drawing may show the edges that the tree passed over. */
export const LARGEST_ORIGIN = 200;

const FIRST_EDGES = 5;

/** Two vertex keys and a weight. */
export type ListedEdge = readonly [number, number, Weight];

/** What several threads read edge rows into. */
export interface SharedSink extends Pick<GraphSink, "vertices" | "addEdges"> {
  /** Any thread may drop the edges that do not pass this. */
  readonly filter: Filter | undefined;
  /** Says that the next edges may come from elsewhere in the input, and so from other vertices. */
  endBlock(): void;
  /** Takes what another thread has kept of `edgesRead` edges. */
  addShare(edges: Edges, edgesRead: number): void;
}

/**
 * Gathers one graph. Unless it holds the graph whole, it drops edges that cannot be in the forest
 * whenever a batch is full, which is sound because forest(A ∪ B) = forest(forest(A) ∪ B).
 */
export class Collector implements GraphSink, SharedSink {
  edgesRead = 0;
  unweighted?: boolean;
  positions?: Positions;
  terminals?: string[];
  rowKeys?: Uint32Array;
  /** Whether to make every weight 1. */
  ignoresWeights = false;
  /** The first few edges that are not self-loops. */
  readonly firstEdges: ListedEdge[] = [];
  readonly solver: Solver;
  readonly holdsWhole: boolean;
  filter: GiantComponent | undefined;
  readonly vertices: VertexTable;
  /** All that may be in the forest. */
  readonly edges: EdgeStore;
  /** Vertices that a header declared. They take no memory until the graph is finished. */
  #declared = { first: Infinity, end: 0 };
  /** The first edge of the present block, which `shrinkIfLocal` has not yet seen. */
  #blockStart = 0;
  #batchSize = thresholds.batchEdges;
  #isWhole = true;
  /** Whether the edges are the forest already. */
  #isSolved = false;

  constructor(
    solver: Solver,
    holdsWhole: boolean,
    vertices: VertexTable = new VertexTable(solver.isPlain ? "plain" : undefined),
  ) {
    this.solver = solver;
    this.holdsWhole = holdsWhole;
    this.vertices = vertices;
    this.edges = new EdgeStore(solver.isPlain);
  }

  /** Whether it holds just a forest that it was given. */
  get isSolved(): boolean {
    return this.#isSolved;
  }

  get sign(): number {
    const mayDrop = !this.holdsWhole && this.solver.isUnconstrained && !this.ignoresWeights;
    return mayDrop ? this.solver.sign : 0;
  }

  addEdges(edges: Edges): void {
    const { count, weight, exact } = edges;
    this.edgesRead += count;
    if (this.ignoresWeights) {
      weight.fill(1, 0, count);
      exact.length = 0;
    }
    this.#noteFirstEdges(edges);
    this.#keep(edges);
    if (this.edges.count - this.#blockStart >= thresholds.batchEdges) this.endBlock();
  }

  endBlock(): void {
    if (
      !this.holdsWhole && this.edges.shrinkIfLocal(this.#blockStart, this.solver, this.vertices)
    ) {
      this.#isWhole = false;
    }
    this.#closeBlock();
    this.#reduceIfFull();
  }

  addShare(edges: Edges, edgesRead: number): void {
    this.#isWhole = false;
    this.edgesRead += edgesRead;
    this.#keep(edges);
    this.#closeBlock();
    this.#reduceIfFull();
  }

  /** Takes the canonical forest of a part of the graph. Its arrays are given away. */
  addForest(forest: Edges): void {
    this.#isWhole = false;
    if (this.edgesRead > 0) return this.addEdges(forest);
    this.#noteFirstEdges(forest);
    this.edgesRead = forest.count;
    this.settle(forest);
  }

  /** Takes the canonical forest of all that it has been given, in place of its own edges. Its vertices must be known. */
  settle(forest: Edges): void {
    this.edges.adopt(forest);
    this.#blockStart = forest.count;
    this.#isWhole = false;
    this.#isSolved = true;
  }

  declareVertices(first: number, count: number): void {
    if (count === 0) return;
    // Every range starts at 0 or 1, so those of merged graphs leave no gap.
    const { first: least, end } = this.#declared;
    this.#declared = { first: Math.min(least, first), end: Math.max(end, first + count) };
  }

  tentative(): ReturnType<GraphSink["tentative"]> {
    const held = new Collector(this.solver, this.holdsWhole, this.vertices);
    held.ignoresWeights = this.ignoresWeights;
    return {
      addEdges: (edges) => held.addEdges(edges),
      commit: () => {
        this.#keep(held.edges);
        this.#isWhole &&= held.#isWhole;
        this.edgesRead += held.edgesRead;
      },
    };
  }

  /** Finishes with the edges it holds: the whole graph, if it was told to hold that. */
  toNetwork(): Network {
    this.#closeBlock();
    const { first, end } = this.#declared;
    if (this.holdsWhole && end - first > MAX_WHOLE_GRAPH_ISOLATED + this.vertices.count()) {
      throw tooLarge(`${grouped(MAX_WHOLE_GRAPH_ISOLATED)} isolated vertices`);
    }
    const vertices = this.vertices.numbering(
      end > first ? { first, count: end - first } : undefined,
    );
    return { ...this.edges.asNetwork(vertices), positions: this.positions, rowKeys: this.rowKeys };
  }

  /** Finishes with the canonical forest. */
  toForest(withOrigin = false): Forest {
    const { solver } = this;
    this.#closeBlock();
    let isForest = this.#isSolved;
    if (
      !isForest && !this.holdsWhole &&
      this.#declared.end > thresholds.batchEdges + 4 * this.edges.count
    ) {
      // Mostly isolated vertices: the algorithm need not pay for them.
      this.edges.reduce(solver, this.vertices.paddedNumbering());
      this.#blockStart = this.edges.count;
      isForest = true;
    }
    const network = this.toNetwork();
    if (isForest) return solver.toForest(network, sequence(network.graph.edgeCount));
    const keepsOrigin = withOrigin && this.#isWhole && !this.filter &&
      network.vertices.count <= LARGEST_ORIGIN;
    const origin = keepsOrigin ? solver.solveWhole(network) : undefined;
    const { problem, tree } = solver.solve(network);
    return { ...solver.toForest(problem.network, tree), origin };
  }

  #keep(edges: Edges): void {
    this.edges.append(edges, this.filter);
    this.#isSolved &&= edges.count === 0;
  }

  #noteFirstEdges({ count, source, target, weight, exact }: Edges): void {
    for (let i = 0; this.firstEdges.length < FIRST_EDGES && i < count; i++) {
      if (source[i] !== target[i]) {
        this.firstEdges.push([source[i], target[i], exact[i] ?? weight[i]]);
      }
    }
  }

  /** Records the vertices of the edges that have come since the last call. */
  #closeBlock(): void {
    this.edges.includeEnds(this.#blockStart, this.vertices);
    this.#blockStart = this.edges.count;
  }

  #reduceIfFull(): void {
    const edges = this.edges;
    const { solver } = this;
    if (edges.count < this.#batchSize) return;
    if (this.holdsWhole && edges.count > MAX_WHOLE_GRAPH_EDGES) {
      throw tooLarge(`${grouped(MAX_WHOLE_GRAPH_EDGES)} edges`);
    }
    if (this.holdsWhole) return;
    const vertexCount = this.vertices.count();
    this.#batchSize = Math.min(
      Math.max(thresholds.batchEdges, BATCH_DENSITY * vertexCount),
      LARGEST_BATCH,
    );
    if (edges.count < 0.98 * this.#batchSize) return;
    this.#isWhole = false;
    const light = lightDensityAfter(this.edgesRead / vertexCount);
    if (solver.isUnconstrained && edges.exact.length === 0) {
      const vertices = this.vertices.unorderedNumbering();
      solver.effort.timed("solve", () => {
        edges.filter(this.filter = findGiant(edges, vertices, solver.sign, light));
      });
    }
    // The filter does little on a graph in many clusters, or on ties between text labels.
    const mostLeft = Math.min(light + MOST_HEAVY_DENSITY, MOST_LEFT_DENSITY) * vertexCount;
    if (edges.count > Math.min(mostLeft, LARGEST_BATCH / 2)) {
      edges.reduce(solver, this.vertices.paddedNumbering());
    }
    this.#blockStart = edges.count;
  }
}

function tooLarge(limit: string): InputError {
  return new InputError(
    `this job holds the whole graph, which has more than the limit of ${limit}; ` +
      `finding a tree or clusters takes any number, without ${option("plain")}`,
  );
}
