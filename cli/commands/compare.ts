import { algorithms } from "../../algorithms/registry.ts";
import { UsageError } from "../../core/errors.ts";
import { counted, visible } from "../../core/wording.ts";
import { asEntrant, benchmark, type Timing } from "../../pipeline/benchmark.ts";
import type { Arguments } from "../arguments.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { columns, duration, say } from "../terminal.ts";

const BAR_WIDTH = 30;

export async function compare(args: Arguments): Promise<boolean> {
  const kind = args.text("sweep");
  if (kind !== undefined) return (await import("./sweep.ts")).sweepCommand(args, kind);
  const stray = (["seconds", "seed"] as const).find((flag) => args.has(flag));
  if (stray) throw new UsageError(`--${stray} goes with --sweep`);
  const json = wantsJson(args);
  const runs = args.integer("runs", 1) ?? 5;
  return Session.run(args, async (session) => {
    const graphs = await session.graphs();
    const search = graphs.length === 1 ? graphs[0].search : undefined;
    const { results, failures } = benchmark(
      [...algorithms.all(), ...search ? [asEntrant(search)] : []],
      graphs.map(({ result }) => result),
      session.solver,
      runs,
    );
    const agree = failures.length === 0;
    await session.write([
      json
        ? `${JSON.stringify({ agree, runs, results, failures })}\n`
        : table(results, runs, agree) +
          (search
            ? `The search, "${search.name}", starts from the rows; the others are given every edge.\n`
            : ""),
    ]);
    for (const { error } of failures) say(`lexmst: ${error}`);
    return agree;
  });
}

function table(results: readonly Timing[], runs: number, agree: boolean): string {
  const ranked = results.toSorted((a, b) => a.medianMs - b.medianMs);
  const slowest = ranked.at(-1)!.medianMs || 1;
  const rows = ranked.map(({ algorithm, medianMs, minMs, maxMs, ratio, chose }) => [
    visible(algorithm) + (chose ? ` (${chose.join(", ")})` : ""),
    duration(medianMs),
    `± ${duration((maxMs - minMs) / 2)}`,
    `${ratio.toFixed(2)}×`,
    "█".repeat(Math.max(1, Math.round(BAR_WIDTH * medianMs / slowest))),
  ]);
  const leaders = ranked.filter((time, place) => place === 0 || time.tooCloseToCall)
    .map(({ algorithm }) => visible(algorithm));
  const verdict = leaders.length === 1
    ? `${leaders[0]} was fastest`
    : `${leaders.slice(0, -1).join(", ")} and ${
      leaders.at(-1)
    } were fastest, and too close to call`;
  return `${verdict}, over ${counted(runs, "run")} each after a warm-up:\n\n` +
    columns([["algorithm", "median", "spread", "ratio", ""], ...rows], [1, 2, 3]) +
    (agree ? `\nAll ${results.length} agree on the tree.\n` : "\nThe algorithms disagree.\n");
}
