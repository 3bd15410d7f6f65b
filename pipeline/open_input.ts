/** One open input: asks detection what it is, logs the answer, and hands it to its reader. */
import { FormatMismatchError, InputError } from "../core/errors.ts";
import { reviewText } from "../formats/detect/decimal_mark.ts";
import { detect } from "../formats/detect/detect.ts";
import type { Sample } from "../formats/detect/sample.ts";
import { withUnitsApart } from "../formats/detect/units.ts";
import { announcedReader, sampleTable } from "../formats/open_source.ts";
import { type DetectOptions, withImplied } from "../formats/options.ts";
import type { GraphSink, LineLayer, ReadJob, TextJob } from "../formats/reader.ts";
import { readers } from "../formats/readers/registry.ts";
import type { Table } from "../formats/table.ts";
import { TypedInput } from "../formats/tables/typed_input.ts";
import type { TypedTable } from "../formats/tables/typed_table.ts";
import { Input } from "../formats/text/input.ts";
import type { ReadingLog } from "./reading_log.ts";

/** Where a reader puts its graphs. */
export type Sinks = Pick<
  ReadJob,
  "newGraph" | "squares" | "shareRows" | "scanAhead" | "endRows" | "joinRows" | "joinLines"
>;

export class OpenInput {
  readonly source: Input | TypedTable;
  readonly options: DetectOptions;
  readonly log: ReadingLog;
  /** The first rows of the latest table, on which other readings can be tried. */
  head: TypedTable | undefined;
  sample: Sample | undefined;

  constructor(source: Input | TypedTable, options: DetectOptions, log: ReadingLog) {
    this.source = source;
    this.options = withImplied(options);
    this.log = log;
  }

  /** Reads its graphs. False if it holds nothing but blanks and comments. */
  async readGraphs(sinks: Partial<Sinks>, afterDetection?: () => Promise<void>): Promise<boolean> {
    return await this.readAnnounced(sinks) ||
      this.#readTable(this.source, sinks, undefined, afterDetection);
  }

  /** Whether it is in a format that announces itself, rather than a table. */
  async isAnnounced(): Promise<boolean> {
    return this.source instanceof Input && !!await announcedReader(this.source, this.options);
  }

  /** Reads a format whose own rules decide it all. False for a table, which is left unread. */
  async readAnnounced(sinks: Partial<Sinks>): Promise<boolean> {
    const input = this.source;
    const reader = input instanceof Input && await announcedReader(input, this.options);
    if (!reader) return false;
    const { name } = reader;
    const readTable = async (table: TypedTable): Promise<void> => {
      await this.#readTable(table, sinks, this.options.pattern === undefined ? name : undefined);
    };
    this.log.begin({ format: name, summary: name, options: { from: name } });
    await reader.read({ ...this.#jobOn(input, sinks), input, readTable }, undefined as never);
    this.log.adopt({ doubts: reviewText(input.cursor) });
    return true;
  }

  /** A job on its table, and the table's first rows, unless it has none. */
  async openTable(
    source: Input | TypedTable = this.source,
    sinks: Partial<Sinks> = {},
  ): Promise<[ReadJob, Sample | undefined]> {
    const { table, options, sample, head } = await sampleTable(source, this.options);
    if (head) this.log.enter(this.head = head);
    return [{ ...this.#jobOn(table, sinks), options }, sample];
  }

  /** `within` is the format of any text that holds the table. An edge list goes by that name. */
  async #readTable(
    source: Input | TypedTable,
    sinks: Partial<Sinks>,
    within?: string,
    afterDetection?: () => Promise<void>,
  ): Promise<boolean> {
    const [job, sample] = await this.openTable(source, sinks);
    if (!sample) return false;
    this.sample = withUnitsApart(sample);
    try {
      const { from } = job.options;
      const found = await detect(this.sample, {
        ...job.options,
        from: from && readers.get(from).name,
      });
      const format = within && found.format === "edge-list" ? within : found.format;
      this.log.begin({ ...found, format, options: { ...found.options, from: format }, doubts: [] });
      job.adopt({ doubts: found.doubts });
      await afterDetection?.();
      await readers.get(found.format).read(job as TextJob, found.plan as never);
    } catch (error) {
      if (!(error instanceof InputError && job.table instanceof TypedInput)) throw error;
      const changes = error instanceof FormatMismatchError ? error.changes : [];
      throw new FormatMismatchError(error.reason, lineInFile(job.table, error.line), changes);
    }
    job.adopt({ doubts: reviewText(job.table.cursor) });
    return true;
  }

  #jobOn(table: Table, sinks: Partial<Sinks>): ReadJob {
    return {
      table,
      options: this.options,
      newGraph: refuseRows,
      joinRows: refuseRows,
      joinLines: joinAtEnds,
      ...sinks,
      warn: (message, line) => this.log.warn(message, lineInFile(table, line)),
      adopt: (decision) =>
        this.log.adopt({
          ...decision,
          doubts: decision.doubts?.map((doubt) => ({
            ...doubt,
            line: lineInFile(table, doubt.line),
          })),
        }),
    };
  }
}

/** For lines that only speak of a graph's edges. */
async function joinAtEnds(layer: LineLayer, sink: GraphSink): Promise<void> {
  const { joinLayers } = await import("./lines/join_layers.ts");
  joinLayers([layer], {}, { junctions: "ends", snap: 0 }, sink, { warn() {}, adopt() {} });
}

function refuseRows(): never {
  throw new InputError("expected pairs or a table here, found points or profiles");
}

/** A table within JSON numbers its own rows, while messages give the lines of the file. */
function lineInFile(table: Table, line: number | undefined): number | undefined {
  if (!(table instanceof TypedInput) || !line || line === Infinity) return line;
  const { lineOf, names } = table.table;
  return lineOf ? lineOf(Math.max(0, line - (names ? 2 : 1))) : line;
}
