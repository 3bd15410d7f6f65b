/** `compare --sweep`. */
import { algorithms } from "../../algorithms/registry.ts";
import { UsageError } from "../../core/errors.ts";
import type { Network } from "../../core/network.ts";
import { grouped, quoted, visible } from "../../core/wording.ts";
import { type ByteSource, sourceOf } from "../../formats/text/byte_source.ts";
import type { Measure } from "../../formats/writers/plot.ts";
import { readAll } from "../../pipeline/read.ts";
import { Routes } from "../../pipeline/routes.ts";
import { type Sweep, sweep } from "../../pipeline/sweep.ts";
import type { Arguments } from "../arguments.ts";
import { generators } from "../generators.ts";
import { reportFormat } from "../report_format.ts";
import { Session } from "../session.ts";
import { columns, duration, say, warn } from "../terminal.ts";

/** From above the size at which the strategies change to their tuned code, to a graph of 1 GB in all. */
const EDGE_COUNTS = Array.from({ length: 16 }, (_, step) => 500 * 2 ** step);
const DENSITY_VERTICES = 1000;

export function sweepCommand(args: Arguments, kind: string): Promise<boolean> {
  const format = reportFormat(args, ["text", "json", "svg"]);
  if (args.operands.length > 0 || args.has("require") || args.has("forbid")) {
    throw new UsageError(
      "--sweep makes its own graphs, so it takes no FILE, --require or --forbid",
    );
  }
  const seconds = Number(args.text("seconds") ?? 20);
  if (!(seconds > 0 && seconds < Infinity)) {
    throw new UsageError(
      `--seconds must be a number above 0, not ${quoted(args.text("seconds")!)}`,
    );
  }
  const isByDensity = kind.toLowerCase() === "density";
  const generator = generators.get(isByDensity ? "sparse" : kind);
  const sizes = isByDensity
    ? EDGE_COUNTS.slice(1, 11).map((edges) => [DENSITY_VERTICES, edges])
    : EDGE_COUNTS.map((edges) => generator.sizesFor(edges).map(Math.round));
  const [runs, seed] = [args.integer("runs", 1) ?? 3, args.integer("seed", 0) ?? 1];

  return Session.run(args, async (session) => {
    const make = async (size: number[]): Promise<Network> => {
      const open = (): ByteSource => sourceOf(generator.generate(size, generator.maxWeight, seed));
      return (await readAll([{ open }], { warn }, new Routes(session.solver, "graph")))[0].result;
    };
    const { graphs, failures } = await sweep(algorithms.all(), session.solver, {
      graphs: sizes.map((size) => () => make(size)),
      runs,
      milliseconds: 1000 * seconds,
      onProgress: (fraction) => session.progress.advance(fraction),
    });
    const agree = failures.length === 0;
    const title = isByDensity
      ? `Ever more edges among ${grouped(DENSITY_VERTICES)} vertices`
      : `Ever larger graphs of the kind "${generator.name}"`;
    await session.write([
      format === "json"
        ? `${JSON.stringify({ agree, runs, graphs, failures })}\n`
        : format === "svg"
        ? (await import("../../formats/writers/plot.ts")).plotOf(title, linesOf(graphs))
        : `${title}; the median of ${runs} runs, with the fastest marked:\n\n${
          table({ graphs, failures })
        }`,
    ]);
    for (const { error } of failures) say(`lexmst: ${error}`);
    return agree;
  });
}

function linesOf(graphs: Sweep["graphs"]): Map<string, Measure[]> {
  const times = graphs.flatMap(({ edges, results }) =>
    results.map((result) => ({ edges, ...result }))
  );
  return Map.groupBy(times, ({ algorithm }) => algorithm);
}

function table({ graphs, failures }: Sweep): string {
  const lines = linesOf(graphs);
  const names = [...lines.keys()];
  const rows = graphs.map(({ vertices, edges, results }) => [
    grouped(vertices),
    grouped(edges),
    ...names.map((name) => {
      const result = results.find(({ algorithm }) => algorithm === name);
      return result ? `${result.ratio === 1 ? "* " : ""}${duration(result.medianMs)}` : "-";
    }),
  ]);
  const slow = [...lines].filter(([name, { length }]) =>
    length < graphs.length && !failures.some(({ algorithm }) => algorithm === name)
  );
  return columns([["vertices", "edges", ...names.map(visible)], ...rows], [...rows[0].keys()]) +
    "\n" +
    slow.map(([name, times]) =>
      `${visible(name)} dropped out after ${
        grouped(times.at(-1)!.edges)
      } edges, for lack of time.\n`
    ).join("") +
    (failures.length === 0 ? "They agree on every tree.\n" : "The algorithms disagree.\n");
}
