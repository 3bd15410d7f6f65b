/** A look at a table's first rows, from which its separator and layout are told. */
import { InputError } from "../../graph/errors.ts";
import { COMMA, CR, LF, PIPE, POINT, SEMICOLON, SPACE, TAB } from "../text/ascii.ts";
import type { Input } from "../text/input.ts";
import { type Dialect, type Scanner, WHITESPACE } from "../text/scanner.ts";
import { isNumber, isValue } from "../text/weight_text.ts";

export interface Row {
  /** Up to the last cell that is not empty. */
  readonly cells: string[];
  /** Trailing empty cells included. */
  readonly rawWidth: number;
  readonly quoted: boolean[];
  readonly line: number;
  /** Where it starts in the scanner's block. */
  readonly start: number;
}

export interface Sample {
  readonly dialect: Dialect;
  readonly rows: Row[];
  /** The comments above the first row, markers included. */
  readonly comments: string[];
  /** Whether the rows are all there are. */
  readonly complete: boolean;
}

const SAMPLE_CELLS = 1000;
const FEWEST_ROWS = 8;
/** On equal evidence the earlier wins: `a;b;1,5` and `a b 1,5` hold a decimal comma. */
const SEPARATORS = [TAB, SEMICOLON, PIPE, SPACE, COMMA];

const samples = new WeakMap<Input, Sample>();

/** The first rows, split at the separator that suits them best. */
export async function sampleTable(input: Input): Promise<Sample> {
  const sample = samples.get(input) ?? await takeSample(input);
  samples.set(input, sample);
  return sample;
}

/** Points the scanner at a sampled row. */
export function startAt(scanner: Scanner, row: Row, dialect: Dialect): void {
  scanner.dialect = dialect;
  scanner.position = row.start;
  scanner.line = row.line;
}

/** About `cellBudget` cells' worth of rows from the scanner's block, without moving it. */
export function sampleRows(scanner: Scanner, dialect: Dialect, cellBudget = SAMPLE_CELLS): Sample {
  const fork = scanner.fork(dialect);
  const rows: Row[] = [];
  const comments: string[] = [];
  fork.onComment = (start, end) => rows.length === 0 && comments.push(fork.decode(start, end, 0));
  let complete = false;
  try {
    while (cellBudget > 0 || rows.length < FEWEST_ROWS) {
      if (!fork.nextRow()) {
        complete = fork.isLastBlock;
        break;
      }
      const cells = fork.cells();
      const quoted = cells.map((_, cell) => fork.isQuoted(cell));
      rows.push({
        cells,
        quoted,
        rawWidth: fork.rawWidth,
        line: fork.rowLine,
        start: fork.rowStart,
      });
      cellBudget -= cells.length;
    }
  } catch (error) {
    // The separator may be the wrong one. If it is right, reading will meet the error again.
    if (!(error instanceof InputError)) throw error;
  }
  return { dialect, rows, comments, complete };
}

async function takeSample(input: Input): Promise<Sample> {
  const { scanner } = input;
  await input.loadSample();
  const declared = /^"?sep=(.)"?[^\w\r\n]*(?=[\r\n])/i.exec(input.head);
  if (declared && declared[1] < "\x7f" && declared[1] !== '"') {
    scanner.position = scanner.bytes.findIndex((byte) => byte === LF || byte === CR);
    return sampleRows(scanner, { separator: declared[1].charCodeAt(0), decimalMark: POINT });
  }
  while (true) {
    const sample = bestSplit(scanner);
    if (sample.rows.length > 0 || sample.complete) return sample;
    // Nothing but comments so far, or a first row that no separator can split.
    scanner.dialect = sample.dialect;
    if (!await input.nextRow()) return { ...sample, complete: true };
    scanner.unread();
    await input.refill();
  }
}

function bestSplit(scanner: Scanner): Sample {
  const spaced = sampleRows(scanner, WHITESPACE);
  const lastStart = spaced.complete ? undefined : spaced.rows.at(FEWEST_ROWS - 1)?.start;
  const from = spaced.rows[0]?.start ?? scanner.position;
  const text = scanner.bytes.subarray(from, Math.min(scanner.end, (lastStart ?? from) + 16_384));
  const candidates = SEPARATORS
    .filter((separator) => separator === SPACE || text.includes(separator))
    .map((separator) =>
      separator === SPACE ? spaced : sampleRows(scanner, { separator, decimalMark: POINT })
    );
  if (candidates.length === 1) return spaced;
  const longest = Math.max(...candidates.map(({ rows }) => rows.length));
  const scores = candidates.map((sample) => {
    const { rows, dialect } = sample;
    const total = rows.reduce((sum, row) => sum + rowScore(row, dialect.separator), 0);
    // A split that stopped at a quoting error answers for the rows it never reached.
    const stopped = !sample.complete && rows.length < Math.min(FEWEST_ROWS, longest);
    return total / Math.max(1, stopped ? Math.min(FEWEST_ROWS, longest) : rows.length);
  });
  const best = Math.max(...scores);
  if (best === 0) return candidates.at(-1)!.rows.length > 0 ? candidates.at(-1)! : spaced;
  return candidates[scores.findIndex((score) => score >= best - 1e-9)];
}

/** 0 if the split leaves the row whole or garbled, 1 if it gives cells, 2 if one is a number. */
function rowScore({ cells, quoted, rawWidth }: Row, separator: number): number {
  if (rawWidth < 2) return 0;
  const bare = cells.filter((_, cell) => !quoted[cell]);
  if (separator === SPACE && bare.some((cell) => /[,;|]/.test(cell) && !isNumber(cell))) {
    // Unless both names are built that way, as in `(0,1) (0,2) 5` or `sp|P1|A sp|P2|B 5`.
    const areCompound = cells.slice(0, 2).every((cell) => /^[^,;|].*[,;|].*[^,;|]$/.test(cell));
    return areCompound && cells.length === 3 && /^-?[\d.]+$/.test(cells[2]) ? 2 : 0;
  }
  if (separator === TAB) {
    // Tabs mixed with spaces: `0.7 0.8<TAB>0.9`, or `a b<TAB>5`.
    const isSeveralNumbers = (cell: string): boolean =>
      cell.includes(" ") && !isNumber(cell) && cell.split(/ +/).every(isNumber);
    const isSpacedEdge = cells.length === 2 && isNumber(cells[1]) && /^\S+ +\S+$/.test(cells[0]);
    if (isSpacedEdge || (cells.length !== 3 && bare.some(isSeveralNumbers))) return 0;
  }
  const endsInValue = rawWidth > 2 && isValue(cells[rawWidth - 1] ?? "");
  return endsInValue || cells.some((cell) => isNumber(cell)) ? 2 : 1;
}
