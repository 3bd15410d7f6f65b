import { InputError, onLine } from "../../../core/errors.ts";
import { canonicalLabel, respelled } from "../../../core/label.ts";
import type { VertexTable } from "../../../core/vertex_table.ts";
import { quoted } from "../../../core/wording.ts";
import type { MatrixPlan } from "../../detect/matrix/matrix.ts";
import type { ReadJob } from "../../reader.ts";

/** The vertices of a labelled matrix, and which of them each row is. */
export class MatrixLabels {
  /** Each column's vertex key, as far as they are known. */
  readonly keys: number[] = [];
  readonly #job: ReadJob;
  readonly #plan: MatrixPlan;
  readonly #vertices: VertexTable;
  readonly #columns = new Map<string, number>();
  /** Columns by respelled label, made when a row first needs it; -1 where two share one. */
  #respelledColumns: Map<string, number> | undefined;
  readonly #rowsSeen = new Set<number>();

  constructor(job: ReadJob, plan: MatrixPlan, vertices: VertexTable) {
    this.#job = job;
    this.#plan = plan;
    this.#vertices = vertices;
    for (const label of plan.columns?.labels ?? []) this.#addColumn(label, plan.columns!.line);
  }

  /** The column that belongs to a row. `position` is where the row stands. */
  columnOfRow(label: string, position: number, line: number): number {
    const isNew = !this.#plan.columns || position === this.keys.length;
    const column = isNew ? this.#addColumn(label, line) : this.#find(label, line);
    if (this.#rowsSeen.has(column)) throw new InputError(`${quoted(label)} labels two rows`, line);
    this.#rowsSeen.add(column);
    if (column !== position && this.#plan.shape.part !== "full") {
      throw new InputError(
        `row ${quoted(label)} is out of place: a triangle's rows must be in its columns' order`,
        line,
      );
    }
    return column;
  }

  #find(label: string, line: number): number {
    const exact = label === "" ? undefined : this.#columns.get(canonicalLabel(label));
    if (exact !== undefined) return exact;
    const isFirst = !this.#respelledColumns;
    const column = (this.#respelledColumns ??= this.#respell()).get(respelled(label)) ?? -1;
    if (column < 0) {
      throw new InputError(
        `row ${quoted(label)} has no column of that name; rows and columns need the same labels`,
        line,
      );
    }
    const name = quoted(this.#plan.columns!.labels[column]);
    if (isFirst) {
      this.#job.warn(`took row ${quoted(label)} to be column ${name}, and named it so`, line);
    }
    return column;
  }

  #respell(): Map<string, number> {
    const columns = new Map<string, number>();
    for (const [label, column] of this.#columns) {
      columns.set(respelled(label), columns.has(respelled(label)) ? -1 : column);
    }
    return columns;
  }

  #addColumn(text: string, line: number): number {
    return onLine(line, () => {
      const label = canonicalLabel(text);
      if (this.#columns.has(label)) throw new InputError(`${quoted(label)} labels two vertices`);
      const column = this.keys.push(this.#vertices.add(label)) - 1;
      this.#columns.set(label, column);
      return column;
    });
  }
}
