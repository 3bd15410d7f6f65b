import { type Objective, ONLY_A_TOTAL, type Verdict, verify } from "../../analysis/verify.ts";
import { UsageError } from "../../core/errors.ts";
import { counted } from "../../core/wording.ts";
import { readAll } from "../../pipeline/read.ts";
import { readTrees } from "../../pipeline/read_trees.ts";
import { Routes } from "../../pipeline/routes.ts";
import type { Arguments } from "../arguments.ts";
import { inputAt, lookAt, sizeOf } from "../files.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { warn } from "../terminal.ts";

/** Past this many bytes, a second reading is not worth a hint. */
const LARGEST_SWAP = 2 ** 28;

export function verifyCommand(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  const { operands } = args;
  if (operands.length < 2 || (operands.length > 2 && !args.has("merge"))) {
    throw new UsageError("verify needs two files: lexmst verify FILE TREE");
  }
  const objective = args.text<Objective>("objective") ?? "total";
  const judge = async (session: Session): Promise<boolean> => {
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
  };
  return Session.run(args, async (session) => {
    let isAccepted = false;
    try {
      return isAccepted = await judge(session);
    } finally {
      if (!isAccepted && await fitsSwapped(session, operands)) {
        warn(
          "the files seem to be swapped: the first is a tree of the second; the order is lexmst verify FILE TREE",
        );
      }
    }
  }, operands.slice(0, -1));
}

/** Whether the first of two files spans the second, and is not all of it. */
async function fitsSwapped(
  session: Session,
  paths: readonly string[],
): Promise<boolean> {
  if (
    paths.length !== 2 || !paths.every((path) => lookAt(path)?.isFile) ||
    sizeOf(paths) > LARGEST_SWAP
  ) return false;
  const quiet = { ...session.settings, strict: false, warn: () => {} };
  try {
    const { solver } = session;
    const graphs = await readAll([inputAt(paths[1])], quiet, new Routes(solver, "graph"));
    const solutions = graphs.map(({ result }) => solver.solveWhole(result));
    const claims = await readTrees(
      inputAt(paths[0]),
      quiet,
      solutions.map(({ problem }) => problem.costs),
    );
    return claims.length === solutions.length &&
      solutions.every((solution, index) => verify(solution, claims[index], "total").spanning) &&
      solutions.some(({ problem, tree }) => problem.costs.edgeCount > tree.length);
  } catch {
    return false;
  }
}

function sentence(verdict: Verdict, objective: Objective, saysDisconnected: boolean): string {
  const { spanning, minimum, canonical, witness } = verdict;
  const byTotal = objective === "total";
  if (!spanning) {
    return `Rejected, not ${byTotal ? "a spanning tree" : "a connected plan"}: ${witness}.`;
  }
  if (!minimum) return `Rejected: ${witness}.`;
  if (witness === ONLY_A_TOTAL) {
    return `Accepted: the right ${byTotal ? "total" : "bottleneck"}, with no tree to check.`;
  }
  if (saysDisconnected) return "Accepted: the graph is disconnected.";
  const what = byTotal ? "a minimum spanning tree" : "a plan with the best possible bottleneck";
  return `Accepted: ${what}, ${
    canonical ? "and the canonical one" : `but not the canonical one: ${witness}`
  }.`;
}
