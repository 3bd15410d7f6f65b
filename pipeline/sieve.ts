import type { Edges } from "../formats/edge_batch.ts";
import { FIRST_LABEL_KEY, Numbering } from "../graph/numbering.ts";
import { release } from "../graph/scratch.ts";
import type { VertexTable } from "../graph/vertex_table.ts";
import { EdgeStore } from "./edge_store.ts";
import { applyScreen, type Screen } from "./screen.ts";
import type { Solver } from "./solver.ts";

/** Shrinking must drop at least a quarter of the edges to be worth its time. */
const MOST_VERTICES_PER_EDGE = 0.75;

/**
 * What each thread does to edges while they are still in its cache: it screens them and, where they
 * crowd on a narrow range of vertices, as in a mesh or a matrix, shrinks them to their forest.
 */
export class Sieve {
  readonly edges: EdgeStore = new EdgeStore();
  screen: Screen | undefined;
  readonly #solver: Solver | undefined;
  readonly #vertices: VertexTable;

  constructor(solver: Solver | undefined, vertices: VertexTable) {
    this.#solver = solver;
    this.#vertices = vertices;
  }

  /** May overwrite the edges it is given. */
  add(edges: Edges): void {
    const { screen } = this;
    const count = screen && edges.exact.length === 0 ? applyScreen(screen, edges) : edges.count;
    this.edges.append(edges, count);
  }

  /** Returns whether it did anything. */
  shrinkIfCrowded(): boolean {
    const { edges } = this;
    const range = this.#solver?.isUnconstrained && narrowRange(edges);
    if (!range) return false;
    // A vertex with nothing but a self-loop is about to lose its only mention.
    this.#vertices.includeAll(edges.source, edges.count);
    const { problem, tree } = this.#solver!.solve(edges.asNetwork(Numbering.ofRange(...range)));
    edges.keep(problem.network, tree);
    release(tree);
    return true;
  }
}

/** The first key and the number of keys in a range that holds every endpoint, if it is narrow. */
function narrowRange({ count, source, target }: Edges): [first: number, count: number] | undefined {
  const widest = MOST_VERTICES_PER_EDGE * count;
  let least = FIRST_LABEL_KEY;
  let most = 0;
  for (let edge = 0; edge < count; edge++) {
    least = Math.min(least, source[edge] | 0, target[edge] | 0);
    most = Math.max(most, source[edge] | 0, target[edge] | 0);
    if (most - least > widest) return undefined;
  }
  return count > 0 && most < FIRST_LABEL_KEY ? [least, most - least + 1] : undefined;
}
