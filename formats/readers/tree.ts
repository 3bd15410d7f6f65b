/** Trees in plain text: rows of pairs with or without weights, and the two judges' outputs. */
import type { Claim, ClaimedEdge } from "../../analysis/verify.ts";
import { InputError, onLine } from "../../core/errors.ts";
import { canonicalLabel } from "../../core/label.ts";
import { counted } from "../../core/wording.ts";
import { decideDecimalMark } from "../detect/decimal_mark.ts";
import { isWeightName, namedEndpoints } from "../detect/column_names.ts";
import { isGuarded } from "../detect/own_output.ts";
import type { Sample } from "../detect/sample.ts";
import type { ReadJob } from "../reader.ts";
import { COMMA, POINT } from "../text/ascii.ts";
import { unguard } from "../text/quoting.ts";
import { isNumber, parseWeight, wholeNumber } from "../text/weight_text.ts";

interface Line {
  readonly cells: string[];
  readonly line: number;
  /** Whether a blank line comes before it. */
  readonly followsGap: boolean;
}

/**
 * What must be known of a graph to find its tree in a text: one with no edge is written as nothing.
 */
export interface GraphOutline {
  readonly vertexCount: number;
  readonly edgeCount: number;
}

const DISCONNECTED: Claim = { edges: null };

/** One claim for each graph that the text speaks of. */
export async function splitTrees(
  job: ReadJob,
  sample: Sample | undefined,
  graphs: readonly GraphOutline[],
): Promise<Claim[]> {
  const { table } = job;
  const { cursor } = table;
  if (sample) {
    const weights = { firstLine: 1, isNumeric: (cell: number) => cell === 2 };
    const { dialect, doubts } = decideDecimalMark(sample, sample.dialect, weights, job.options);
    job.adopt({ doubts });
    await table.skipTo(sample.rows[0].line, dialect);
  }
  const { separator } = cursor.dialect;
  const decimalMark = cursor.dialect.decimalMark === COMMA ? COMMA : POINT;
  const lines: Line[] = [];
  for (let next = 1; await table.loadRow(); next = cursor.line) {
    lines.push({
      cells: cursor.cells(),
      line: cursor.rowLine,
      followsGap: cursor.rowLine > next,
    });
  }

  const isAlone = ({ cells }: Line): boolean => cells.length === 1;
  if (
    lines.some((line, i) =>
      isAlone(line) && lines[i + 1] && isAlone(lines[i + 1]) &&
      wholeNumber(lines[i + 1].cells[0]) >= 0
    )
  ) {
    return bottleneckClaims(lines, decimalMark);
  }
  const names = lines.length > 0 && !lines[0].cells.some((cell) => isNumber(cell)) &&
      namedEndpoints(lines[0].cells)
    ? lines[0].cells
    : undefined;
  const isJudged = ({ cells }: Line): boolean => cells.join() === "-1";
  const isLinePerGraph = !names && lines.length > 0 &&
    (graphs.length > 1 || lines.length === 1) &&
    lines.every((line) => line.cells.length % 2 === 0 || isJudged(line)) &&
    (lines.length <= graphs.length || lines.some((line) => line.cells.length !== 2));
  let claims: Claim[];
  if (isLinePerGraph) {
    claims = lines.map((line) => isAlone(line) ? DISCONNECTED : { edges: pairsIn(line) });
  } else {
    const restore = names && isGuarded(names, separator) ? unguard : (cell: string): string => cell;
    claims = groupsOf(lines, names, graphs.length > 1).map((group) => ({
      edges: group.flatMap((line) => edgesIn(line, names, restore, decimalMark)),
    }));
  }
  if (claims.length >= graphs.length) return claims;
  let written = 0;
  return graphs.flatMap(({ vertexCount, edgeCount }): Claim | Claim[] => {
    const isWrittenAsNothing = isLinePerGraph ? vertexCount <= 1 : edgeCount === 0;
    if (isWrittenAsNothing || (graphs.length === 1 && claims.length === 0)) return { edges: [] };
    return claims[written++] ?? [];
  });
}

/** Blank lines, or a header that comes again, part the trees of several graphs. */
function groupsOf(lines: Line[], names: string[] | undefined, several: boolean): Line[][] {
  const groups: Line[][] = [];
  for (const line of lines) {
    const isHeader = names?.join("\n") === line.cells.join("\n");
    if (groups.length === 0 || (several && (names ? isHeader : line.followsGap))) groups.push([]);
    if (!isHeader) groups.at(-1)!.push(line);
  }
  return groups;
}

function edgesIn(
  line: Line,
  names: string[] | undefined,
  restore: (cell: string) => string,
  decimalMark: number,
): ClaimedEdge[] {
  const { cells } = line;
  if (!names && cells.length !== 3) return pairsIn(line);
  const ends = names ? namedEndpoints(names)! : [0, 1];
  const column = names ? names.findIndex(isWeightName) : 2;
  const [{ pair }] = pairsIn({ ...line, cells: ends.map((end) => restore(cells[end] ?? "")) });
  return onLine(line.line, () => {
    const weight = column < 0 ? NaN : parseWeight(cells[column] ?? "", decimalMark);
    return [{ pair, weight: Number.isNaN(weight) ? undefined : weight }];
  });
}

function pairsIn({ cells, line }: Line): ClaimedEdge[] {
  return onLine(line, () => {
    if (cells.length % 2 !== 0) {
      throw new InputError(`expected pairs of vertices, found ${counted(cells.length, "cell")}`);
    }
    return Array.from({ length: cells.length / 2 }, (_, i) => ({
      pair: [canonicalLabel(cells[2 * i]), canonicalLabel(cells[2 * i + 1])],
    }));
  });
}

/** For each graph `-1`, or the longest cable, the number of cables, and the cables. */
function bottleneckClaims(lines: Line[], decimalMark: number): Claim[] {
  const claims: Claim[] = [];
  const aloneAt = (at: number): string | undefined =>
    lines[at]?.cells.length === 1 ? lines[at].cells[0] : undefined;
  for (let at = 0; at < lines.length;) {
    const { line } = lines[at];
    const longest = aloneAt(at++);
    const count = wholeNumber(aloneAt(at) ?? "");
    // -1 is a cable's length only if a count and cables follow it.
    if (longest === "-1" && !(count > 0 && lines[at + 1]?.cells.length > 1)) {
      claims.push(DISCONNECTED);
      continue;
    }
    if (longest === undefined || !isNumber(longest, decimalMark) || !(count >= 0)) {
      throw new InputError("expected the longest cable, then the number of cables", line);
    }
    const edges: ClaimedEdge[] = [];
    for (at++; lines[at]?.cells.length > 1; at++) {
      for (const edge of edgesIn(lines[at], undefined, String, decimalMark)) edges.push(edge);
    }
    claims.push({ edges, longest: parseWeight(longest, decimalMark), count });
  }
  return claims;
}
