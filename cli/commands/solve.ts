import { UsageError } from "../../core/errors.ts";
import { componentCount, grandTotal } from "../../core/network.ts";
import { counted } from "../../core/wording.ts";
import { writers } from "../../formats/writers/registry.ts";
import type { GraphRead } from "../../pipeline/graph_list.ts";
import type { Solver } from "../../pipeline/solver.ts";
import type { Arguments } from "../arguments.ts";
import { checkPictureFlags, pictureOptions } from "../picture_flags.ts";
import { outputExtension } from "../report_format.ts";
import { Session } from "../session.ts";
import { duration, say } from "../terminal.ts";
import { alignedEdges } from "../tree_text.ts";

export function solve(args: Arguments): Promise<boolean> {
  return Session.run(args, async (session) => {
    const to = args.text("to");
    const extension = outputExtension(args);
    const chosen = to === undefined
      ? writers.all().findLast(({ extensions }) => extensions?.includes(extension))
      : writers.get(to);

    checkPictureFlags(args, chosen?.isPicture);
    if (args.has("crs") && chosen?.name !== "geojson") {
      throw new UsageError("--crs goes with --to geojson");
    }

    const start = performance.now();
    const graphs = await session.forests(chosen);
    const solved = performance.now();
    const isJudgeInput = graphs.every(({ logs }) => logs.at(-1)!.format === "matrix-cases");
    const forests = graphs.map(({ result }) => result);
    session.progress.enter("writing");
    if (!chosen && !isJudgeInput && session.writesToTerminal) {
      await session.write(alignedEdges(forests));
    } else {
      const writer = chosen ?? writers.get(isJudgeInput ? "pairs" : "edges");
      await session.write(
        await writer.write(forests, {
          ...await pictureOptions(session, forests),
          crs: args.text("crs"),
        }),
      );
    }
    const writeTime = performance.now() - solved;
    if (!args.has("quiet")) {
      const { strategies } = session.solver.effort;
      const choice = strategies.size > 0
        ? [`auto chose ${[...strategies].sort().join(" and ")}`]
        : [];
      say(
        ...readings(graphs),
        ...choice,
        sizes(graphs),
        timings(session.solver, solved - start, writeTime),
      );
    }
  });
}

/** A line for each different reading. */
function readings(graphs: readonly GraphRead[]): string[] {
  const logs = new Set(graphs.flatMap(({ logs }) => logs));
  return [...new Set([...logs].map(({ summary }) => summary))];
}

function sizes(graphs: readonly GraphRead[]): string {
  const sum = (measure: (graph: GraphRead) => number): number =>
    graphs.reduce((sofar, graph) => sofar + measure(graph), 0);
  return (graphs.length > 1 ? `${counted(graphs.length, "graph")}: ` : "") + [
    counted(sum(({ result }) => result.vertices.count), "vertex", "vertices"),
    counted(sum(({ edgesRead }) => edgesRead), "edge"),
    counted(sum(({ result }) => componentCount(result)), "component"),
    `total ${grandTotal(graphs.map(({ result }) => result))}`,
  ].join(", ");
}

/** Batches are solved between reads, so reading is whatever time the solver did not take. */
function timings(
  { algorithm, effort }: Solver,
  beforeWriting: number,
  write: number,
): string {
  const { solve, canonicalize } = effort.timing;
  const phases = { read: beforeWriting - solve - canonicalize, solve, canonicalize, write };
  return `algorithm ${algorithm.name}${
    effort.threads > 1 ? ` on ${effort.threads} threads` : ""
  }: ` +
    Object.entries(phases).map(([phase, time]) => `${phase} ${duration(time)}`).join(", ");
}
