import { minimumTrees } from "../../analysis/enumerate.ts";
import { TextBuffer } from "../../formats/text/text_buffer.ts";
import type { Chunk } from "../../formats/writer.ts";
import { writeJson } from "../../formats/writers/json.ts";
import { pairsLine } from "../../formats/writers/judge.ts";
import { type Solution, subnetwork, treeCount } from "../../graph/network.ts";
import { counted } from "../../diagnostics/wording.ts";
import type { Arguments } from "../arguments.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { warn } from "../terminal.ts";

const DEFAULT_LIMIT = 1000;

export function all(args: Arguments): Promise<boolean> {
  const json = wantsJson(args, "pairs");
  const limit = (args.integer("limit", 0) ?? DEFAULT_LIMIT) || Infinity;
  return Session.run(args, async (session) => {
    await session.write(listTrees(await session.solutions(), limit, json));
  });
}

function* listTrees(
  solutions: readonly Solution[],
  limit: number,
  json: boolean,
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
    for (const tree of minimumTrees(solution)) {
      if (listed++ === limit) {
        warn(
          `${prefix}the list was cut after ${
            counted(limit, "tree")
          }; there are more (--limit 0 lists all)`,
        );
        break;
      }
      yield* json ? writeJson([subnetwork(network, tree)]) : pairsLine(out, network, tree);
      yield out.take();
    }
  }
}
