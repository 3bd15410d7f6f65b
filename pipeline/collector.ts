import type { Edges, GraphSink } from "../formats/reader.ts";
import { InputError } from "../graph/errors.ts";
import { sequence } from "../graph/graph.ts";
import { MAX_WHOLE_GRAPH_EDGES } from "../graph/limits.ts";
import type { Forest, Network, Positions } from "../graph/network.ts";
import { FIRST_LABEL_KEY } from "../graph/numbering.ts";
import { release } from "../graph/scratch.ts";
import { type VertexData, VertexTable } from "../graph/vertex_table.ts";
import { grouped } from "../graph/wording.ts";
import { EdgeStore } from "./edge_store.ts";
import type { Solver } from "./solver.ts";

/** A batch holds this many edges a vertex. Fewer would re-solve the forest too often. */
const BATCH_DENSITY = 6;
const SMALLEST_BATCH = 250_000;
/** Up to this many vertices, a drawing may show the edges that the tree passed over. */
const LARGEST_ORIGIN = 200;

/** A collector's contents in a form that can be posted to another thread. */
export interface Part {
  readonly edges: Edges;
  readonly vertices: VertexData;
  readonly edgesRead: number;
}

/**
 * Gathers one graph. Given a solver, it shrinks its edges to their forest whenever a batch is full,
 * which is sound because forest(A ∪ B) = forest(forest(A) ∪ B) under the total edge order.
 * Without one, it holds the graph whole.
 */
export class Collector implements GraphSink {
  readonly vertices: VertexTable;
  edgesRead = 0;
  unweighted?: boolean;
  positions?: Positions;
  readonly #solver: Solver | undefined;
  readonly #edges = new EdgeStore();
  /** Vertices that a header declared. They take no memory until the graph is finished. */
  #declared = { first: Infinity, end: 0 };
  #batchSize = SMALLEST_BATCH;
  #isWhole = true;

  constructor(solver?: Solver, vertices: VertexTable = new VertexTable()) {
    this.#solver = solver;
    this.vertices = vertices;
  }

  addEdges(edges: Edges): void {
    this.edgesRead += edges.count;
    this.#edges.append(edges, this.vertices);
    if (this.#edges.count < this.#batchSize) return;
    if (!this.#solver) return checkFits(this.#edges.count);
    this.#batchSize = Math.max(SMALLEST_BATCH, BATCH_DENSITY * this.vertices.count());
    if (this.#edges.count > 0.9 * this.#batchSize) this.reduce();
  }

  declareVertices(first: number, count: number): void {
    if (count === 0) return;
    // Every range starts at 0 or 1, so those of merged graphs leave no gap.
    const { first: least, end } = this.#declared;
    this.#declared = { first: Math.min(least, first), end: Math.max(end, first + count) };
  }

  tentative(): ReturnType<GraphSink["tentative"]> {
    const held = new Collector(this.#solver, this.vertices);
    return {
      addEdges: (edges) => held.addEdges(edges),
      commit: () => {
        this.addEdges(held.#edges);
        this.edgesRead += held.edgesRead - held.#edges.count;
      },
    };
  }

  /** Drops every edge that is not in the forest of those gathered so far. */
  reduce(): void {
    if (!this.#solver) return;
    const { problem, tree } = this.#solver.solve(this.#network());
    this.#edges.keep(problem.network, tree);
    this.#isWhole = false;
    release(tree);
  }

  /** The forest so far, for another collector to absorb. This one must not be used afterwards. */
  toPart(): Part {
    this.reduce();
    return { edges: { ...this.#edges }, vertices: this.vertices.data(), edgesRead: this.edgesRead };
  }

  absorb({ edges, vertices, edgesRead }: Part): void {
    const keys = this.vertices.absorb(vertices);
    for (const ends of keys.length > 0 ? [edges.source, edges.target] : []) {
      for (let edge = 0; edge < edges.count; edge++) {
        if (ends[edge] >= FIRST_LABEL_KEY) ends[edge] = keys[ends[edge] - FIRST_LABEL_KEY];
      }
    }
    this.addEdges(edges);
    this.edgesRead += edgesRead - edges.count;
  }

  /** Finishes with the whole graph. Only for a collector with no solver. */
  toNetwork(): Network {
    const { first, end } = this.#declared;
    if (end > first) this.vertices.includeRange(first, end - first);
    return this.#network();
  }

  /** Finishes with the canonical forest. */
  toForest(withOrigin = false): Forest {
    const solver = this.#solver!;
    if (this.#declared.end > SMALLEST_BATCH + 4 * this.#edges.count) {
      // Mostly isolated vertices: the algorithm need not pay for them.
      this.reduce();
      return solver.toForest(this.toNetwork(), sequence(this.#edges.count));
    }
    const network = this.toNetwork();
    const { problem, tree } = solver.solve(network);
    const forest = solver.toForest(problem.network, tree);
    const keepsOrigin = withOrigin && this.#isWhole && network.vertices.count <= LARGEST_ORIGIN;
    const origin = keepsOrigin ? solver.solveWhole(network) : undefined;
    this.#edges.release();
    return { ...forest, origin };
  }

  #network(): Network {
    return { ...this.#edges.asNetwork(this.vertices.numbering()), positions: this.positions };
  }
}

function checkFits(edgeCount: number): void {
  if (edgeCount <= MAX_WHOLE_GRAPH_EDGES) return;
  throw new InputError(
    `this command holds the whole graph, which has more than the limit of ` +
      `${grouped(MAX_WHOLE_GRAPH_EDGES)} edges; solve and clusters take any number`,
  );
}
