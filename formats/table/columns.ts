/** Picks endpoints and weight among a table's columns, or a JSON or GraphML edge's attributes. */
import { InputError } from "../../graph/errors.ts";
import { NONE } from "../../graph/graph.ts";
import { listed, quoted } from "../../graph/wording.ts";
import type { ReadJob } from "../reader.ts";
import { isMissing, isNumber } from "../text/weight_text.ts";

export interface Column {
  /** Absent if the table has no header. */
  readonly name?: string;
  /** Some or all of its cells. */
  readonly values: readonly string[];
}

/** Words for the two ends of an edge. Any first word may pair with any second. */
const END_WORDS = [
  ["source", "target"],
  ["from", "to"],
  ["src", "dst"],
  ["src", "dest"],
  ["src", "tgt"],
  ["origin", "destination"],
  ["orig", "dest"],
  ["start", "end"],
  ["tail", "head"],
  ["parent", "child"],
  ["von", "nach"],
  ["origen", "destino"],
];
/** Marks that only hint at ends, since vertices are named this way too. */
const END_MARKS = [["1", "2"], ["a", "b"], ["u", "v"], ["i", "j"]];
const PLAIN_STEM = /^(node|vertex)?(id|name|label)?$/;
const NOT_A_VERTEX = /time|date|year|^(lat|lon|lng|x$|y$)/;

/** Names for a weight, surest first. */
const WEIGHT_NAMES = [
  /^(edge)?weights?$/,
  /weight|cost(s|\b)|distance|\bdist\b|length|\bvalues?\b/,
  /\b(price|len|wt|w|km|miles|met(er|re)s|kosten|gewicht|distanz|entfernung|poids|peso)\b/,
];
const ID_NAME = /^(|unnamed \d+|#|no|nr|n|key|row|edge|index|idx)$|\b(id|index)$/;

/** A name as lower-case words, without decoration: `~From`, `dist:int`, `edgeWeight`. */
function words(name: string): string {
  return name.replace(/:(int|long|float|double|string)$/i, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase()
    .replace(/[^a-z0-9\u00c0-\uffff]+/g, " ").trim();
}

function squashed(name: string): string {
  return words(name).replaceAll(" ", "");
}

/** The two columns named as an edge's ends. With `hinted`, `node1` and `node2` count too. */
export function namedEndpoints(names: readonly string[], hinted = false): number[] | undefined {
  const keys = names.slice(0, 200).map(squashed);
  const crossed = END_WORDS.flatMap(([first]) => END_WORDS.map(([, second]) => [first, second]));
  let found: number[] | undefined;
  for (const [first, second] of [...END_WORDS, ...crossed, ...(hinted ? END_MARKS : [])]) {
    for (const [source, key] of keys.entries()) {
      const leads = first.length > 1 && key.startsWith(first);
      if (!leads && !key.endsWith(first)) continue;
      const stem = leads ? key.slice(first.length) : key.slice(0, -first.length);
      const target = keys.indexOf(leads ? second + stem : stem + second);
      if (target < 0 || NOT_A_VERTEX.test(stem)) continue;
      if (PLAIN_STEM.test(stem) && (first.length > 1 || !found)) return [source, target];
      found ??= [source, target];
    }
  }
  return found;
}

export function isWeightName(name: string): boolean {
  return WEIGHT_NAMES.some((pattern) => pattern.test(words(name)));
}

/** Whether a name picks a column, exactly or but for case and decoration. */
export function findNamed(names: readonly (string | undefined)[], wanted: string): number {
  const exact = names.indexOf(wanted);
  if (exact >= 0) return exact;
  return names.findIndex((name) => name && squashed(name) === (squashed(wanted) || wanted));
}

/** The source and target columns. */
export function chooseEndpoints(columns: readonly Column[], job: ReadJob, line?: number): number[] {
  const given = [flagged(columns, job, "source", line), flagged(columns, job, "target", line)];
  if (given[0] !== NONE && given[0] === given[1]) {
    throw new InputError("--source and --target pick the same column", line);
  }
  if (!given.includes(NONE)) return given;
  const taken = [...given, flagged(columns, job, "weight", line)];
  const named = namedEndpoints(columns.map(({ name }) => name ?? ""), true)
    ?.filter((column) => !taken.includes(column));
  const wanted = given.filter((column) => column === NONE).length;
  const guessed = named?.length === wanted ? named : likelyEndpoints(columns, taken, wanted);
  if (guessed.length < wanted) {
    throw new InputError(
      `cannot tell which columns hold the two ends of an edge among ${describe(columns)}; ` +
        "pass --source and --target",
      line,
    );
  }
  const ends = given.map((column) => column === NONE ? guessed.shift()! : column);
  if (guessed !== named && guessed.length > 1 && columns[0].name !== undefined) {
    job.warn(
      `took ${describe(columns, ends)} as the ends of each edge; --source and --target pick others`,
      line,
    );
  }
  return ends;
}

/** The weight column, or `NONE` if every weight is 1. */
export function chooseWeight(
  columns: readonly Column[],
  endpoints: readonly number[],
  job: ReadJob,
  line?: number,
): number {
  const given = flagged(columns, job, "weight", line);
  if (endpoints.includes(given)) throw new InputError("--weight picks an endpoint's column", line);
  if (given !== NONE) return given;
  const others = [...columns.keys()].filter((column) => !endpoints.includes(column));
  const cannotTell = (): InputError =>
    new InputError(
      `cannot tell which column is the weight among ${describe(columns)}; pass --weight`,
      line,
    );

  for (const pattern of WEIGHT_NAMES) {
    const named = others.filter((column) => pattern.test(words(columns[column].name ?? "")));
    const numeric = named.filter((column) => isNumeric(columns[column]));
    if (numeric.length > 1) throw cannotTell();
    if (named.length > 0) return numeric[0] ?? named[0];
  }
  // With no names to go by, a third column is the weight, and a word in it is an error.
  if (columns.length === 3 && columns[0].name === undefined) return others[0];

  const left = others.filter((column) => !isId(columns, column));
  const numeric = left.filter((column) => isNumeric(columns[column]));
  if (numeric.length === 1) return numeric[0];
  const nearlyNumeric = left.some((column) => columns[column].values.some(startsLikeNumber));
  if (numeric.length > 1 || nearlyNumeric || (left.length > 0 && columns[0].name === undefined)) {
    throw cannotTell();
  }
  if (left.length > 0) {
    job.warn(
      `every weight is 1, as ${describe(columns, left)} holds no numbers; see --weight`,
      line,
    );
  }
  return NONE;
}

/** Whether the values count up by one from 0 or 1. */
export function isCounter(values: readonly string[]): boolean {
  const first = Number(values[0]);
  return (first === 0 || first === 1) &&
    values.every((value, row) => Number(value) === first + row);
}

function flagged(
  columns: readonly Column[],
  job: ReadJob,
  flag: "source" | "target" | "weight",
  line?: number,
): number {
  const wanted = job.options[flag];
  if (wanted === undefined) return NONE;
  const named = findNamed(columns.map(({ name }) => name), wanted);
  const column = named < 0 && /^\d+$/.test(wanted) ? Number(wanted) - 1 : named;
  if (column >= 0 && column < columns.length) return column;
  throw new InputError(
    `--${flag} ${quoted(wanted)} is none of the columns: ${describe(columns) || "there are none"}`,
    line,
  );
}

/** Columns that could be endpoints, likeliest first; more than `wanted` if that is a guess. */
function likelyEndpoints(columns: readonly Column[], taken: number[], wanted: number): number[] {
  const free = [...columns.keys()].filter((column) => !taken.includes(column));
  const unweighted = free.filter((column) => !isWeightName(columns[column].name ?? ""));
  const unindexed = unweighted.filter((column) => column > 0 || !isIndex(columns));
  const left = unindexed.length >= wanted ? unindexed : unweighted;
  const text = left.filter((column) => !isNumeric(columns[column]));
  const isTextPair = wanted === 2 && text.length === 2 && text[1] === text[0] + 1;
  if (isTextPair && columns[0].name !== undefined) return text;
  return left;
}

/** Whether the first column only numbers the rows. */
function isIndex(columns: readonly Column[]): boolean {
  const [{ name, values }, second, third] = columns;
  if (name !== undefined && /^(|unnamed \d+|id|index|no|row|edge( id)?)$/.test(words(name))) {
    return columns.length > 2;
  }
  return columns.length > 3 && isCounter(values) && !isNumeric(second) && !isNumeric(third);
}

function isId(columns: readonly Column[], column: number): boolean {
  const { name, values } = columns[column];
  if (name === "" && column > 0) return values.every(isMissing);
  return (name !== undefined && ID_NAME.test(words(name)) && (name !== "n" || isCounter(values))) ||
    (column === 0 && isIndex(columns));
}

/** Mostly numbers: a stray word should be reported, not make the column text. */
function isNumeric({ values }: Column): boolean {
  const present = values.filter((value) => !isMissing(value));
  return present.length > 0 &&
    2 * present.filter((value) => isNumber(value)).length >= present.length;
}

function startsLikeNumber(value: string): boolean {
  return /^[^\w]{0,3}\d/.test(value) && !/^\d+[-/.]\d+[-/.]\d+/.test(value);
}

function describe(columns: readonly Column[], chosen = [...columns.keys()]): string {
  return listed(
    chosen.map((column) => {
      const { name, values } = columns[column];
      return name ? quoted(name) : `${column + 1} (${quoted(values[0] ?? "")})`;
    }),
    30,
  );
}
