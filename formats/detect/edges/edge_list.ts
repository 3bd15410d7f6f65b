/** Weighs a table as an edge list, and plans its reading: header, counts, then the columns' roles. */
import { InputError } from "../../../core/errors.ts";
import { NONE } from "../../../core/graph.ts";
import type { DetectOptions } from "../../options.ts";
import { SPACE } from "../../text/ascii.ts";
import { isNumber, wholeNumber } from "../../text/weight_text.ts";
import { decideDecimalMark } from "../decimal_mark.ts";
import { CERTAIN, type Evidence, weigh } from "../evidence.ts";
import { noEdgeWeights, noEdgeWords, withMarksAsMissing, withNoEdgeWords } from "../no_edge.ts";
import { isGuarded } from "../own_output.ts";
import type { Doubt, Proposal, Reading } from "../reading.ts";
import { type Row, type Table, widestOf } from "../table.ts";
import { isWeightName, namedEndpoints } from "./column_names.ts";
import { type Counts, findCounts } from "./counts.ts";
import { findTableStart, type TableStart, unknownHeaderDoubts } from "./header.ts";
import type { EdgeLayout } from "./layout.ts";
import { commentDoubts } from "../comments.ts";
import { edgeInComment, mayBeTotals } from "./odd_rows.ts";
import { decideRoles, isKonect } from "./roles.ts";

export interface EdgeListPlan {
  /** Of the counts, or else of the first edge. */
  readonly firstLine: number;
  readonly layout: EdgeLayout;
  readonly counts?: Counts;
  /** Whether the counted vertices go by names, rather than by numbers up to N. */
  readonly isLabelled?: boolean;
  /** Whether it starts as lexmst writes a tree. */
  readonly isSortedTree: boolean;
}

/** A table, taken as edges. */
interface EdgeTable {
  readonly table: Table;
  readonly start: TableStart;
  readonly counts?: Counts;
  readonly countDoubts: readonly Doubt[];
}

export const EDGE_LIST_EVIDENCE: readonly Evidence<EdgeTable>[] = [
  {
    name: "the rows are a tree as lexmst writes it",
    weight: CERTAIN,
    holds: ({ table }) => table.isOwnOutput,
  },
  {
    name: "a KONECT banner heads it",
    weight: CERTAIN,
    holds: ({ table }) => /^% *(a?sym|bip)\b/.test(table.rows[0].comments[0]?.text ?? ""),
  },
  {
    name: "two columns are named as ends",
    weight: CERTAIN,
    holds: ({ start: { names } }) => !!names && !!namedEndpoints(names),
  },
  {
    name: "a column is named as a weight",
    weight: 20,
    holds: ({ start: { names } }) => !!names?.some((name) => name.length > 2 && isWeightName(name)),
  },
  { name: "the rows are short", weight: 4, holds: ({ start }) => widestOf(start.rows) < 10 },
  {
    name: "the rows belie the edge count",
    weight: -4,
    holds: ({ table, start: { rows }, counts }) =>
      table.complete && counts?.rowCount === 2 && counts.form === "two lines" &&
      wholeNumber(rows[1].cells[0]) > rows.length - 2,
  },
];

export function proposeEdgeList(table: Table, given: DetectOptions): Proposal {
  const isCsv = table.sample.head.startsWith("source,");
  const options: DetectOptions = table.isOwnOutput
    ? { ...given, header: isCsv ? "names" : "none", skip: 0 }
    : given;
  const start = findTableStart(
    {
      ...table,
      rows: withMarksAsMissing(table.rows, noEdgeWords(options)),
    },
    options,
    [options.source, options.target, options.weight],
  );
  const { counts, doubts } = start.header || start.rows.length === 0
    ? { counts: undefined, doubts: [] }
    : findCounts(start.rows, table, options);
  const edgeTable = { table, start, counts, countDoubts: doubts };
  return {
    format: "edge-list",
    what: "an edge list",
    ...weigh(edgeTable, EDGE_LIST_EVIDENCE),
    decide: () => decideEdgeList(edgeTable, options),
  };
}

function decideEdgeList(
  { table, start, counts, countDoubts }: EdgeTable,
  options: DetectOptions,
): Reading<EdgeListPlan> {
  if (start.rows.length === 0 && !table.complete) {
    throw new InputError("the row after the header is broken", start.line);
  }
  const rows = start.rows.slice(counts?.rowCount ?? 0);
  const endsInTotals = table.complete && !table.isOwnOutput && rows.length > 1 &&
    mayBeTotals(rows.at(-1)!.cells, options);
  const roles = decideRoles(
    table,
    { ...start, rows: endsInTotals ? rows.slice(0, -1) : rows },
    !!counts,
    options,
  );
  const { source, target, weight, width } = roles.columns;
  const decimal = decideDecimalMark(
    table,
    withNoEdgeWords(table.dialect, options),
    { firstLine: rows[0]?.line ?? Infinity, isNumeric: (cell) => cell === weight },
    options,
  );
  const mayOmitLastCells = start.names !== undefined && table.dialect.separator !== SPACE;
  const layout: EdgeLayout = {
    ...roles.columns,
    dialect: decimal.dialect,
    fewest: mayOmitLastCells ? Math.max(source, target, weight) + 1 : width,
    noEdge: weight === NONE ? [] : noEdgeWeights(options),
    header: start.header && { cells: start.header.cells, start: start.header.start },
    guarded: start.names && isGuarded(start.names, table.dialect.separator),
  };
  const isLabelled = rows.length > 0 &&
    [source, target].every((end) => !isNumber(rows[0].cells[end] ?? ""));
  return {
    format: "edge-list",
    plan: {
      firstLine: start.rows[0]?.line ?? Infinity,
      layout,
      counts,
      isLabelled,
      isSortedTree: table.isOwnOutput,
    },
    isOwnOutput: table.isOwnOutput,
    summary: `edge list${counts ? ", after counts" : ""}: ${roles.summary}`,
    options: {
      ...start.options,
      ...counts && { header: "counts" },
      ...roles.options,
      ...decimal.options,
    },
    evidence: [...start.evidence, ...roles.evidence],
    doubts: [
      ...start.doubts,
      ...countDoubts,
      ...options.header || start.names || counts ? [] : unknownHeaderDoubts(rows, [source, target]),
      ...roles.doubts,
      ...decimal.doubts,
      ...counts ? [] : doubtsOfFirstComments(rows, layout, options),
      ...bipartiteDoubts(table, options),
    ],
  };
}

/** A comment at the top is usually prose, so it must also end at a vertex, or follow a header. */
function doubtsOfFirstComments(
  rows: readonly Row[],
  layout: EdgeLayout,
  options: DetectOptions,
): Doubt[] {
  if (!rows[0]?.comments.length) return [];
  const ends = new Set(rows.flatMap(({ cells }) => [cells[layout.source], cells[layout.target]]));
  const isUnlikeProse = layout.header !== undefined ||
    (layout.weight !== NONE && layout.dialect.separator !== SPACE);
  const edges = rows[0].comments.filter(({ text }) => {
    const other = edgeInComment(text, layout)?.[layout.target];
    return other !== undefined &&
      (isUnlikeProse || /^[#%]/.test(other) || (ends.has(other) && !isNumber(other)));
  });
  return commentDoubts(edges.length, edges[0]?.line, options);
}

function bipartiteDoubts(table: Table, { from }: DetectOptions): Doubt[] {
  if (from || !isKonect(table) || !/^% *bip\b/.test(table.rows[0].comments[0].text)) return [];
  return [{
    message: "this KONECT graph is bipartite, and ids that its two sides share are read as one " +
      "vertex; --from edge-list confirms",
    confirm: { from: "edge-list" },
  }];
}
