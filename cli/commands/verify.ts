import { type Objective, type Verdict, verify } from "../../analysis/verify.ts";
import { UsageError } from "../../diagnostics/errors.ts";
import { counted } from "../../diagnostics/wording.ts";
import { readTrees } from "../../pipeline/read_trees.ts";
import type { Arguments } from "../arguments.ts";
import { inputAt } from "../files.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";

export function verifyCommand(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  const { operands } = args;
  if (operands.length < 2 || (operands.length > 2 && !args.has("merge"))) {
    throw new UsageError("verify needs two files: lexmst verify FILE TREE");
  }
  const objective = args.text<Objective>("objective") ?? "total";
  return Session.run(args, async (session) => {
    const solutions = await session.solutions();
    const graphs = solutions.map(({ problem }) => problem.costs);
    const claims = await readTrees(inputAt(operands.at(-1)!), session.settings, graphs);
    const miscounted: Verdict = {
      spanning: false,
      minimum: false,
      canonical: false,
      witness:
        `there ${claims.length === 1 ? "is" : "are"} ${counted(claims.length, "answer")} for ` +
        counted(solutions.length, "graph"),
    };
    const verdicts = solutions.map((solution, index) => {
      const hasSurplus = index === solutions.length - 1 && claims.length > solutions.length;
      return claims[index] && !hasSurplus ? verify(solution, claims[index], objective) : miscounted;
    });
    await session.write(verdicts.map((verdict, index) => {
      const prefix = verdicts.length > 1 ? `Case ${index + 1}: ` : "";
      const saysDisconnected = claims[index]?.edges === null;
      return `${
        json ? JSON.stringify(verdict) : prefix + sentence(verdict, objective, saysDisconnected)
      }\n`;
    }));
    return verdicts.every((verdict) => args.has("canonical") ? verdict.canonical : verdict.minimum);
  }, operands.slice(0, -1));
}

function sentence(verdict: Verdict, objective: Objective, saysDisconnected: boolean): string {
  const { spanning, minimum, canonical, witness } = verdict;
  const byTotal = objective === "total";
  if (!spanning) {
    return `Rejected, not ${byTotal ? "a spanning tree" : "a connected plan"}: ${witness}.`;
  }
  if (!minimum) return `Rejected: ${witness}.`;
  if (saysDisconnected) return "Accepted: the graph is disconnected.";
  const what = byTotal ? "a minimum spanning tree" : "a plan with the best possible bottleneck";
  return `Accepted: ${what}, ${
    canonical ? "and the canonical one" : `but not the canonical one: ${witness}`
  }.`;
}
