/** Allele profiles: a sample a row, and a locus a column. */
import { counted } from "../../diagnostics/wording.ts";
import { NONE } from "../../graph/graph.ts";
import { SpellingIndex } from "../../graph/spelling_index.ts";
import { ProfileList } from "../../metrics/profile_list.ts";
import type { RowsPlan } from "../detect/rows/plan.ts";
import type { ReadJob } from "../reader.ts";
import { AlleleNumbers } from "../text/allele_text.ts";
import type { Scanner } from "../text/scanner.ts";
import { keysOfNames, onLine } from "./rows/names.ts";
import { metricForSamples, warnOfFalseHubs } from "./rows/samples.ts";
import { readTableRows, type RowTaker } from "./rows/table_rows.ts";

export async function readProfiles(job: ReadJob, plan: RowsPlan): Promise<void> {
  const metric = metricForSamples(plan.metric);
  const sink = job.newGraph();
  const rows = new ProfileRows(job.input.scanner, plan);
  await readTableRows(job, plan, rows);
  const { list, names, unknownCounts } = rows;
  warnOfFalseHubs(job, unknownCounts, plan.columns.length, (row) => names[row] || String(row + 1));
  await job.joinRows(sink, {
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
  readonly #spellings = new SpellingIndex();
  /** Cells after the last locus and the name may be left off. */
  readonly #fewestCells: number;

  constructor(scanner: Scanner, plan: RowsPlan) {
    this.#scanner = scanner;
    this.#plan = plan;
    this.#columns = Int32Array.from(plan.columns);
    this.#alleles = new Int32Array(plan.columns.length);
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
    const columns = this.#columns;
    const alleles = this.#alleles;
    for (let locus = 0; locus < columns.length; locus++) {
      const value = cells[2 * columns[locus]];
      alleles[locus] = value >= 0
        ? value
        : this.#numberOf(~value, cells[2 * columns[locus] + 1], line);
    }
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

  #add(name: string, line: number): void {
    this.names.push(name);
    this.unknownCounts.push(onLine(line, () => this.list.add(this.#alleles)));
  }

  #numberOf(start: number, end: number, line: number): number {
    const { bytes } = this.#scanner;
    if (start === end) return this.#numbers.of("");
    let number = this.#spellings.get(bytes, start, end);
    if (number === NONE) {
      number = this.#numbers.of(this.#scanner.decode(start, end, line));
      this.#spellings.set(bytes, start, end, number);
    }
    return number;
  }
}
