/**
 * Decides what a table is. Each format weighs the evidence for itself, and the best proposal wins.
 *
 * Nothing here reads input or prints: the same table and options give the same reading. It is
 * asynchronous only so that a format's code loads when the table could be in that format.
 */
import type { DetectOptions } from "../options.ts";
import { proposeCases } from "./cases.ts";
import { CERTAIN, isClose } from "./evidence.ts";
import type { Doubt, Proposal, Reading } from "./reading.ts";
import type { Table } from "./table.ts";

interface Contender {
  readonly format: string;
  /** A quick look, to rule the format out without loading it. */
  couldBe(table: Table, options: DetectOptions): boolean;
  propose(table: Table, options: DetectOptions): Proposal | Promise<Proposal>;
}

/** In the order they are tried. */
const CONTENDERS: readonly Contender[] = [
  { format: "matrix-cases", couldBe: (_, { header }) => !header, propose: proposeCases },
  {
    format: "matrix",
    // A matrix with many rows has a wide one.
    couldBe: ({ rows }) =>
      rows.some(({ rawWidth }) => rawWidth > 3) ||
      (rows.length < 20 && rows.filter(({ rawWidth }) => rawWidth === 3).length < 6),
    propose: async (...args) => (await import("./matrix/matrix.ts")).proposeMatrix(...args),
  },
  {
    format: "edge-list",
    couldBe: () => true,
    propose: async (...args) => (await import("./edges/edge_list.ts")).proposeEdgeList(...args),
  },
  {
    format: "points",
    // Bare whole numbers are never points unless a flag says so.
    couldBe: ({ rows }) =>
      rows[0].cells.length === 1 || rows.some(({ cells }) => cells.some((cell) => /\D/.test(cell))),
    propose: async (...args) => (await import("./rows/points.ts")).proposePoints(...args),
  },
  {
    format: "profiles",
    couldBe: ({ rows }) => rows.some(({ cells }) => cells.length > 3),
    propose: async (...args) => (await import("./rows/profiles.ts")).proposeProfiles(...args),
  },
];

export function isTableFormat(name: string): boolean {
  return CONTENDERS.some(({ format }) => format === name);
}

/** The reading of a table that has rows. `options.from`, if set, must be a table format. */
export async function detect(table: Table, options: DetectOptions): Promise<Reading> {
  const only = impliedFormats(table, options);
  const proposals: Proposal[] = [];
  for (const { format, couldBe, propose } of CONTENDERS) {
    if (only ? !only.includes(format) : !couldBe(table, options)) continue;
    proposals.push(await propose(table, options));
    if (proposals.at(-1)!.score >= CERTAIN) break;
  }
  const [best, next] = proposals.sort((a, b) => b.score - a.score);
  const reading = best.decide();
  const doubts = next && next.score > 0 && isClose(best.score, next.score)
    ? [formatDoubt(best, next, table)]
    : [];
  return {
    ...reading,
    options: { from: best.format, ...table.options, ...reading.options },
    evidence: [...best.evidence, ...reading.evidence],
    doubts: [...doubts, ...reading.doubts],
  };
}

/** Some flags, and some tables, can belong only to certain formats. */
function impliedFormats(table: Table, options: DetectOptions): string[] | undefined {
  const { from, source, target, weight = "none", header, metric, columns, label } = options;
  if (from !== undefined) return [from];
  if (metric !== undefined) return [metric.toLowerCase() === "hamming" ? "profiles" : "points"];
  if (columns !== undefined || label !== undefined) return ["points", "profiles"];
  const picksColumns = source !== undefined || target !== undefined || weight !== "none";
  return table.isOwnOutput || picksColumns || header === "counts" ? ["edge-list"] : undefined;
}

function formatDoubt(best: Proposal, next: Proposal, { rows }: Table): Doubt {
  return {
    message: `read this as ${best.what}; pass --from ${next.format} if it is ${next.what}, ` +
      `or --from ${best.format} to confirm`,
    confirm: { from: best.format },
    line: rows[0].line,
  };
}
