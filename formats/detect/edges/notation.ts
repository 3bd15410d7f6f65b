/** Ways of writing a graph that are not tables. Split into cells, each would give false vertices. */
import { InputError } from "../../../core/errors.ts";
import { quoted } from "../../../core/wording.ts";
import { SPACE } from "../../text/ascii.ts";
import { isNumber } from "../../text/weight_text.ts";
import { shareOf } from "../evidence.ts";
import type { Row } from "../table.ts";
import {
  type Column,
  holdsDates,
  holdsQuantities,
  isAllText,
  numbersRows,
  sharedCount,
} from "./column.ts";

interface Notation {
  /** Completes "this looks like". */
  readonly name: string;
  matches(rows: readonly Row[]): boolean;
}

const JOINED_PAIR = /^[([{<]? *(.+?) *(<?[-=]+>|<-+|--|[-–—→↔,;:/]| to | ) *(.+?) *[)\]}>]?:?$/;
const GLUED_WEIGHT = /^(.+?)[ :=(,;]+-?\d[\d.]*\)?$/;

export const NOTATIONS: readonly Notation[] = [
  {
    name: "a list with bullets or numbers",
    matches: (rows) =>
      inMost(
        rows,
        ([first, second]) => /^[-*+•·‣◦] ./.test(first) || (/^[-*+•·‣◦]$/.test(first) && !!second),
      ) ||
      (rows.every(({ cells }) => /^\d+(\)|\. +\D)/.test(cells[0])) &&
        new Set(rows.map(({ cells }) => parseInt(cells[0]))).size === rows.length),
  },
  {
    name: "tuples, or a printed sparse matrix",
    matches: (rows) => inMost(rows, ([first]) => /^[([{][^)\]}]*$/.test(first)),
  },
  {
    name: "adjacency lists",
    matches: (rows) =>
      inMost(
        rows,
        ([first, second]) => /.:$|^\S+: \S/.test(first) && !second?.includes(":") || second === ":",
      ) ||
      listsNeighboursInCell(rows) ||
      (listsNeighbours(rows) && !isPlainGrid(rows)),
  },
  {
    name: "edges with punctuation before the weight",
    matches: (rows) =>
      inMost(rows, (cells) => cells.slice(1, 3).some((cell) => /\w[:=]$/.test(cell))) ||
      gluesWeight(rows),
  },
  { name: "edges with both ends in one cell", matches: joinsEnds },
  {
    name: "arrows from each vertex to others",
    matches: (rows) => inMost(rows, ([first]) => /\S ([-=]+>|→) \S/.test(first)),
  },
];

/** Throws if the rows are in one of the notations. */
export function refuseNotation(rows: readonly Row[], separator: number): void {
  const notation = NOTATIONS.find(({ matches }) => matches(rows));
  if (!notation) return;
  throw new InputError(
    `this looks like ${notation.name}, as in ${
      example(rows[0], separator)
    }; write one edge a row, ` +
      "as u,v,weight, or pass --source and --target to read the cells as they are",
    rows[0].line,
  );
}

/** Throws if words between spaces are left over where they could be parts of the ends' names. */
export function refuseSplitNames(
  rows: readonly Row[],
  columns: readonly Column[],
  [source, target]: readonly Column[],
  weight: Column | undefined,
): void {
  // A kind, such as `road`, is found in no other column, and between the ends it is in lower case.
  const isKind = (column: Column): boolean =>
    column.position > source.position && sharedCount(source, target) > 0 &&
    columns.every((other) => other === column || sharedCount(column, other) === 0) &&
    (column.position > target.position ||
      column.values.every((value) => value === value.toLowerCase()));
  const end = weight && weight.position > target.position ? weight.position : columns.length;
  const isSplit = columns.slice(0, end).some((column) =>
    ![source, target, weight].includes(column) && isAllText(column) &&
    !rows[0].quoted[target.position] &&
    column.values.some((value) => /[\p{L}\d]/u.test(value)) &&
    !numbersRows(column) && !isKind(column) && !holdsQuantities(column) && !holdsDates(column)
  );
  if (!isSplit) return;
  throw new InputError(
    `this looks like names of several words between spaces, as in ${
      example(rows[0], SPACE)
    }; put ` +
      "quotes around them, or commas between them; or pass --source and --target",
    rows[0].line,
  );
}

/** Whether each row is a different vertex and its neighbours, however they are punctuated. */
export function listsNeighbours(rows: readonly Row[]): boolean {
  if (rows.length < 3 || new Set(rows.map(({ cells }) => cells[0])).size < rows.length) {
    return false;
  }
  return [true, false].some((splitsWords) => areNeighbourLists(rows, splitsWords));
}

function areNeighbourLists(rows: readonly Row[], splitsWords: boolean): boolean {
  const lists = new Map(
    rows.map((row) => namesIn(row, splitsWords)).map(([vertex, ...others]) => [vertex, others]),
  );
  const lengths = new Set([...lists.values()].map(({ length }) => length));
  if (lists.size < rows.length || Math.max(...lengths) < 2) return false;
  const listed = [...lists].flatMap(([vertex, others]) => others.map((other) => [vertex, other]));
  if (listed.every(([vertex, other]) => other !== vertex && lists.get(other)?.includes(vertex))) {
    return true;
  }
  // A directed graph's lists show only by their many lengths, which a triangle's rows have too.
  return lengths.size > 2 && lengths.size < rows.length - 1 &&
    shareOf(listed, ([, other]) => lists.has(other)) > 0.8 &&
    rows.some(({ cells }) => cells.length !== rows[0].cells.length);
}

function namesIn({ cells }: Row, splitsWords: boolean): string[] {
  return cells.flatMap((cell) => cell.split(/[,;:|[\]{}()→]|[-=]+>/))
    .flatMap((name) => splitsWords ? name.split(/\s/) : name.trim()).filter(Boolean);
}

/** Rows of one width, with nothing but the separator between their names, may be edges after all. */
function isPlainGrid(rows: readonly Row[]): boolean {
  return rows.every((row) =>
    row.cells.length === rows[0].cells.length && namesIn(row, false).length === row.cells.length
  );
}

/** Quotes say that a cell is meant as it stands. */
function inMost(rows: readonly Row[], passes: (cells: readonly string[]) => boolean): boolean {
  return shareOf(rows, ({ cells, quoted }) => !quoted[0] && passes(cells)) > 0.5;
}

/** `A,B;C;D`, or `A<TAB>B C D`. */
function listsNeighboursInCell(rows: readonly Row[]): boolean {
  if (rows.some(({ cells }) => cells.length > 2)) return false;
  const heads = new Set(rows.map(({ cells }) => cells[0]));
  const lists = rows.map(({ cells }) => (cells[1] ?? "").split(/[ ,;|[\]]+/).filter(Boolean))
    .filter((parts) => parts.length > 1);
  return heads.size === rows.length && shareOf(lists.flat(), (part) => heads.has(part)) > 0.6 &&
    !lists.every((parts) => isNumber(parts[1]) && !isNumber(parts[0]));
}

/** `A,B 5` or `A B:5`: less its number, the second cell is like the first. */
function gluesWeight(rows: readonly Row[]): boolean {
  const firsts = new Set(rows.map(({ cells }) => cells[0]));
  const names = rows.map(({ cells, quoted }) =>
    cells.length === 2 && !quoted[1] && GLUED_WEIGHT.exec(cells[1])?.[1]
  );
  return names.every(Boolean) && ![...firsts].some((first) => GLUED_WEIGHT.test(first)) &&
    (names.some((name) => firsts.has(name as string)) ||
      new Set(names).size > Math.max(1, rows.length / 2));
}

/** `A-B 5`, `A->B` or `(0, 1) 5`. A hyphen or a space counts only if the halves share names. */
function joinsEnds(rows: readonly Row[]): boolean {
  const pairs = rows.map(({ cells: [first, second] }) =>
    (second === undefined || /^[:=]?$|^\W?-?\d+(\.\d+)?\D{0,3}$/.test(second)) &&
    JOINED_PAIR.exec(first)
  );
  if (!pairs.every((pair) => !!pair)) return false;
  const lefts = new Set(pairs.map(([, left]) => left));
  const isDate = pairs.every(([whole]) => /^\d+[-/:]\d+[-/:]\d/.test(whole));
  return !isDate && (pairs.some(([, , , right]) => lefts.has(right)) ||
    pairs.every(([whole, , joiner]) => /[>→↔]|--/.test(joiner) || /^[([{]/.test(whole)));
}

function example({ cells }: Row, separator: number): string {
  return quoted(cells.join(String.fromCharCode(separator)).replaceAll("\t", " "));
}
