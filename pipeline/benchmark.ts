/** Times algorithms on the same networks, and checks that they find the same forests. */
import type { Algorithm } from "../algorithms/algorithm.ts";
import { UsageError, WrongAnswerError } from "../diagnostics/errors.ts";
import type { Graph } from "../graph/graph.ts";
import { type Network, subnetwork } from "../graph/network.ts";
import { type Goal, poseProblem } from "../graph/problem.ts";
import { release } from "../graph/scratch.ts";
import { quoted } from "../diagnostics/wording.ts";
import { Solver } from "./solver.ts";

export interface Timing {
  readonly algorithm: string;
  readonly medianMs: number;
  readonly minMs: number;
  readonly maxMs: number;
  /** The median over the fastest algorithm's. */
  readonly ratio: number;
}

export interface Failure {
  readonly algorithm: string;
  readonly error: string;
}

/** Only the algorithm is timed, not the check of its answer. The first one is the reference. */
export function benchmark(
  entrants: readonly Algorithm[],
  networks: readonly Network[],
  goal: Goal,
  runs: number,
): { results: Timing[]; failures: Failure[] } {
  const problems = networks.map((network) => poseProblem(network, goal));
  const solver = new Solver(entrants[0], goal);
  const failures: Failure[] = [];
  const reference: Graph[] = [];

  const timeOnce = (algorithm: Algorithm, checks: boolean): number =>
    problems.reduce((time, problem, index) => {
      const start = performance.now();
      const answer = algorithm.solve(problem.costs);
      time += performance.now() - start;
      if (checks) {
        const { graph } = solver.toForest(
          subnetwork(problem.network, algorithm.canonicalize?.(problem, answer) ?? answer),
        );
        if (!isSame(graph, reference[index] ??= graph)) {
          throw new WrongAnswerError(
            `algorithm ${quoted(algorithm.name)} disagrees with ${quoted(entrants[0].name)}`,
          );
        }
      }
      release(answer);
      return time;
    }, 0);

  const timed = entrants.flatMap((algorithm) => {
    try {
      // The warm-up is checked, and so is every run of a plugin, which might answer by chance.
      timeOnce(algorithm, true);
      const times = Float64Array.from(
        { length: runs },
        () => timeOnce(algorithm, "canonicalize" in algorithm),
      ).sort();
      const medianMs = (times[(runs - 1) >> 1] + times[runs >> 1]) / 2;
      return [{ algorithm: algorithm.name, medianMs, minMs: times[0], maxMs: times[runs - 1] }];
    } catch (error) {
      if (!(error instanceof WrongAnswerError || error instanceof UsageError)) throw error;
      failures.push({ algorithm: algorithm.name, error: error.message });
      return [];
    }
  });
  const fastest = Math.min(...timed.map(({ medianMs }) => medianMs));
  return {
    results: timed.map((time) => ({ ...time, ratio: fastest > 0 ? time.medianMs / fastest : 1 })),
    failures,
  };
}

function isSame(a: Graph, b: Graph): boolean {
  return a.edgeCount === b.edgeCount &&
    a.source.every((u, e) =>
      u === b.source[e] && a.target[e] === b.target[e] && a.weight[e] === b.weight[e]
    );
}
