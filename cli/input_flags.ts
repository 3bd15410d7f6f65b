/** Turns the flags about input into settings for the pipeline. */
import { UsageError } from "../graph/errors.ts";
import type { Goal, Pair } from "../graph/problem.ts";
import { quoted, suggestion } from "../graph/wording.ts";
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
  return {
    from: args.text("from"),
    encoding: args.text("encoding"),
    zero: args.text("zero"),
    decimal: args.text("decimal"),
    header: args.text("header"),
    source: args.text("source"),
    target: args.text("target"),
    weight: args.text("weight"),
    merge: args.has("merge"),
    case: args.integer("case", 1),
    warn,
  };
}

export async function goalOf(args: Arguments): Promise<Goal> {
  const pairsIn = async (flag: "require" | "forbid"): Promise<Pair[]> => {
    const lists: Pair[][] = [];
    for (const path of args.all(flag)) {
      const { readPairs } = await import("../pipeline/read_claims.ts");
      lists.push(await readPairs(inputAt(path), settingsOf(args)));
    }
    return lists.flat();
  };
  return {
    maximum: args.has("maximum"),
    require: await pairsIn("require"),
    forbid: await pairsIn("forbid"),
  };
}

/** Loads each `--plugin`, and returns their URLs. */
export async function loadPlugins(args: Arguments): Promise<string[]> {
  const urls: string[] = [];
  for (const module of args.all("plugin")) {
    const { loadPlugin } = await import("../pipeline/plugins.ts");
    urls.push(await urlOf(module));
    await loadPlugin(urls.at(-1)!, module);
  }
  return urls;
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
