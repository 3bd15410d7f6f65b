/** Whether the minimum tree is unique, how many there are, and each edge's part in them. */
import { NONE } from "../graph/graph.ts";
import type { Solution } from "../graph/network.ts";
import { grouped } from "../diagnostics/wording.ts";
import { determinant, laplacianOf, resistances } from "./laplacian.ts";
import { Sensitivity } from "./sensitivity.ts";
import { blocksOf, tieGraphOf } from "./tie_graph.ts";

/** Counting takes time that grows as the fourth power of this; here it is a few seconds. */
const MAX_BLOCK_VERTICES = 500;

/** Tied edges of one weight, among which a minimum tree makes one independent choice. */
export interface Tie {
  /** Ascending. */
  readonly edges: number[];
  /** How many of them a minimum tree takes. */
  readonly taken: number;
  /** In how many ways it can; null past the limit. */
  readonly ways: bigint | null;
}

export interface Findings {
  readonly sensitivity: Sensitivity;
  readonly ties: Tie[];
  /** The number of minimum trees; null if a tie is past the limit. */
  readonly count: bigint | null;
  /** By edge, the fraction of minimum trees that hold it; NaN in a tie past the limit. */
  readonly shares: Float64Array;
  /** Why the count is null, if it is. */
  readonly note?: string;
}

/** The solution must have no parallel edges. */
export function explain(solution: Solution): Findings {
  const sensitivity = new Sensitivity(solution);
  const tieGraph = tieGraphOf(sensitivity);
  const { source, target, vertexCount } = tieGraph.graph;
  const shares = new Float64Array(sensitivity.inTree);
  const localNumber = new Int32Array(vertexCount).fill(NONE);

  const ties = blocksOf(tieGraph).map((block): Tie => {
    const vertices: number[] = [];
    const ends: number[] = [];
    const addEnd = (vertex: number): void => {
      if (localNumber[vertex] === NONE) localNumber[vertex] = vertices.push(vertex) - 1;
      ends.push(localNumber[vertex]);
    };
    for (const edge of block) {
      addEnd(source[edge]);
      addEnd(target[edge]);
    }
    for (const vertex of vertices) localNumber[vertex] = NONE;
    const edges = block.map((edge) => tieGraph.edges[edge]);
    const { ways, shareOf } = countBlock(vertices.length, ends);
    edges.forEach((edge, i) => shares[edge] = shareOf(ends[2 * i], ends[2 * i + 1]));
    return { edges, taken: vertices.length - 1, ways };
  });

  const uncounted = ties.find(({ ways }) => ways === null);
  if (!uncounted) {
    return {
      sensitivity,
      ties,
      shares,
      count: product(ties.map(({ ways }) => ways!)),
    };
  }
  const note = `a tied block has ${grouped(uncounted.taken + 1)} vertices, past the limit of ` +
    `${MAX_BLOCK_VERTICES}, so the count and that block's shares are not worked out`;
  return { sensitivity, ties, shares, count: null, note };
}

function countBlock(
  vertexCount: number,
  ends: number[],
): { ways: bigint | null; shareOf(u: number, v: number): number } {
  const edgeCount = ends.length / 2;
  // The commonest ties need no algebra: take one of several edges, or all of a cycle but one.
  if (vertexCount === 2 || vertexCount === edgeCount) {
    return { ways: BigInt(edgeCount), shareOf: () => (vertexCount - 1) / edgeCount };
  }
  if (vertexCount > MAX_BLOCK_VERTICES) return { ways: null, shareOf: () => NaN };
  const laplacian = laplacianOf(vertexCount, ends);
  const ways = determinant(laplacian);
  const resistance = resistances(laplacian);
  // Rounding to a whole number of trees, or to the digits that are sure, removes the solver's
  // noise.
  const parts = ways < 2n ** 32n ? Number(ways) : 1e12;
  return { ways, shareOf: (u, v) => Math.round(resistance(u, v) * parts) / parts };
}

/** Multiplies in pairs: a running product of many factors would take quadratic time. */
function product(factors: bigint[]): bigint {
  for (let next = 0; next + 1 < factors.length; next += 2) {
    factors.push(factors[next] * factors[next + 1]);
  }
  return factors.at(-1) ?? 1n;
}
