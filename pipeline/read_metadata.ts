/** Reads a table whose first column names vertices, and whose first row names the columns. */
import { InputError } from "../core/errors.ts";
import { canonicalLabel } from "../core/label.ts";
import type { Forest } from "../core/network.ts";
import { counted, listed, quoted } from "../core/wording.ts";
import type { Metadata } from "../drawing/colouring.ts";
import { columnOf, pickColumn } from "../formats/detect/column.ts";
import { reviewText } from "../formats/detect/decimal_mark.ts";
import { MOST_TITLE_ROWS, type Sample, usualWidth } from "../formats/detect/sample.ts";
import { announcedFormat } from "../formats/detect/source.ts";
import { openTable } from "../formats/read_input.ts";
import type { ReadJob } from "../formats/reader.ts";
import { readers } from "../formats/readers/registry.ts";
import { splitComment } from "../formats/text/dialect.ts";
import { Input } from "../formats/text/input.ts";
import { type NamedInput, type ReadSettings, withInput } from "./read.ts";

/** `colour` is a column's name or position; by default, the one after the names. */
export function readMetadata(
  named: NamedInput,
  { encoding, strict, warn }: ReadSettings,
  forests: readonly Forest[],
  colour = "2",
): Promise<Metadata> {
  return withInput(
    named,
    { encoding, strict, warn },
    async (source, context) => {
      const isAnnounced = source instanceof Input &&
        await announcedFormat(source, readers.all(), {});
      const [job, sample] = isAnnounced ? [] : await openTable(source, context);
      if (!job || !sample || usualWidth(sample.rows) < 2) {
        throw new InputError(
          "metadata must be a table with a header: the vertices' names, then other columns",
        );
      }
      const { names, firstLine } = headerOf(sample);
      const columns = names.map((name, position) => columnOf(position, name, []));
      const { position } = pickColumn(columns, "--color", colour, undefined);
      if (position === 0) throw new InputError("--color picks the column of names; pick another");
      await job.table.skipTo(firstLine, { ...sample.dialect, terminator: undefined });
      const rows = await readRows(job, names.length);
      job.adopt({ doubts: reviewText(job.table.cursor) });

      const strangers = [...rows.keys()].filter((name) =>
        forests.every(({ vertices }) => vertices.find(name) < 0)
      );
      if (strangers.length > 0) {
        job.warn(
          `${counted(strangers.length, "name matches", "names match")} no vertex: ${
            listed(strangers.map(quoted), 5)
          }`,
        );
      }
      return { columns: names.slice(1), rows, colour: position - 1 };
    },
  );
}

/** The header may stand below a title, or be written as a comment, as in `#ID`. */
function headerOf({ rows, dialect }: Sample): { names: readonly string[]; firstLine: number } {
  const width = usualWidth(rows);
  const comment = rows[0].comments.at(-1)?.text ?? "";
  const commented = splitComment(comment, dialect);
  if (/^#\S/.test(comment) && commented.length >= width) {
    return { names: commented, firstLine: rows[0].line };
  }
  const first = Math.max(
    0,
    rows.slice(0, MOST_TITLE_ROWS).findIndex(({ cells }) => cells.length >= width),
  );
  return { names: rows[first].cells, firstLine: rows[first + 1]?.line ?? Infinity };
}

async function readRows({ table, warn }: ReadJob, width: number): Promise<Map<string, string[]>> {
  const rows = new Map<string, string[]>();
  const { cursor } = table;
  while (await table.loadRow()) {
    if (cursor.width > width) {
      throw cursor.error(
        `this row has ${
          counted(cursor.width, "cell")
        } under a header of ${width}; put quotes around a cell that holds the separator`,
      );
    }
    const [name, ...cells] = cursor.cells();
    if (name === "") warn("a row with no name is passed over", cursor.rowLine);
    else if (!rows.has(canonicalLabel(name))) rows.set(canonicalLabel(name), cells);
    else warn("a name comes again; only its first row is used", cursor.rowLine);
  }
  return rows;
}
