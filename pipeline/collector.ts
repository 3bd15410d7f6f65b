import { kruskal } from "../algorithms/kruskal.ts";
import type { Edges } from "../formats/edge_batch.ts";
import { NONE, sequence } from "../graph/graph.ts";
import { MOST_KERNEL_EDGES } from "../graph/kernel/kernel.ts";
import type { Weight } from "../graph/weight.ts";
import type { GraphSink } from "../formats/reader.ts";
import { InputError } from "../diagnostics/errors.ts";
import { MAX_WHOLE_GRAPH_EDGES, MAX_WHOLE_GRAPH_ISOLATED } from "../diagnostics/limits.ts";
import { type Forest, type Network, type Positions, subnetwork } from "../graph/network.ts";
import { poseProblem } from "../graph/problem.ts";
import { VertexTable } from "../graph/vertex_table.ts";
import { grouped } from "../diagnostics/wording.ts";
import { EdgeStore } from "./edge_store.ts";
import { type Core, findCore, lightDensityAfter } from "./screen.ts";
import type { Solver } from "./solver.ts";

/** A batch holds this many edges a vertex. More costs memory; fewer costs more reductions. */
const BATCH_DENSITY = 5;
/** Until there is a core every edge is kept, so the first batch ends sooner. */
const FIRST_BATCH_DENSITY = 3.5;
/** If the screen leaves this many edges a vertex besides the light ones, it has not done its job. */
const MOST_HEAVY_DENSITY = 0.9;
const SMALLEST_BATCH = 250_000;
/** With room for the block that fills it. */
const LARGEST_BATCH = MOST_KERNEL_EDGES - 10_000_000;
/** As many edges as fit in a processor's second-level cache, with room to solve them. */
const BLOCK_EDGES = 64_000;
/** Up to this many vertices, a drawing may show the edges that the tree passed over. */
const LARGEST_ORIGIN = 200;

const FIRST_EDGES = 5;

/** Two vertex keys and a weight. */
export type ListedEdge = readonly [number, number, Weight];

/** What several threads read edge rows into. */
export interface Gatherer extends Pick<GraphSink, "vertices" | "addEdges"> {
  /** Any thread may drop the edges that this rules out. */
  readonly core: Core | undefined;
  readonly heldCount: number;
  /** Says that the next edges may come from elsewhere in the input, and so from other vertices. */
  endBlock(): void;
  /** Takes what another thread has kept of `edgesRead` edges, perhaps by the present core. */
  addShare(edges: Edges, edgesRead: number, isScreened: boolean): void;
}

/**
 * Gathers one graph. Given a solver, it drops edges that cannot be in the forest whenever a batch
 * is full, which is sound because forest(A ∪ B) = forest(forest(A) ∪ B) under the total edge order.
 * Without one, it holds the graph whole.
 */
export class Collector implements GraphSink, Gatherer {
  edgesRead = 0;
  unweighted?: boolean;
  positions?: Positions;
  /** Whether to make every weight 1. */
  ignoresWeights = false;
  /** The first few edges that are not self-loops. */
  readonly firstEdges: ListedEdge[] = [];
  readonly solver: Solver | undefined;
  core: Core | undefined;
  readonly vertices: VertexTable;
  readonly #edges = new EdgeStore();
  /** Vertices that a header declared. They take no memory until the graph is finished. */
  #declared = { first: Infinity, end: 0 };
  /** Where the edges begin that have not been tried for crowding. */
  #blockStart = 0;
  #batchSize = SMALLEST_BATCH;
  #isWhole = true;
  /** If it holds just this many edges, they are the forest already. */
  #solvedCount = NONE;

  constructor(solver?: Solver, vertices: VertexTable = new VertexTable()) {
    this.solver = solver;
    this.vertices = vertices;
  }

  get sign(): number {
    if (!this.solver?.isUnconstrained || this.ignoresWeights) return 0;
    return this.solver.goal.maximum ? -1 : 1;
  }

  /** How many edges it holds. */
  get heldCount(): number {
    return this.#edges.count;
  }

  addEdges(edges: Edges): void {
    const { count, weight, exact } = edges;
    this.edgesRead += count;
    if (this.ignoresWeights) {
      weight.fill(1, 0, count);
      exact.length = 0;
    }
    this.#noteFirstEdges(edges);
    this.#edges.append(edges, this.core);
    if (this.#edges.count - this.#blockStart >= BLOCK_EDGES) this.endBlock();
  }

  endBlock(): void {
    if (this.#edges.shrinkIfCrowded(this.#blockStart, this.solver, this.vertices)) {
      this.#isWhole = false;
    }
    this.#closeBlock();
    this.#reduceIfFull();
  }

  addShare(edges: Edges, edgesRead: number, isScreened: boolean): void {
    this.#isWhole = false;
    this.edgesRead += edgesRead;
    this.#edges.append(edges, isScreened ? undefined : this.core);
    this.#closeBlock();
    this.#reduceIfFull();
  }

  /** Takes the canonical forest of a part of the graph. Its arrays are given away. */
  addForest(forest: Edges): void {
    const isAll = this.edgesRead === 0;
    this.#isWhole = false;
    if (!isAll) return this.addEdges(forest);
    this.#noteFirstEdges(forest);
    this.#edges.adopt(forest);
    this.edgesRead = this.#blockStart = this.#solvedCount = forest.count;
  }

  declareVertices(first: number, count: number): void {
    if (count === 0) return;
    // Every range starts at 0 or 1, so those of merged graphs leave no gap.
    const { first: least, end } = this.#declared;
    this.#declared = { first: Math.min(least, first), end: Math.max(end, first + count) };
  }

  tentative(): ReturnType<GraphSink["tentative"]> {
    const held = new Collector(this.solver, this.vertices);
    held.ignoresWeights = this.ignoresWeights;
    return {
      addEdges: (edges) => held.addEdges(edges),
      commit: () => {
        this.#edges.append(held.#edges, this.core);
        this.#isWhole &&= held.#isWhole;
        this.edgesRead += held.edgesRead;
      },
    };
  }

  /** Finishes with the edges it holds: the whole graph, if it has no solver. */
  toNetwork(): Network {
    this.#closeBlock();
    const { first, end } = this.#declared;
    if (!this.solver && end - first > MAX_WHOLE_GRAPH_ISOLATED + this.vertices.count()) {
      throw tooLarge(`${grouped(MAX_WHOLE_GRAPH_ISOLATED)} isolated vertices`);
    }
    const vertices = this.vertices.numbering(
      end > first ? { first, count: end - first } : undefined,
    );
    return { ...this.#edges.asNetwork(vertices), positions: this.positions };
  }

  /** Finishes with the canonical forest. */
  toForest(withOrigin = false): Forest {
    const solver = this.solver!;
    this.#closeBlock();
    let isForest = this.#edges.count === this.#solvedCount;
    if (!isForest && this.#declared.end > SMALLEST_BATCH + 4 * this.#edges.count) {
      // Mostly isolated vertices: the algorithm need not pay for them.
      this.#edges.reduce(solver, this.vertices.paddedNumbering());
      this.#blockStart = this.#edges.count;
      isForest = true;
    }
    const network = this.toNetwork();
    if (isForest) return solver.toForest(network, sequence(network.graph.edgeCount));
    const { problem, tree } = solver.solve(network);
    const keepsOrigin = withOrigin && this.#isWhole && !this.core &&
      network.vertices.count <= LARGEST_ORIGIN;
    const origin = keepsOrigin ? solver.solveWhole(network) : undefined;
    const forest = solver.toForest(problem.network, tree);
    if (forest.graph.source.buffer !== this.#edges.source.buffer) this.#edges.release();
    return { ...forest, origin };
  }

  /** A spanning forest of what it has finished with, which is that itself if it has a solver. */
  forestWithin(result: Network, maximum: boolean | undefined): Network {
    if (this.solver) return result;
    return subnetwork(result, kruskal(poseProblem(result, { maximum }).costs));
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
    this.#edges.includeEnds(this.#blockStart, this.vertices);
    this.#blockStart = this.#edges.count;
  }

  #reduceIfFull(): void {
    const edges = this.#edges;
    const solver = this.solver;
    if (edges.count < this.#batchSize) return;
    if (!solver && edges.count > MAX_WHOLE_GRAPH_EDGES) {
      throw tooLarge(`${grouped(MAX_WHOLE_GRAPH_EDGES)} edges`);
    }
    if (!solver) return;
    const vertexCount = this.vertices.count();
    const density = this.core ? BATCH_DENSITY : FIRST_BATCH_DENSITY;
    this.#batchSize = Math.min(Math.max(SMALLEST_BATCH, density * vertexCount), LARGEST_BATCH);
    if (edges.count < 0.98 * this.#batchSize) return;
    this.#isWhole = false;
    const light = lightDensityAfter(this.edgesRead / vertexCount);
    if (solver.isUnconstrained && edges.exact.length === 0) {
      const vertices = this.vertices.unorderedNumbering();
      solver.effort.timed("solve", () => {
        edges.screen(this.core = findCore(edges, vertices, solver.goal.maximum ? -1 : 1, light));
      });
    }
    // A graph in many clusters has no one core, and ties between labels give nothing to go by.
    if (edges.count > Math.min((light + MOST_HEAVY_DENSITY) * vertexCount, LARGEST_BATCH / 2)) {
      edges.reduce(solver, this.vertices.paddedNumbering());
    }
    this.#blockStart = edges.count;
  }
}

function tooLarge(limit: string): InputError {
  return new InputError(
    `this command holds the whole graph, which has more than the limit of ${limit}; ` +
      "solve and clusters take any number",
  );
}
