/** Takes inputs through their readers into collectors. */
import { InputError, placed } from "../core/errors.ts";
import { containerOf } from "../formats/containers/registry.ts";
import type { DetectOptions } from "../formats/options.ts";
import { explained, readingOf, readWith } from "../formats/read_input.ts";
import type { ReadJob } from "../formats/reader.ts";
import type { ByteSource } from "../formats/text/byte_source.ts";
import { Input } from "../formats/text/input.ts";
import { GraphList, type GraphRead, type ListSettings, type Sinks } from "./graph_list.ts";
import { ReadingLog } from "./reading_log.ts";
import { Routes } from "./routes.ts";

/** A file, a pipe or a string. */
export interface NamedInput {
  readonly name?: string;
  /** Set for text that has been decoded already, whatever it or the options say. */
  readonly encoding?: string;
  open(): ByteSource & { close?(): void };
}

export interface ReadSettings extends ListSettings {
  /** Whether to leave the scanner's kernel out. */
  readonly plain?: boolean;
  warn(message: string): void;
}

function refuseGraph(): never {
  throw new InputError("expected pairs or a table here, found points or profiles");
}

/** Opens an input for some work, and puts its name on the errors. */
export async function withInput<Result>(
  named: NamedInput,
  settings: ReadSettings,
  sinksFor: (log: ReadingLog) => Partial<Sinks>,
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
    if (!settings.plain) input.allowKernel();
    return await work({
      input,
      options,
      warn: (message, line) => log.warn(message, line),
      adopt: (decision) => log.adopt(decision),
      newGraph: refuseGraph,
      joinRows: refuseGraph,
      ...sinksFor(log),
    }, log);
  } catch (error) {
    throw placed(error, undefined, named.name);
  } finally {
    source?.close?.();
  }
}

/** Reads every graph of the inputs, and finishes each as soon as it is complete. */
export async function readAll(
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  routes: Routes,
): Promise<GraphRead[]> {
  const graphs = new GraphList(settings, routes);
  try {
    for (const named of inputs) await readInto(graphs, named, settings);
    graphs.close();
  } finally {
    routes.close();
  }
  if (graphs.finished.length === 0) throw new InputError("every input is empty");
  return graphs.finished;
}

function readInto(graphs: GraphList, named: NamedInput, settings: ReadSettings): Promise<void> {
  return withInput(named, settings, (log) => graphs.sinksOf(log), async (job, log) => {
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

function whyEmpty({ input, options }: ReadJob): string {
  if (input.isBlank()) return "the input is empty";
  if (options.skip) return "the input is empty below the lines that --skip passes over";
  return "the input is empty but for comments and blank rows; if names start with # or %, pass --comments keep";
}
