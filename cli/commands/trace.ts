import { algorithms, auto } from "../../algorithms/registry.ts";
import { describeStep, type Trace, trace } from "../../analysis/trace.ts";
import { UsageError } from "../../core/errors.ts";
import { checkTraceable } from "../../core/limits.ts";
import { type Solution, treeTotal } from "../../core/network.ts";
import { counted, grouped, quoted } from "../../core/wording.ts";
import { labelValue } from "../../core/label.ts";
import { edgeAt } from "../../pipeline/public_objects.ts";
import type { Arguments } from "../arguments.ts";
import { reportFormat } from "../report_format.ts";
import { Session } from "../session.ts";
import { columns, warn } from "../terminal.ts";

export function traceCommand(args: Arguments): Promise<boolean> {
  const format = reportFormat(args, ["text", "json", "html"]);
  return Session.run(args, async (session) => {
    const { algorithm } = session.solver;
    if (algorithm !== auto && !algorithm.solveWatched) {
      throw new UsageError(
        `trace can watch kruskal, prim and boruvka, but not ${quoted(algorithm.name)}`,
      );
    }
    const strategies = algorithm === auto
      ? algorithms.all().filter(({ solveWatched }) => solveWatched)
      : [algorithm];
    const [solution, ...others] = await session.solutions("steps");
    if (others.length > 0) {
      warn(`traced the first of ${counted(others.length + 1, "graph")}; --case picks another`);
    }
    const { vertexCount, edgeCount } = solution.problem.costs;
    checkTraceable(vertexCount, edgeCount, format === "html");
    const traces = strategies.map((strategy) => trace(strategy, solution.problem));
    await session.write(
      format === "html"
        ? (await import("../../formats/writers/player.ts")).writePlayer(solution, traces)
        : (format === "json" ? asJson : asText)(solution, traces),
    );
  });
}

function* asText(solution: Solution, traces: readonly Trace[]): Generator<string> {
  for (const { algorithm, steps } of traces) {
    const lines = steps.map((step) =>
      `${step.round && step.action !== "round" ? "    " : "  "}${
        describeStep(solution.problem, step)
      }\n`
    );
    yield `${algorithm}\n${lines.join("")}\n`;
  }
  yield `${traces.length > 1 ? "Each found the same" : "It found"} ${
    counted(solution.tree.length, "edge")
  }, of total ${treeTotal(solution)}.\n\n`;
  yield columns([
    ["strategy", "comparisons", "finds", "unions", "queue operations", "rounds"],
    ...traces.map(({ algorithm, counts }) => [algorithm, ...Object.values(counts).map(grouped)]),
  ], [1, 2, 3, 4, 5]);
}

function asJson({ problem: { network } }: Solution, traces: readonly Trace[]): string[] {
  return traces.map(({ algorithm, steps, counts }) => {
    const objects = steps.flatMap(({ action, edges, vertex, round, reason }) => {
      const about = {
        vertex: vertex === undefined ? vertex : labelValue(network.vertices.label(vertex)),
        round,
        reason,
      };
      if (edges.length === 0) return JSON.stringify({ action, ...about });
      return edges.map((edge) => {
        // A weight may be a bigint, which JSON.stringify refuses.
        const { weight, ...ends } = edgeAt(network, edge);
        return `${JSON.stringify({ action, ...ends }).slice(0, -1)},"weight":${weight},${
          JSON.stringify(about).slice(1)
        }`;
      });
    });
    return `{"algorithm":"${algorithm}","steps":[${objects.join()}],"counts":${
      JSON.stringify(counts)
    }}\n`;
  });
}
