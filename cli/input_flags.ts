/** Turns the flags about input into settings for the pipeline. */
import { UsageError } from "../diagnostics/errors.ts";
import type { Goal, Pair } from "../graph/problem.ts";
import { quoted, suggestion } from "../diagnostics/wording.ts";
import type { ReadSettings } from "../pipeline/read.ts";
import type { ThreadPlan } from "./threads/reading_team.ts";
import type { Arguments } from "./arguments.ts";
import {
  canStartWorkers,
  causeOf,
  inputAt,
  lookAt,
  mayRead,
  sizeOf,
  STANDARD_STREAM,
} from "./files.ts";
import { COMMANDS } from "./flags.ts";
import { warn } from "./terminal.ts";

/** A worker pays for its start from about this much input. */
const BYTES_PER_WORKER = 32 * 2 ** 20;
/** Somebody who names a thread count gets those threads sooner. */
const BYTES_PER_REQUESTED_WORKER = 8 * 2 ** 20;
/** Threads read in turn, and one gathers the edges, so more than these would mostly wait. */
const MOST_DEFAULT_THREADS = 8;

export function threadPlan(args: Arguments, paths: readonly string[]): ThreadPlan {
  const requested = args.integer("threads", 1);
  const threads = requested ?? Math.min(navigator.hardwareConcurrency, MOST_DEFAULT_THREADS);
  return {
    mostWorkers: canStartWorkers() ? threads - 1 : 0,
    bytesPerWorker: requested ? BYTES_PER_REQUESTED_WORKER : BYTES_PER_WORKER,
    expectedBytes: sizeOf(paths),
  };
}

export function checkPaths(args: Arguments, paths: readonly string[]): void {
  const others = [
    ...args.operands.slice(paths.length),
    ...args.all("require"),
    ...args.all("forbid"),
    ...args.all("metadata"),
  ];
  if ([...paths, ...others].filter((path) => path === STANDARD_STREAM).length > 1) {
    throw new UsageError("standard input can be read only once");
  }
  const [first] = paths;
  if (args.namesCommand || !/^[a-z]{2,}$/i.test(first) || !mayRead(first) || lookAt(first)) return;
  const hint = suggestion(first, Object.keys(COMMANDS));
  throw new UsageError(`there is no file or command ${quoted(first)}${hint}`);
}

export function settingsOf(args: Arguments): ReadSettings {
  if (args.has("maximum") && args.has("minimum")) {
    throw new UsageError("pass --maximum or --minimum, not both");
  }
  return {
    from: args.text("from"),
    encoding: args.text("encoding"),
    sheet: args.text("sheet"),
    zero: args.text("zero"),
    decimal: args.text("decimal"),
    header: args.text("header"),
    source: args.text("source"),
    target: args.text("target"),
    weight: args.text("weight"),
    metric: args.text("metric"),
    columns: args.text("columns")?.split(",").map((name) => name.trim()),
    label: args.text("label"),
    noEdge: args.has("no-edge") ? args.all("no-edge") : undefined,
    skip: args.integer("skip", 0),
    separator: args.text("separator"),
    comments: args.text("comments"),
    totals: args.text("totals"),
    minimum: args.has("minimum"),
    maximum: args.has("maximum"),
    strict: args.has("strict"),
    merge: args.has("merge"),
    case: args.integer("case", 1),
    warn,
  };
}

export async function goalOf(args: Arguments): Promise<Goal> {
  const pairsIn = async (flag: "require" | "forbid"): Promise<Pair[]> => {
    const lists: Pair[][] = [];
    for (const path of args.all(flag)) {
      const { readPairs } = await import("../pipeline/read_trees.ts");
      lists.push(await readPairs(inputAt(path), settingsOf(args)));
    }
    return lists.flat();
  };
  const goal = {
    maximum: args.has("maximum"),
    require: await pairsIn("require"),
    forbid: await pairsIn("forbid"),
  };
  if (goal.require.length > 0) {
    (await import("../algorithms/constraints.ts")).checkConstraints(goal);
  }
  return goal;
}

export async function loadPlugins(args: Arguments): Promise<void> {
  for (const module of args.all("plugin")) {
    const { loadPlugin } = await import("../pipeline/plugins.ts");
    await loadPlugin(await urlOf(module), module);
  }
}

async function urlOf(module: string): Promise<string> {
  // One letter before the colon is a Windows drive.
  if (/^[a-z]{2,}:/.test(module)) return module;
  const { pathToFileURL } = await import("node:url");
  try {
    return pathToFileURL(Deno.realPathSync(module)).href;
  } catch (error) {
    throw new UsageError(`cannot load the plugin ${module}: ${causeOf(error, "-R")}`);
  }
}
