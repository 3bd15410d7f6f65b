/** Turns the flags about input into settings for the pipeline. */
import { UsageError } from "../core/errors.ts";
import type { Goal, Pair } from "../core/problem.ts";
import { quoted, suggestion } from "../core/wording.ts";
import type { ReadSettings } from "../pipeline/read.ts";
import type { Arguments } from "./arguments.ts";
import { causeOf, inputAt, lookAt, mayRead, STANDARD_STREAM } from "./files.ts";
import { COMMANDS } from "./flags.ts";
import { warn } from "./terminal.ts";

export function checkPaths(args: Arguments, paths: readonly string[]): void {
  const others = [
    ...args.operands.slice(paths.length),
    ...args.all("require"),
    ...args.all("forbid"),
    ...args.all("metadata"),
    ...args.all("previous"),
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
    transpose: args.has("transpose"),
    unknown: args.has("unknown") ? args.all("unknown") : undefined,
    noEdge: args.has("no-edge") ? args.all("no-edge") : undefined,
    skip: args.integer("skip", 0),
    separator: args.text("separator"),
    comments: args.text("comments"),
    totals: args.text("totals"),
    minimum: args.has("minimum"),
    maximum: args.has("maximum"),
    strict: args.has("strict"),
    plain: args.has("plain"),
    merge: args.has("merge"),
    case: args.integer("case", 1),
    warn,
  };
}

export async function goalOf(args: Arguments): Promise<Goal> {
  const maximum = args.has("maximum");
  if (!args.has("require") && !args.has("forbid")) return { maximum };
  const { readPairs } = await import("../pipeline/read_trees.ts");
  const { checkConstraints } = await import("../algorithms/constraints.ts");
  const pairsIn = async (flag: "require" | "forbid"): Promise<Pair[]> => {
    const lists: Pair[][] = [];
    for (const path of args.all(flag)) {
      lists.push(await readPairs(inputAt(path), settingsOf(args)));
    }
    return lists.flat();
  };
  const goal = {
    maximum,
    require: await pairsIn("require"),
    forbid: await pairsIn("forbid"),
  };
  checkConstraints(goal);
  return goal;
}

export async function loadPlugins(args: Arguments): Promise<void> {
  for (const module of args.all("plugin")) {
    await (await import("../pipeline/plugins.ts")).loadPlugin(await urlOf(module), module);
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
