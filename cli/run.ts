/** Runs a command line, and turns whatever happens into an exit status. */
import { InputError, messageOf, UsageError, WrongAnswerError } from "../core/errors.ts";
import { Arguments } from "./arguments.ts";
import { solve } from "./commands/solve.ts";
import { ClosedPipe } from "./files.ts";
import type { CommandName } from "./flags.ts";
import { checkWritable, writeOutput } from "./output.ts";
import { say } from "./terminal.ts";

/** Returns false for a negative verdict. */
type Command = (args: Arguments) => Promise<boolean>;

/** All but the default load on demand, which keeps its start-up short. */
const LOADERS: Record<CommandName, () => Command | Promise<Command>> = {
  solve: () => solve,
  inspect: async () => (await import("./commands/inspect.ts")).inspect,
  compare: async () => (await import("./commands/compare.ts")).compare,
  trace: async () => (await import("./commands/trace.ts")).traceCommand,
  verify: async () => (await import("./commands/verify.ts")).verifyCommand,
  explain: async () => (await import("./commands/explain.ts")).explainCommand,
  all: async () => (await import("./commands/all.ts")).all,
  clusters: async () => (await import("./commands/clusters.ts")).clusters,
  generate: async () => (await import("./commands/generate.ts")).generate,
  list: async () => (await import("./commands/list.ts")).list,
};

export async function run(commandLine: readonly string[]): Promise<number> {
  try {
    const args = await Arguments.parse(commandLine);
    if (args.has("help")) {
      const { helpText } = await import("./help.ts");
      await writeOutput([helpText(args.namesCommand ? args.command : undefined)]);
    } else if (args.has("version")) {
      const { version } = (await import("../deno.json", { with: { type: "json" } })).default;
      await writeOutput([`lexmst ${version}\n`]);
    } else {
      checkWritable(args.text("output"));
      if (!await (await LOADERS[args.command]())(args)) return 1;
    }
    return 0;
  } catch (error) {
    return report(error);
  }
}

/** The one place where errors are printed. */
function report(error: unknown): number {
  if (error instanceof ClosedPipe) return 0;
  const isExpected = [InputError, UsageError, WrongAnswerError].some((type) =>
    error instanceof type
  );
  const isMemory = error instanceof RangeError && /allocation|memory/i.test(error.message);
  const message = isMemory
    ? "the graph does not fit in memory; solve and clusters need the least, and fewer --threads helps"
    : `${isExpected ? "" : "internal fault, worth reporting: "}${messageOf(error)}`;
  say(`lexmst: error: ${message}`);
  return error instanceof WrongAnswerError ? 1 : 2;
}
