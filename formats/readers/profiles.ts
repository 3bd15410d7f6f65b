/** Allele profiles: a sample a row, and a locus a column. */
import { ProfileList } from "../../algorithms/rows/profile_list.ts";
import { onLine } from "../../core/errors.ts";
import { SpellingCache } from "../../core/labels/spelling_cache.ts";
import { counted, quoted } from "../../core/wording.ts";
import type { RowsPlan } from "../detect/rows/plan.ts";
import type { ReadJob } from "../reader.ts";
import { AlleleNumbers, FIRST_OTHER } from "../text/allele_text.ts";
import type { Scanner } from "../text/scanner.ts";
import { keysOfNames } from "./rows/names.ts";
import { metricForSamples, warnOfFalseHubs } from "./rows/samples.ts";
import { readTableRows, type RowTaker } from "./rows/table_rows.ts";

const STRAY_SHARE = 0.02;

export async function readProfiles(job: ReadJob, plan: RowsPlan): Promise<void> {
  const metric = metricForSamples(plan.metric);
  const sink = job.newGraph();
  const rows = new ProfileRows(job.input.scanner, plan);
  await readTableRows(job, plan, rows);
  const { list, names, unknownCounts } = rows;
  warnOfFalseHubs(job, unknownCounts, plan.columns.length, (row) => names[row] || String(row + 1));
  rows.warnOfStrayText(job);
  await job.joinRows({
    rows: list.finish(),
    keys: keysOfNames(names, sink.vertices, job.warn),
    metric,
  });
}

class ProfileRows implements RowTaker {
  readonly list: ProfileList;
  readonly names: string[] = [];
  readonly unknownCounts: number[] = [];
  readonly #scanner: Scanner;
  readonly #plan: RowsPlan;
  readonly #columns: Int32Array;
  readonly #alleles: Int32Array;
  readonly #numbers = new AlleleNumbers();
  /** The numbers of the cells that the kernel leaves as text, by their bytes. */
  #spellings: SpellingCache | undefined;
  /** A row's cells of text: the locus of each, its bounds, and its number. */
  readonly #texts: Record<"loci" | "starts" | "ends" | "numbers", Int32Array>;
  /** Cells after the last locus and the name may be left off. */
  readonly #fewestCells: number;
  #textCount = 0;
  #firstTextLine: number | undefined;

  constructor(scanner: Scanner, plan: RowsPlan) {
    this.#scanner = scanner;
    this.#plan = plan;
    // The order of the loci does not change a distance, and the cache wants them in the file's.
    this.#columns = Int32Array.from(plan.columns).sort();
    this.#alleles = new Int32Array(plan.columns.length);
    const [loci, starts, ends, numbers] = [0, 0, 0, 0].map(() => this.#alleles.slice());
    this.#texts = { loci, starts, ends, numbers };
    this.#fewestCells = 1 +
      plan.columns.reduce((last, column) => Math.max(last, column), plan.label ?? 0);
    this.list = new ProfileList(plan.columns.length);
  }

  takeQuickly(): boolean {
    const scanner = this.#scanner;
    const { line } = scanner;
    const { width, label } = this.#plan;
    const cells = scanner.kernel!.scanIntegers(scanner, width);
    if (!cells) return false;
    this.#takeAlleles(cells, line);
    const name = label === undefined
      ? ""
      : cells[2 * label] >= 0
      ? String(cells[2 * label])
      : scanner.decode(~cells[2 * label], cells[2 * label + 1], line);
    this.#add(name, line);
    return true;
  }

  take(): void {
    const scanner = this.#scanner;
    const { width, label } = this.#plan;
    if (scanner.rawWidth < this.#fewestCells) {
      throw scanner.error(
        `this row has ${
          counted(scanner.rawWidth, "cell")
        } where ${width} are expected; write - for an unknown allele`,
      );
    }
    this.#columns.forEach((column, locus) =>
      this.#alleles[locus] = this.#numbers.of(scanner.text(column))
    );
    this.#add(label === undefined ? "" : scanner.text(label), scanner.rowLine);
  }

  /** Alleles may all be text, but a little text among numbers is more likely a slip. */
  warnOfStrayText(job: ReadJob): void {
    const { firstText } = this.#numbers;
    if (
      firstText === undefined ||
      this.#textCount > STRAY_SHARE * this.names.length * this.#alleles.length
    ) return;
    job.warn(
      `took ${
        quoted(firstText)
      } as an allele, though nearly all are numbers; write - for an unknown one`,
      this.#firstTextLine,
    );
  }

  #add(name: string, line: number): void {
    if (this.#numbers.firstText !== undefined) {
      this.#firstTextLine ??= line;
      for (const allele of this.#alleles) this.#textCount += +(allele >= FIRST_OTHER);
    }
    this.names.push(name);
    this.unknownCounts.push(onLine(line, () => this.list.add(this.#alleles)));
  }

  #takeAlleles(cells: Int32Array, line: number): void {
    const scanner = this.#scanner;
    const columns = this.#columns;
    const alleles = this.#alleles;
    const { loci, starts, ends, numbers } = this.#texts;
    let count = 0;
    for (let locus = 0; locus < columns.length; locus++) {
      const value = alleles[locus] = cells[2 * columns[locus]];
      if (value >= 0) continue;
      loci[count] = locus;
      starts[count] = ~value;
      ends[count] = cells[2 * columns[locus] + 1];
      if (ends[count] > starts[count]) count++;
      else alleles[locus] = this.#numbers.of("");
    }
    if (count === 0) return;
    (this.#spellings ??= new SpellingCache()).getAll(
      { bytes: scanner.bytes, starts: starts.subarray(0, count), ends },
      numbers,
      (text) => this.#numbers.of(scanner.decode(starts[text], ends[text], line)),
    );
    for (let text = 0; text < count; text++) alleles[loci[text]] = numbers[text];
  }
}
