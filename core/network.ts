import { type Graph, inSteps, NONE, subgraph } from "./graph.ts";
import type { Numbering } from "./numbering.ts";
import { compareWeights, ExactSum, type Weight } from "./weight.ts";
import { visible } from "./wording.ts";

/** Where a file puts its vertices on a map. */
export interface Positions {
  /** Set where the weights are the lengths of lines on the ground. */
  readonly unit?: string;
  /** Each point's vertex key. */
  readonly keys: Uint32Array;
  /** Each point's x and y, or its latitude and longitude in degrees, and perhaps more. */
  readonly coordinates: Float64Array;
  readonly dimensions: number;
  readonly isGeographic: boolean;
  /** The name of their reference system, if the file gave one. */
  readonly system?: string;
  /** Set if they are the ends of lines, in no order, rather than rows. Ends may be known by them alone. */
  readonly ofLines?: "named ends" | "bare ends";
}

/** x or longitude, y or latitude, and perhaps a height. */
export type Position = readonly number[];

/** A run of positions. They may be made anew each time that they are asked for. */
export interface Path {
  readonly positions: readonly Position[];
}

/** A line's parts. */
export type LineGeometry = readonly (readonly Position[])[];

/** What a file said of one edge. */
export interface SourceRow {
  readonly cells: readonly string[];
  /** The cells of its ends and its weight, where those are known. */
  readonly roles?: Readonly<Record<"source" | "target" | "weight", number>>;
  readonly parts?: LineGeometry;
  /** The GeoJSON feature, as it was written. */
  readonly feature?: string;
}

/** A file's own header, and its rows for a forest's edges. */
export interface SourceRows {
  readonly names?: readonly string[];
  rowOf(edge: number): SourceRow;
}

/** A graph with the names and weights its file gave. */
export interface Network {
  readonly vertices: Numbering;
  readonly graph: Graph;
  /** By edge, the true weight wherever `graph.weight` only approximates it. Mostly empty. */
  readonly exact: (bigint | undefined)[];
  readonly positions?: Positions;
  /** Where each vertex was a row: their keys, in the rows' order. */
  readonly rowKeys?: Uint32Array;
}

/** A network whose edges are a spanning forest, sorted by (source, target). */
export interface Forest extends Network {
  /** The whole graph it was chosen from, if that was asked for and is small. */
  readonly origin?: Solution;
  /** Whether it is the heaviest forest. */
  readonly maximum?: boolean;
  /** The input's own rows for its edges. Fetched only for the writers that need them. */
  readonly rows?: SourceRows;
  /** The links that were built already, and that join its trees. They are not among its edges. */
  readonly existing?: Graph;
  /** The vertices at which spurs from points meet existing lines. */
  readonly feet?: ReadonlySet<number>;
  /** Set for a Steiner tree: the vertices that it had to join, and how good it is proved to be. */
  readonly steiner?: {
    readonly terminals: readonly number[];
    readonly lowerBound: string;
    readonly optimal: boolean;
  };
  /** For a map: the lines that were built already, and those that the forest does not use. */
  readonly backdrop?: Record<"existing" | "unused", readonly Path[]>;
}

/** A network, with costs that turn what is asked of it into a plain minimum. */
export interface Problem {
  readonly network: Network;
  /** The same edges, under weights that are least for the edges to prefer. */
  readonly costs: Graph;
  /** Edges that must be in the tree. They cost less than any other. */
  readonly required: ReadonlySet<number>;
  /** The labels of required pairs that are not among those, as each is the last of a ring. */
  readonly leftOut: readonly (readonly [string, string])[];
  readonly maximum: boolean;
}

/** A problem, and the numbers of its canonical forest's edges. */
export interface Solution {
  readonly problem: Problem;
  readonly tree: Uint32Array;
}

export function weightOf({ graph, exact }: Network, edge: number): Weight {
  return (exact.length > 0 ? exact[edge] : undefined) ?? graph.weight[edge];
}

/** A copy of a network with only the listed edges, in the listed order. */
export function subnetwork(network: Network, edges: Uint32Array): Network {
  return { ...network, graph: subgraph(network.graph, edges), exact: exactOf(network, edges) };
}

/** The exact weights of some edges. Empty if none has one, which opens the short cuts again. */
export function exactOf({ exact }: Pick<Network, "exact">, edges: Uint32Array): Network["exact"] {
  const picked: Network["exact"] = [];
  for (let i = 0; exact.length > 0 && i < edges.length; i++) {
    if (exact[edges[i]] !== undefined) picked[i] = exact[edges[i]];
  }
  return picked;
}

export function componentCount({ graph, existing }: Forest): number {
  return graph.vertexCount - graph.edgeCount - (existing?.edgeCount ?? 0);
}

/** How many trees a solution's forest has. */
export function treeCount({ problem, tree }: Solution): number {
  return problem.costs.vertexCount - tree.length;
}

/** The exact decimal sum of the weights in a solution's forest. */
export function treeTotal({ problem, tree }: Solution): string {
  return totalOf(subnetwork(problem.network, tree));
}

/** The writer and the summary both ask, and finding a million doubles' digits is slow. */
const totals = new WeakMap<Network, string>();

/** The exact decimal sum of all the weights. */
export function totalOf(network: Network): string {
  if (!totals.has(network)) totals.set(network, grandTotal([network]));
  return totals.get(network)!;
}

/** The same, over several networks. */
export function grandTotal(networks: readonly Network[]): string {
  if (networks.length === 1 && totals.has(networks[0])) return totals.get(networks[0])!;
  const sum = new ExactSum();
  for (const network of networks) {
    inSteps(network.graph.edgeCount, (from, to) => addWeights(sum, network, from, to));
  }
  return sum.toString();
}

function addWeights(sum: ExactSum, network: Network, from: number, to: number): void {
  const { weight } = network.graph;
  // A step's worth of 32-bit integers is far from 2^53, so their sum is exact.
  let wholes = 0;
  for (let edge = from; edge < to; edge++) {
    if (weight[edge] === (weight[edge] | 0)) wholes += weight[edge];
    else sum.add(weightOf(network, edge));
  }
  sum.add(wholes);
}

/** The heaviest weight, or null if there is no edge. */
export function bottleneckOf(network: Network): Weight | null {
  let heaviest = NONE;
  for (let edge = 0; edge < network.graph.edgeCount; edge++) {
    const isHeavier = heaviest === NONE ||
      compareWeights(weightOf(network, edge), weightOf(network, heaviest)) > 0;
    if (isHeavier) heaviest = edge;
  }
  return heaviest === NONE ? null : weightOf(network, heaviest);
}

/** How good a Steiner tree is proved to be, in words. */
export function proofOf(forest: Forest): string {
  const { lowerBound, optimal } = forest.steiner!;
  // Rounded up, so that it stays true.
  const percent = Math.max(1, Math.ceil(1e4 * (Number(totalOf(forest)) / Number(lowerBound) - 1))) /
    100;
  return optimal
    ? "optimal"
    : `at most ${percent < 0.1 ? percent : Math.ceil(10 * percent) / 10}% above the best possible`;
}

/** "A-B", for messages. */
export function pairName(u: string, v: string): string {
  return [u, v].map((label) => visible(label.includes("-") ? `"${label}"` : label)).join("-");
}

/** "A-B (7)", for messages. */
export function edgeName(network: Network, edge: number): string {
  const { vertices, graph } = network;
  const pair = pairName(vertices.label(graph.source[edge]), vertices.label(graph.target[edge]));
  return `${pair} (${weightOf(network, edge)})`;
}
