import { minimumTrees } from "../../analysis/enumerate.ts";
import { TextBuffer } from "../../formats/text/text_buffer.ts";
import type { Chunk } from "../../formats/writer.ts";
import { writeJson } from "../../formats/writers/json.ts";
import { pairsLine } from "../../formats/writers/judge.ts";
import { type Solution, subnetwork, treeCount } from "../../core/network.ts";
import { counted } from "../../core/wording.ts";
import type { Arguments } from "../arguments.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { warn } from "../terminal.ts";
import { treeAmongOthers } from "../tree_text.ts";

const DEFAULT_LIMIT = 1000;

export function all(args: Arguments): Promise<boolean> {
  const json = wantsJson(args, "pairs");
  const limit = (args.integer("limit", 0) ?? DEFAULT_LIMIT) || Infinity;
  return Session.run(args, async (session) => {
    const form = json ? "json" : session.writesToTerminal && !args.has("to") ? "prose" : "pairs";
    await session.write(listTrees(await session.solutions(), limit, form));
  });
}

function* listTrees(
  solutions: readonly Solution[],
  limit: number,
  form: "json" | "pairs" | "prose",
): Generator<Chunk> {
  const out = new TextBuffer();
  for (const [index, solution] of solutions.entries()) {
    const { network } = solution.problem;
    const prefix = solutions.length > 1 ? `graph ${index + 1}: ` : "";
    if (index > 0) yield "\n";
    if (treeCount(solution) > 1) {
      warn(`${prefix}the graph is disconnected, so each line is a forest`);
    }
    let listed = 0;
    let first;
    for (const tree of minimumTrees(solution)) {
      if (listed++ === limit) {
        warn(
          `${prefix}the list was cut after ${
            counted(limit, "tree")
          }; there are more (--limit 0 lists all)`,
        );
        break;
      }
      if (form === "prose") yield treeAmongOthers(network, listed, tree, first ??= tree.slice());
      else if (form === "json") yield* writeJson([subnetwork(network, tree)]);
      else yield* pairsLine(out, network, tree);
      yield out.take();
    }
  }
}
