/** Takes inputs through their readers into collectors. */
import { InputError, placed } from "../diagnostics/errors.ts";
import { containerOf } from "../formats/containers/registry.ts";
import type { DetectOptions } from "../formats/options.ts";
import { explained, readingOf, readWith } from "../formats/read_input.ts";
import type { ReadJob, RowHelpers } from "../formats/reader.ts";
import type { ByteSource } from "../formats/text/byte_source.ts";
import { Input } from "../formats/text/input.ts";
import type { Network } from "../graph/network.ts";
import { GraphList, type GraphRead, type ListSettings, type Treatment } from "./graph_list.ts";
import { ReadingLog } from "./reading_log.ts";
import type { SearchHost } from "./rows.ts";

/** A file, a pipe or a string. */
export interface NamedInput {
  readonly name?: string;
  /** Set for text that has been decoded already, whatever it or the options say. */
  readonly encoding?: string;
  open(): ByteSource & { close?(): void };
}

export interface ReadSettings extends ListSettings {
  readonly helpers?: RowHelpers;
  readonly searchHost?: SearchHost;
  warn(message: string): void;
}

/** Where an input's graphs go. */
type Sinks = Pick<ReadJob, "newGraph"> & Partial<Pick<ReadJob, "expectEdges" | "squares">>;

/** Opens an input for some work, and puts its name on the errors. */
export async function withInput<Result>(
  named: NamedInput,
  settings: ReadSettings,
  sinksFor: (log: ReadingLog) => Sinks,
  work: (job: ReadJob, log: ReadingLog) => Promise<Result>,
): Promise<Result> {
  const log = new ReadingLog(named.name, settings, settings.warn);
  let source;
  try {
    source = named.open();
    let options: DetectOptions = settings;
    if (/\.sif(\.gz)?$/i.test(named.name ?? "")) {
      options = { ...settings, from: settings.from ?? "sif" };
    }
    const input = await Input.open(
      source,
      named.encoding ?? settings.encoding,
      async (start, bytes) => {
        const container = containerOf(start, settings);
        if (!container) return undefined;
        const table = await container.unpack(bytes, settings);
        log.enter(table);
        const from = settings.from === container.name ? undefined : settings.from;
        options = { ...settings, from, separator: "comma" };
        return table.source;
      },
    );
    return await work({
      input,
      options,
      helpers: settings.helpers,
      warn: (message, line) => log.warn(message, line),
      adopt: (decision) => log.adopt(decision),
      expectEdges: () => Promise.resolve(),
      ...sinksFor(log),
      async joinRows(sink, rows) {
        log.holdsRows = true;
        (await import("./rows.ts")).joinRows(sink, rows, settings.searchHost);
      },
    }, log);
  } catch (error) {
    throw placed(error, undefined, named.name);
  } finally {
    source?.close?.();
  }
}

/** Reads every graph of the inputs, and treats each as soon as it is complete. */
export async function readAll<Result extends Network>(
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  treatment: Treatment<Result>,
): Promise<GraphRead<Result>[]> {
  const graphs = new GraphList(settings, treatment);
  const sinksFor = (log: ReadingLog): Sinks => ({
    newGraph: () => graphs.next(log),
    expectEdges: () => graphs.expectEdges(),
    squares: graphs.squaresOf(log),
  });
  for (const named of inputs) {
    await withInput(named, settings, sinksFor, async (job, log) => {
      const reading = await readingOf(job).catch((error) => explained(job, error));
      // A shard with no edges gives an empty tree, which is a fair part of a merge.
      if (!reading && settings.merge) return;
      if (!reading) throw new InputError(whyEmpty(job));
      log.format = reading.format;
      log.isOwnOutput = reading.isOwnOutput ?? false;
      await readWith(reading, job).catch((error) => explained(job, error));
      const unused = log.holdsRows && log.format !== "tsplib"
        ? undefined
        : settings.metric
        ? "--metric"
        : settings.columns && "--columns";
      if (unused) {
        throw new InputError(
          `${unused} goes with points and profiles, and this is read as ${log.format}`,
        );
      }
      graphs.endInput(log);
    });
  }
  graphs.close();
  if (graphs.finished.length === 0) throw new InputError("every input is empty");
  return graphs.finished;
}

function whyEmpty({ input, options }: ReadJob): string {
  if (input.isBlank()) return "the input is empty";
  if (options.skip) return "the input is empty below the lines that --skip passes over";
  return "the input is empty but for comments and blank rows; if names start with # or %, pass --comments keep";
}
