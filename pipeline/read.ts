/** Takes inputs through their readers into collectors. */
import { chooseReader, readWith } from "../formats/read_input.ts";
import type { GraphSink, ReadJob, ReadOptions, RowHelpers } from "../formats/reader.ts";
import type { ByteSource } from "../formats/text/byte_source.ts";
import { Input } from "../formats/text/input.ts";
import { InputError, locate, placed } from "../graph/errors.ts";
import { counted } from "../graph/wording.ts";
import { Collector } from "./collector.ts";
import type { Solver } from "./solver.ts";

/** A file, a pipe or a string. */
export interface NamedInput {
  readonly name?: string;
  open(): ByteSource & { close?(): void };
}

export interface ReadSettings extends ReadOptions {
  /** Treat all the graphs of all the inputs as one. */
  readonly merge?: boolean;
  /** Only this graph of each input, counted from 1. */
  readonly case?: number;
  readonly helpers?: RowHelpers;
  warn(message: string): void;
}

export interface GraphRead<Result> {
  readonly result: Result;
  readonly edgesRead: number;
  /** The input's format; of the last input, if they were merged. */
  readonly format: string;
  readonly file: string | undefined;
}

/** Opens an input for some work, and puts its name on the errors and warnings. */
export async function withInput<Result>(
  named: NamedInput,
  settings: ReadSettings,
  newGraph: () => GraphSink,
  work: (job: ReadJob) => Promise<Result>,
): Promise<Result> {
  const given = new Set<string>();
  const warn = (message: string, line?: number): void => {
    // A hundred cases with one fault need one warning.
    if (!given.has(message)) settings.warn(locate(message, line, named.name));
    given.add(message);
  };
  let source;
  try {
    source = named.open();
    const input = await Input.open(source, settings.encoding);
    return await work({ input, options: settings, helpers: settings.helpers, warn, newGraph });
  } catch (error) {
    throw placed(error, undefined, named.name);
  } finally {
    source?.close?.();
  }
}

/** Reads every graph of the inputs, and gives each to `finish` as soon as it is complete. */
export async function readAll<Result>(
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  solver: Solver | undefined,
  finish: (collector: Collector) => Result,
): Promise<GraphRead<Result>[]> {
  const graphs: GraphRead<Result>[] = [];
  let open: Collector | undefined;
  let format = "";
  const close = (file?: string): void => {
    if (open) graphs.push({ result: finish(open), edgesRead: open.edgesRead, format, file });
    open = undefined;
  };

  for (const named of inputs) {
    let graphCount = 0;
    const newGraph = (): GraphSink => {
      if (!settings.merge) close(named.name);
      graphCount++;
      if ((settings.case ?? graphCount) !== graphCount) return new Collector(solver);
      return open ??= new Collector(solver);
    };
    await withInput(named, settings, newGraph, async (job) => {
      const reader = await chooseReader(job);
      // A shard with no edges gives an empty tree, which is a fair part of a merge.
      if (!reader && settings.merge) return;
      if (!reader) throw new InputError("the input is empty");
      format = reader.name;
      await readWith(reader, job);
      if (graphCount < (settings.case ?? 1)) {
        throw new InputError(
          `there is no case ${settings.case}: it holds ${counted(graphCount, "graph")}`,
        );
      }
      if (!settings.merge) close(named.name);
    });
  }
  close();
  if (graphs.length === 0) throw new InputError("every input is empty");
  return graphs;
}
