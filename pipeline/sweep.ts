/** Times algorithms on a series of growing graphs, for as long as the time allows. */
import type { Algorithm } from "../algorithms/algorithm.ts";
import type { Network } from "../core/network.ts";
import { benchmark, type Failure, SHORTEST_RUN_MS, type Timing } from "./benchmark.ts";
import type { Solver } from "./solver.ts";

export interface Sweep {
  readonly graphs: { vertices: number; edges: number; results: Timing[] }[];
  readonly failures: Failure[];
}

export interface Series {
  /** Each makes a graph with about twice the edges of the last. */
  readonly graphs: readonly (() => Promise<Network>)[];
  readonly runs: number;
  readonly milliseconds: number;
  /** Hears what fraction of the time is gone. */
  onProgress(fraction: number): void;
}

/** No entrant may spend more of the whole time than this on one graph. */
const LARGEST_SHARE = 1 / 8;
/** What twice the edges are taken to cost, at least, and before any growth has been seen. */
const LEAST_GROWTH = 2.3;
const FIRST_GROWTH = 5;

export async function sweep(
  entrants: readonly Algorithm[],
  referee: Solver,
  series: Series,
): Promise<Sweep> {
  const { runs, milliseconds } = series;
  const { graphs, failures }: Sweep = { graphs: [], failures: [] };
  const start = performance.now();
  const costOf = (solveMs: number): number => solveMs + runs * Math.max(solveMs, SHORTEST_RUN_MS);
  for (const makeGraph of series.graphs) {
    const began = performance.now();
    series.onProgress((began - start) / milliseconds);
    const network = await makeGraph();
    const warmUpMs = graphs.length === 0 ? milliseconds / 20 : 0;
    const { results, failures: wrong } = benchmark(entrants, [network], referee, runs, warmUpMs);
    const earlier = graphs.at(-1)?.results;
    graphs.push({ vertices: network.graph.vertexCount, edges: network.graph.edgeCount, results });
    failures.push(...wrong);

    // Making a graph and checking the answers take time too.
    const now = performance.now();
    const rest = now - began - results.reduce((sum, { medianMs }) => sum + costOf(medianMs), 0);
    let left = start + milliseconds - now - (earlier ? LEAST_GROWTH * Math.max(0, rest) : 0);
    const forecasts = results.map(({ algorithm, medianMs }) => {
      const before = earlier?.find((result) => result.algorithm === algorithm);
      const growth = before ? Math.max(LEAST_GROWTH, medianMs / before.medianMs) : FIRST_GROWTH;
      return { algorithm, cost: costOf(growth * medianMs) };
    }).sort((a, b) => a.cost - b.cost);
    const allowance = Math.max(LARGEST_SHARE * milliseconds, costOf(SHORTEST_RUN_MS));
    const staying = forecasts.filter(({ cost }) => cost <= allowance && (left -= cost) >= 0);
    entrants = entrants.filter(({ name }) => staying.some(({ algorithm }) => algorithm === name));
    if (entrants.length === 0) break;
  }
  return { graphs, failures };
}
