import { InputError, placed } from "../../graph/errors.ts";
import { canonicalLabel } from "../../graph/label.ts";
import type { VertexTable } from "../../graph/vertex_table.ts";
import { quoted } from "../../graph/wording.ts";
import type { ReadJob } from "../reader.ts";
import { looksLikeMatrix } from "./matrix_evidence.ts";
import { countMatches, looseLabel } from "./matrix_frame.ts";
import type { MatrixLayout } from "./matrix_layout.ts";
import { FULL } from "./matrix_shape.ts";

/** The vertices of a labelled matrix, and which of them each row is. */
export class MatrixLabels {
  /** Each column's vertex key, as far as they are known. */
  readonly keys: number[] = [];
  readonly #job: ReadJob;
  readonly #layout: MatrixLayout;
  readonly #vertices: VertexTable;
  readonly #columns = new Map<string, number>();
  /** Columns by respelled label; -1 where two share one. */
  readonly #looseColumns = new Map<string, number>();
  readonly #rowsSeen = new Set<number>();
  readonly #hasHeader: boolean;
  #warned = false;

  constructor(job: ReadJob, layout: MatrixLayout, vertices: VertexTable) {
    this.#job = job;
    this.#layout = layout;
    this.#vertices = vertices;
    const { header, headerRow, labelled, rows } = layout;
    // A mileage chart abbreviates its columns; pandas and R number theirs.
    const isRenamed = header !== undefined && labelled && countMatches(header, rows) === 0 &&
      looksLikeMatrix(layout);
    this.#hasHeader = header !== undefined && !isRenamed;
    if (isRenamed) {
      job.warn(
        "the columns' labels are not the rows'; took them to be in one order",
        headerRow!.line,
      );
    } else if (header) {
      const rowLabels = labelled && !rows.every(({ cells }) => header.includes(cells[0]))
        ? rowLabelsAhead(job, layout)
        : undefined;
      for (const label of header) {
        const spellings = rowLabels?.get(looseLabel(label));
        const spelling = spellings?.length === 1 ? spellings[0] : label;
        this.#addColumn(spelling, headerRow!.line);
      }
    }
  }

  /** The column that belongs to a row. `position` is where the row stands. */
  columnOfRow(label: string, position: number, line: number): number {
    const isNew = !this.#hasHeader || position === this.keys.length;
    const column = isNew ? this.#addColumn(label, line) : this.#find(label, line);
    if (this.#rowsSeen.has(column)) throw new InputError(`${quoted(label)} labels two rows`, line);
    this.#rowsSeen.add(column);
    if (column !== position && this.#layout.shape !== FULL) {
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
    const column = this.#looseColumns.get(looseLabel(label)) ?? -1;
    if (column < 0) {
      throw new InputError(
        `row ${quoted(label)} has no column of that name; rows and columns need the same labels`,
        line,
      );
    }
    if (!this.#warned) {
      const name = quoted(this.#layout.header![column]);
      this.#job.warn(`took row ${quoted(label)} to be column ${name}, and named it so`, line);
    }
    this.#warned = true;
    return column;
  }

  #addColumn(text: string, line: number): number {
    try {
      const label = canonicalLabel(text);
      if (this.#columns.has(label)) throw new InputError(`${quoted(label)} labels two vertices`);
      const column = this.keys.push(this.#vertices.add(label)) - 1;
      this.#columns.set(label, column);
      const loose = looseLabel(label);
      this.#looseColumns.set(loose, this.#looseColumns.has(loose) ? -1 : column);
      return column;
    } catch (error) {
      throw placed(error, line);
    }
  }
}

/**
 * The rows' labels as far as the block reaches, by loose spelling. Headers get respelled; rows do
 * not.
 */
function rowLabelsAhead({ input }: ReadJob, { dialect }: MatrixLayout): Map<string, string[]> {
  const labels = new Map<string, string[]>();
  for (const fork = input.scanner.fork(dialect); fork.nextRow();) {
    const loose = looseLabel(fork.text(0));
    labels.set(loose, [...labels.get(loose) ?? [], fork.text(0)]);
  }
  return labels;
}
