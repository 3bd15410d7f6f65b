/** Takes inputs through their readers into collectors, and tries other readings where one is in doubt. */
import { auto } from "../algorithms/registry.ts";
import { InputError, Misfit, placed, UsageError } from "../core/errors.ts";
import type { Trial } from "../formats/detect/alternatives.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import { formatOfName, whyEmpty } from "../formats/detect/source.ts";
import { refuseMetis } from "../formats/detect/unsupported_formats.ts";
import { readingOptionsOf, type ReadOptions } from "../formats/options.ts";
import { openSource, type ReadContext, readSource, type Source } from "../formats/read_input.ts";
import { EndOfSample } from "../formats/table.ts";
import { TypedInput } from "../formats/tables/typed_input.ts";
import type { ByteSource } from "../formats/text/byte_source.ts";
import { Input } from "../formats/text/input.ts";
import { Adviser } from "./adviser.ts";
import { GraphList, type GraphRead, type ListSettings } from "./graph_list.ts";
import { ReadingLog } from "./reading_log.ts";
import { Routes } from "./routes.ts";
import { Solver } from "./solver.ts";

type Closable = ByteSource & { close?(): void };

/** A file, a pipe, a string, or a folder of Parquet parts. */
export interface NamedInput {
  readonly name?: string;
  /** Set for text that has been decoded already, whatever it or the options say. */
  readonly encoding?: string;
  /** Set for a folder: a way to open each of its parts. */
  parts?(): readonly (() => Closable)[] | undefined;
  open(): Closable;
}

export interface ReadSettings extends ListSettings {
  warn(message: string): void;
}

/** Reads every graph of the inputs, and finishes each as soon as it is complete. */
export async function readAll(
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  routes: Routes,
): Promise<GraphRead[]> {
  const graphs = new GraphList(settings, routes);
  try {
    for (const named of inputs) {
      await withInput(
        named,
        settings,
        (source, context, log) => readInto(graphs, source, context, log),
        true,
      );
    }
    graphs.close();
  } finally {
    routes.close();
  }
  if (graphs.finished.length === 0) throw new InputError("every input is empty");
  for (const log of graphs.finished.at(-1)!.logs) log.tellDoubts();
  return graphs.finished;
}

/** Opens an input for some work, tells of its doubts, and puts its name on the errors. */
export async function withInput<Result>(
  named: NamedInput,
  settings: ReadSettings,
  work: (source: Source, context: ReadContext, log: ReadingLog) => Promise<Result>,
  advises = false,
): Promise<Result> {
  const options = { ...settings, from: settings.from ?? formatOfName(named.name) };
  const log = new ReadingLog(named.name, settings, settings.warn);
  let bytes: Closable | undefined;
  const opened = (open: () => Closable) => (): ByteSource => (bytes?.close?.(), bytes = open());
  let adviser: Adviser | undefined;
  try {
    const parts = named.parts?.()?.map(opened);
    const source = parts
      ? await (await import("../formats/tables/parquet.ts")).openParquet(parts)
      : await openSource(opened(named.open)(), {
        ...options,
        encoding: named.encoding ?? options.encoding,
      });
    if (advises) {
      adviser = new Adviser(
        source,
        log,
        options,
        (source, changed) => attempt(source, changed, settings),
      );
    }
    const result = await work(source, contextOf(log, options, adviser), log);
    await adviser?.tellDoubts();
    return result;
  } catch (error) {
    throw placed(adviser ? await adviser.advised(error) : error, undefined, named.name);
  } finally {
    log.tellDoubts();
    bytes?.close?.();
  }
}

async function readInto(
  graphs: GraphList,
  source: Source,
  context: ReadContext,
  log: ReadingLog,
): Promise<void> {
  const { options } = context;
  const isBlank = source instanceof Input && source.isBlank();
  const hasRows = await readSource(source, { ...context, ...graphs.sinksOf(log) }).catch(
    (error) => {
      if (error instanceof InputError && source instanceof Input) refuseMetis(source.head);
      throw error;
    },
  );
  // A shard with no edges gives an empty tree, which is a fair part of a merge.
  if (!hasRows && options.merge) return;
  if (!hasRows) throw new Misfit(whyEmpty(isBlank, options), undefined, [{ comments: "keep" }]);
  const flag = (["metric", "columns", "transpose"] as const).find((name) => options[name]);
  if (
    flag && !(flag === "metric" && log.format === "lines") &&
    (!log.holdsRows || log.format === "tsplib" ||
      (flag === "transpose" && !isTableFormat(log.format)))
  ) {
    throw new InputError(
      `--${flag} goes with tables of points and profiles, and this is read as ${log.format}`,
    );
  }
  graphs.endInput(log);
}

/** Carries out a reading on an input's first rows, and keeps nothing but how it went. */
async function attempt(
  source: Source,
  options: ReadOptions,
  { merge, plain }: ListSettings,
): Promise<Trial> {
  const settings = { ...options, merge, plain, isTrial: true };
  const log = new ReadingLog(undefined, settings, () => {});
  const graphs = new GraphList(
    settings,
    new Routes(new Solver(auto, { maximum: options.maximum }, plain), "trial"),
  );
  try {
    await readInto(graphs, source, contextOf(log, settings), log);
    graphs.close();
  } catch (error) {
    if (error instanceof InputError || error instanceof UsageError) {
      return { changes: error instanceof Misfit ? error.changes : [] };
    }
    if (!(error instanceof EndOfSample)) throw error;
    if (!log.format) return { changes: [] };
  }
  return { reading: log.summary, options: log.options, score: log.score, doubts: log.raised };
}

function contextOf(log: ReadingLog, options: ListSettings, adviser?: Adviser): ReadContext {
  const refuse = (): never => {
    throw new InputError("expected pairs or a table here, found points or profiles");
  };
  return {
    options,
    newGraph: refuse,
    joinRows: refuse,
    warn: (message, line) => log.warn(message, line),
    adopt: (decision) => log.adopt(decision),
    enter(head) {
      log.enter(head);
      adviser?.enter(head);
    },
    notice: (sample) => adviser?.notice(sample),
    begin: (reading) => log.begin(reading),
    advise: async () => await adviser?.tellDoubtsEarly(),
    async readsWell(table) {
      const head = await new TypedInput(table).head().catch(() => undefined);
      const trial = head && await attempt([head], readingOptionsOf(options), options);
      return !!trial && "doubts" in trial && !trial.doubts.some(({ isGrave }) => isGrave);
    },
  };
}
