/** Runs any algorithm, trusting it only if it is canonical by construction. */
import { messageOf, UsageError, WrongAnswerError } from "../graph/errors.ts";
import type { Graph } from "../graph/graph.ts";
import type { Problem } from "../graph/network.ts";
import { quoted, visible } from "../graph/wording.ts";
import type { Algorithm } from "./algorithm.ts";
import { canonicalize } from "./canonicalize.ts";
import { describeFlaw } from "./flaw.ts";

/** The algorithm's own answer, as a list of edge numbers that are at least in range. */
export function runAlgorithm(algorithm: Algorithm, graph: Graph): Uint32Array {
  if (algorithm.canonical) return algorithm.solve(graph) as Uint32Array;
  let answer: unknown;
  try {
    // A copy, so that nothing it writes can reach the graph that its answer is checked against.
    answer = algorithm.solve({
      ...graph,
      source: graph.source.slice(),
      target: graph.target.slice(),
      weight: new Float64Array(graph.weight),
    });
  } catch (error) {
    throw new UsageError(`algorithm ${quoted(algorithm.name)} failed: ${messageOf(error)}`);
  }
  return edgeNumbers(algorithm, answer, graph.edgeCount);
}

/** The canonical forest's edges, from an algorithm's answer. Throws if that was wrong. */
export function canonicalEdges(
  algorithm: Algorithm,
  problem: Problem,
  answer: Uint32Array,
): Uint32Array {
  if (algorithm.canonical) return answer;
  const result = canonicalize(problem.costs, answer);
  if (result instanceof Uint32Array) return result;
  throw wrongAnswer(algorithm, describeFlaw(problem, result));
}

function edgeNumbers(algorithm: Algorithm, answer: unknown, edgeCount: number): Uint32Array {
  if (answer instanceof Promise) {
    answer.catch(() => {});
    throw wrongAnswer(algorithm, "it returned a promise; solve must not be async");
  }
  const list = answer as ArrayLike<number> | null;
  if (typeof list !== "object" || !list || !Number.isInteger(list.length) || list.length < 0) {
    throw wrongAnswer(algorithm, `it returned ${shown(answer)}, not an array of edge numbers`);
  }
  // Any longer list repeats an edge within this many entries, which the cycle check reports.
  const edges = new Uint32Array(Math.min(list.length, edgeCount + 1));
  for (let i = 0; i < edges.length; i++) {
    const edge = list[i];
    if (!Number.isInteger(edge) || edge < 0 || edge >= edgeCount) {
      throw wrongAnswer(algorithm, `${shown(edge)} is not an edge number below ${edgeCount}`);
    }
    edges[i] = edge;
  }
  return edges;
}

function shown(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  return typeof value === "object" && value ? "an object" : visible(String(value));
}

function wrongAnswer({ name }: Algorithm, witness: string): WrongAnswerError {
  return new WrongAnswerError(`algorithm ${quoted(name)} gave a wrong answer: ${witness}`);
}
