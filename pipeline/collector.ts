import type { Edges } from "../formats/edge_batch.ts";
import { NONE } from "../graph/graph.ts";
import type { Weight } from "../graph/weight.ts";
import type { GraphSink } from "../formats/reader.ts";
import { InputError } from "../diagnostics/errors.ts";
import { MAX_WHOLE_GRAPH_EDGES, MAX_WHOLE_GRAPH_ISOLATED } from "../diagnostics/limits.ts";
import type { Forest, Network, Positions } from "../graph/network.ts";
import { release } from "../graph/scratch.ts";
import { VertexTable } from "../graph/vertex_table.ts";
import { grouped } from "../diagnostics/wording.ts";
import { EdgeStore } from "./edge_store.ts";
import type { Screen } from "./screen.ts";
import { Sieve } from "./sieve.ts";
import type { Solver } from "./solver.ts";

/** A batch holds this many edges a vertex. More costs memory; fewer costs more reductions. */
const BATCH_DENSITY = 3.5;
const SMALLEST_BATCH = 250_000;
/** As many edges as fit in a processor's second-level cache, with room to solve them. */
const SIEVE_SIZE = 64_000;
/** Up to this many vertices, a drawing may show the edges that the tree passed over. */
const LARGEST_ORIGIN = 200;

const FIRST_EDGES = 5;

/** Two vertex keys and a weight. */
export type ListedEdge = readonly [number, number, Weight];

/**
 * Gathers one graph. Given a solver, it drops edges that cannot be in the forest whenever a batch
 * is full, which is sound because forest(A ∪ B) = forest(forest(A) ∪ B) under the total edge order.
 * Without one, it holds the graph whole.
 */
export class Collector implements GraphSink {
  readonly vertices: VertexTable;
  edgesRead = 0;
  unweighted?: boolean;
  positions?: Positions;
  /** Whether to make every weight 1. */
  ignoresWeights = false;
  /** The first few edges that are not self-loops. */
  readonly firstEdges: ListedEdge[] = [];
  readonly solver: Solver | undefined;
  readonly #sieve: Sieve;
  readonly #edges = new EdgeStore();
  /** Vertices that a header declared. They take no memory until the graph is finished. */
  #declared = { first: Infinity, end: 0 };
  #batchSize = SMALLEST_BATCH;
  #isWhole = true;
  /** If it holds just this many edges, they are the forest already. */
  #solvedCount = NONE;

  constructor(solver?: Solver, vertices: VertexTable = new VertexTable()) {
    this.solver = solver;
    this.vertices = vertices;
    this.#sieve = new Sieve(solver, vertices);
  }

  get screen(): Screen | undefined {
    return this.#sieve.screen;
  }

  addEdges(edges: Edges): void {
    const { count, weight, exact } = edges;
    this.edgesRead += count;
    if (this.ignoresWeights) {
      weight.fill(1, 0, count);
      exact.length = 0;
    }
    this.#noteFirstEdges(edges);
    this.#sieve.add(edges);
    if (this.#sieve.edges.count >= SIEVE_SIZE) this.endBlock();
  }

  /** Says that the next edges may come from elsewhere in the input, and so from other vertices. */
  endBlock(): void {
    if (this.#sieve.shrinkIfCrowded()) this.#isWhole = false;
    this.#emptySieve();
    this.#reduceIfFull();
  }

  /** Takes what another thread's sieve left of `edgesRead` edges. It cannot screen labels. */
  addSieved(edges: Edges, edgesRead: number, hasLabels: boolean): void {
    this.#isWhole = false;
    this.edgesRead += edgesRead - (hasLabels ? edges.count : 0);
    if (hasLabels) return this.addEdges(edges);
    this.#store(edges);
    this.#reduceIfFull();
  }

  /** Takes the canonical forest of a part of the graph. Its arrays are given away. */
  addForest(forest: Edges): void {
    const isAll = this.edgesRead === 0;
    this.#isWhole = false;
    if (!isAll) return this.addEdges(forest);
    this.#noteFirstEdges(forest);
    this.#edges.adopt(forest);
    this.edgesRead = this.#solvedCount = forest.count;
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
        held.#emptySieve();
        this.#store(held.#edges);
        this.#isWhole &&= held.#isWhole;
        this.edgesRead += held.edgesRead;
      },
    };
  }

  /** Finishes with the edges it holds: the whole graph, if it has no solver. */
  toNetwork(): Network {
    this.#emptySieve();
    this.#sieve.edges.release();
    const { first, end } = this.#declared;
    if (!this.solver && end - first > MAX_WHOLE_GRAPH_ISOLATED + this.vertices.count()) {
      throw tooLarge(`${grouped(MAX_WHOLE_GRAPH_ISOLATED)} isolated vertices`);
    }
    if (end > first) this.vertices.includeRange(first, end - first);
    return { ...this.#edges.asNetwork(this.vertices.numbering()), positions: this.positions };
  }

  /** Finishes with the canonical forest. */
  toForest(withOrigin = false): Forest {
    const solver = this.solver!;
    this.#emptySieve();
    if (this.#edges.count === this.#solvedCount) return solver.toForest(this.toNetwork());
    if (this.#declared.end > SMALLEST_BATCH + 4 * this.#edges.count) {
      // Mostly isolated vertices: the algorithm need not pay for them.
      this.#reduce(solver);
      return solver.toForest(this.toNetwork());
    }
    const network = this.toNetwork();
    const { problem, tree } = solver.solve(network);

    const keepsOrigin = withOrigin && this.#isWhole && network.vertices.count <= LARGEST_ORIGIN;
    const origin = keepsOrigin ? solver.solveWhole(network) : undefined;
    return { ...solver.toForest(this.#edges.intoNetwork(problem.network, tree)), origin };
  }

  #noteFirstEdges({ count, source, target, weight, exact }: Edges): void {
    for (let i = 0; this.firstEdges.length < FIRST_EDGES && i < count; i++) {
      if (source[i] !== target[i]) {
        this.firstEdges.push([source[i], target[i], exact[i] ?? weight[i]]);
      }
    }
  }

  #emptySieve(): void {
    this.#store(this.#sieve.edges);
    this.#sieve.edges.clear();
  }

  #store(edges: Edges): void {
    this.vertices.includeAll(edges.source, edges.count);
    this.vertices.includeAll(edges.target, edges.count);
    this.#edges.append(edges, edges.count);
  }

  #reduceIfFull(): void {
    const edges = this.#edges;
    const solver = this.solver;
    if (edges.count < this.#batchSize) return;
    if (!solver && edges.count > MAX_WHOLE_GRAPH_EDGES) {
      throw tooLarge(`${grouped(MAX_WHOLE_GRAPH_EDGES)} edges`);
    }
    if (!solver) return;
    this.#batchSize = Math.max(SMALLEST_BATCH, BATCH_DENSITY * this.vertices.count());
    if (edges.count < 0.9 * this.#batchSize) return;
    this.#isWhole = false;
    if (solver.isUnconstrained) {
      const network = edges.asNetwork(this.vertices.numbering("padded"));
      const [needed, screen] = solver.screen(network);
      edges.keepFlagged(network, needed);
      this.#sieve.screen = screen;
    }
    // Weights that mostly tie give a screen nothing to go by.
    if (edges.count > 0.7 * this.#batchSize) this.#reduce(solver);
  }

  /** Drops every edge that is not in the forest of those gathered so far. */
  #reduce(solver: Solver): void {
    const { problem, tree } = solver.solve(
      this.#edges.asNetwork(this.vertices.numbering("padded")),
    );
    this.#edges.keep(problem.network, tree);
    release(tree);
  }
}

function tooLarge(limit: string): InputError {
  return new InputError(
    `this command holds the whole graph, which has more than the limit of ${limit}; ` +
      "solve and clusters take any number",
  );
}
