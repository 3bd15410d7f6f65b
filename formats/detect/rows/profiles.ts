/** Weighs a table as allele profiles, and plans its reading. */
import { InputError } from "../../../core/errors.ts";
import { counted, listed } from "../../../core/wording.ts";
import type { DetectOptions } from "../../options.ts";
import { isAlleleCode } from "../../text/allele_text.ts";
import { splitComment } from "../../text/scanner.ts";
import { isValue } from "../../text/weight_text.ts";
import { type Column, columnsOf, pickColumn, referenceTo, titleOf } from "../edges/column.ts";
import { words } from "../edges/column_names.ts";
import { CERTAIN, type Evidence, shareOf, weigh } from "../evidence.ts";
import type { Doubt, Proposal, Reading } from "../reading.ts";
import { MOST_TITLE_ROWS, type Row, type Table, usualWidth } from "../table.ts";
import type { RowsPlan } from "./plan.ts";

/** A table, taken as profiles. */
interface ProfileTable {
  readonly names?: readonly string[];
  readonly line: number;
  readonly rows: readonly Row[];
  /** Some of the cells of the loci. */
  readonly cells: readonly string[];
  readonly locusCount: number;
}

const NOT_A_LOCUS = /^(st|clonal[_ ]complex|#.*|)$/i;
const SAMPLE_COLUMN = /^(file|r?st|cgst|strain|sample|isolate|genome|assembly)s?( ?(id|name))?$/;
const HASH = /^[0-9a-f]{16,}$/i;
const MOST_CELLS_A_ROW = 300;

export const PROFILES_EVIDENCE: readonly Evidence<ProfileTable>[] = [
  {
    name: "it holds an allele caller's codes",
    weight: CERTAIN,
    holds: ({ cells }) => cells.some((cell) => cell.length > 2 && isAlleleCode(cell)),
  },
  {
    name: "its first column is named as a typing tool names it",
    weight: 16,
    holds: ({ names }) => !!names && (/^#./.test(names[0]) || SAMPLE_COLUMN.test(words(names[0]))),
  },
  {
    name: "many named columns hold whole numbers that repeat",
    weight: 10,
    holds: ({ names, locusCount, cells }) =>
      !!names && locusCount > 4 && 2 * new Set(cells).size < cells.length,
  },
  {
    name: "it holds hashes",
    weight: 10,
    holds: ({ cells }) => shareOf(cells, (cell) => HASH.test(cell)) > 0.5,
  },
  {
    name: "its cells are not alleles",
    weight: -100,
    holds: ({ cells, locusCount }) =>
      locusCount < 3 || cells.some((cell) => /^-?\d*[.,]\d*[1-9]/.test(cell)) ||
      shareOf(cells, (cell) => /^\d+(\.0)?$/.test(cell) || isAlleleCode(cell) || HASH.test(cell)) <
        0.9,
  },
];

export function proposeProfiles(table: Table, options: DetectOptions): Proposal {
  const profiles = profileTableOf(table, options);
  return {
    format: "profiles",
    what: "allele profiles",
    ...weigh(profiles, PROFILES_EVIDENCE),
    decide: () => decideProfiles(table, profiles, options),
  };
}

function profileTableOf(
  { rows: all, dialect }: Table,
  { header, skip }: DetectOptions,
): ProfileTable {
  const width = usualWidth(all);
  const top = skip === undefined
    ? all.slice(0, MOST_TITLE_ROWS).findIndex(({ cells }) => 2 * cells.length > width)
    : 0;
  const [first, ...below] = all.slice(Math.max(0, top));
  // GrapeTree's header starts with a hash.
  const comment = first.comments.at(-1);
  const commented = comment && splitComment(comment.text, dialect);
  const isNames = shareOf(
        first.cells.slice(1),
        (cell) => !isValue(cell) && !isAlleleCode(cell) && !HASH.test(cell),
      ) > 0.5 &&
    !below.some(({ cells }) => cells[1] === first.cells[1]);
  const isInComment = header !== "none" && !isNames && !!commented && commented.length >= width;
  const hasHeader = !isInComment && (header ? header === "names" : isNames);
  const names = isInComment ? commented : hasHeader ? first.cells : undefined;
  const rows = hasHeader ? below : [first, ...below];
  const isLocus = (column: number): boolean =>
    column > 0 && !(names && NOT_A_LOCUS.test(names[column] ?? ""));
  return {
    names,
    line: isInComment ? comment.line : first.line,
    rows,
    cells: rows.flatMap(({ cells }) =>
      cells.slice(0, MOST_CELLS_A_ROW).filter((_, column) => isLocus(column))
    ),
    locusCount: (names ?? first.cells).filter((_, column) => isLocus(column)).length,
  };
}

function decideProfiles(
  table: Table,
  { names, line, rows }: ProfileTable,
  options: DetectOptions,
): Reading<RowsPlan> {
  const width = names?.length ?? Math.max(...rows.map(({ cells }) => cells.length));
  // Only the names matter, and there may be many thousands.
  const columns = columnsOf([], width, names);
  const picked = options.columns?.map((wanted) =>
    pickColumn(columns, "--columns", String(wanted), line)
  );
  const isBare = !names && rows.every(({ cells }) => isValue(cells[0]));
  const label = options.label === undefined
    ? isBare || picked?.includes(columns[0]) ? undefined : columns[0]
    : options.label === "none"
    ? undefined
    : pickColumn(columns, "--label", options.label, line);
  const isLocus = ({ name, position }: Column): boolean =>
    name === undefined ? position > 0 || isBare : position > 0 && !NOT_A_LOCUS.test(name);
  const loci = picked ?? columns.filter((column) => column !== label && isLocus(column));
  if (loci.length === 0) {
    throw new InputError("there are no loci here; a profile is a name, then its alleles", line);
  }

  const used = new Set([...loci, label]);
  const unused = columns.filter((column) => !used.has(column));
  const confirm = { label: label ? referenceTo(label, columns) : "none" };
  const doubts: Doubt[] = isBare && options.label === undefined && !picked
    ? [{
      message:
        "took column 1 as a locus; pass --label 1 if it names the samples, or --label none to confirm",
      confirm,
      line,
    }]
    : [];
  return {
    format: "profiles",
    plan: {
      dialect: table.dialect,
      firstLine: rows[0]?.line ?? Infinity,
      width,
      columns: loci.map(({ position }) => position),
      label: label?.position,
      metric: options.metric ?? "hamming",
    },
    summary:
      `profiles: ${counted(loci.length, "locus", "loci")}${
        label ? `, named by ${titleOf(label)}` : ""
      }` +
      (unused.length > 0 ? `; not used: ${listed(unused.map(titleOf), 6)}` : ""),
    options: {
      skip: line > table.rows[0].line ? line - 1 : undefined,
      header: names ? "names" : "none",
      ...confirm,
    },
    evidence: [],
    doubts,
  };
}
