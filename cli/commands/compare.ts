import { algorithms } from "../../algorithms/registry.ts";
import { counted, visible } from "../../core/wording.ts";
import { benchmark, type Timing } from "../../pipeline/benchmark.ts";
import type { Arguments } from "../arguments.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { columns, duration, say } from "../terminal.ts";

const BAR_WIDTH = 30;

export function compare(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  const runs = args.integer("runs", 1) ?? 5;
  return Session.run(args, async (session) => {
    const { results, failures } = benchmark(
      algorithms.all(),
      await session.networks(),
      session.solver,
      runs,
    );
    const agree = failures.length === 0;
    await session.write([
      json
        ? `${JSON.stringify({ agree, runs, results, failures })}\n`
        : table(results, runs, agree),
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
