/** Results as tables of numbers and text, for the formats that have types. */
import { UsageError } from "../../core/errors.ts";
import { isInteger } from "../../core/label.ts";
import {
  componentCount,
  type Forest,
  proofOf,
  type SourceRow,
  totalOf,
  weightOf,
} from "../../core/network.ts";
import { integerWeight, type Weight } from "../../core/weight.ts";
import { option } from "../../core/wording.ts";

/** Null is empty. */
export type TypedCell = Weight | string | null;

export interface TypedSheet {
  readonly title: string;
  readonly names?: readonly string[];
  readonly rows: readonly (readonly TypedCell[])[];
}

/** `1.200` is left out: it may be a thousand and more. */
const PLAIN_NUMBER = /^(?![1-9]\d{0,2}\.\d\d0$)-?(0|[1-9]\d*)(\.\d+)?$/;

export function onlyGraph<Graph>(graphs: readonly Graph[]): Graph {
  if (graphs.length === 1) return graphs[0];
  throw new UsageError(`this format holds one graph; pick it with ${option("case")}`);
}

/** A label is a number only if it is an integer, so that it reads back as itself. */
export function labelCell(label: string): TypedCell {
  return isInteger(label) ? integerWeight(BigInt(label)) : label;
}

/** Text from a user's table as the number that it plainly is, unless it names a vertex. */
export function typedCell(text: string, { vertices }: Pick<Forest, "vertices">): TypedCell {
  if (text === "" || isInteger(text)) return text === "" ? null : labelCell(text);
  const isNumber = Number.isFinite(+text) && String(+text) === text ||
    (text.length < 17 && PLAIN_NUMBER.test(text));
  return isNumber && vertices.find(text) < 0 ? Number(text) : text;
}

export function edgeSheet(forest: Forest): TypedSheet {
  const { vertices, graph: { source, target } } = forest;
  const rows = Array.from(source, (u, edge) => [
    labelCell(vertices.label(u)),
    labelCell(vertices.label(target[edge])),
    weightOf(forest, edge),
  ]);
  return { title: "Tree", names: ["source", "target", "weight"], rows };
}

/** The input's own rows if it has any. However a weight was spelled, it becomes a number. */
export function rowSheet(forest: Forest): TypedSheet {
  if (!forest.rows) return edgeSheet(forest);
  const own = forest.rows;
  const rows = Array.from(forest.graph.source, (_, edge) => {
    const { cells, roles } = own.rowOf(edge);
    return cells.map((text, at) =>
      at === roles?.weight ? weightOf(forest, edge) : typedCell(text, forest)
    );
  });
  return {
    title: "Tree",
    names: own.names ?? (rows.length > 0 ? namesFor(own.rowOf(0)) : undefined),
    rows,
  };
}

/** With no header, a row that holds more than an edge would not read back as that edge. */
function namesFor({ cells, roles }: SourceRow): string[] | undefined {
  if (!roles || (cells.length <= 3 && roles.source === 0 && roles.target === 1)) return undefined;
  return cells.map((_, at) =>
    (["source", "target", "weight"] as const).find((role) => roles[role] === at) ??
      `column ${at + 1}`
  );
}

export function summarySheet(rows: TypedSheet["rows"]): TypedSheet {
  return { title: "Summary", names: ["Summary", "Value"], rows };
}

/** A total that no double holds exactly stays text. */
export function totalCell(total: string): TypedCell {
  return String(Number(total)) === total ? Number(total) : total;
}

export function treeSummary(forest: Forest): TypedSheet {
  return summarySheet([
    ["Total", totalCell(totalOf(forest))],
    ["Vertices", forest.graph.vertexCount],
    ["Edges", forest.graph.edgeCount],
    ["Components", componentCount(forest)],
    ...forest.steiner
      ? [["Terminals", forest.steiner.terminals.length], ["Proof", proofOf(forest)]]
      : [],
  ]);
}
