/** Takes inputs through their readers into collectors, and tries other readings where one is in doubt. */
import { auto } from "../algorithms/registry.ts";
import { FormatMismatchError, InputError, placed, UsageError } from "../core/errors.ts";
import { option } from "../core/wording.ts";
import { isTableFormat } from "../formats/detect/detect.ts";
import { formatOfName, sheetDoubts, whyEmpty } from "../formats/detect/source.ts";
import { refuseMetis } from "../formats/detect/unsupported_formats.ts";
import { openSource } from "../formats/open_source.ts";
import { type DetectOptions, readingOptionsOf, type ReadOptions } from "../formats/options.ts";
import { EndOfSample } from "../formats/table.ts";
import { TypedInput } from "../formats/tables/typed_input.ts";
import type { TypedTable } from "../formats/tables/typed_table.ts";
import { Input } from "../formats/text/input.ts";
import { Adviser } from "./adviser.ts";
import type { Trial } from "./alternatives.ts";
import { GraphList, type GraphRead, type GraphSettings } from "./graph_list.ts";
import { type ClosableSource, closedOnce, type NamedInput } from "./host.ts";
import { OpenInput } from "./open_input.ts";
import { ReadingLog } from "./reading_log.ts";
import { MOST_TRIED_ROWS, Routes } from "./routes.ts";
import { Solver } from "./solver.ts";

export interface ReadSettings extends GraphSettings {
  warn(message: string): void;
}

/** The sheet that is read, and as many rivals as a doubt can offer. */
const MOST_READABLE_SHEETS = 5;

/** Reads every graph of the inputs, and finishes each as soon as it is complete. */
export async function readAll(
  inputs: readonly NamedInput[],
  settings: ReadSettings,
  routes: Routes,
): Promise<GraphRead[]> {
  const graphs = new GraphList(settings, routes);
  try {
    for (const named of inputs) {
      await withInput(named, settings, (input, adviser) => readInto(graphs, input, adviser), true);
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
  work: (input: OpenInput, adviser?: Adviser) => Promise<Result>,
  advises = false,
): Promise<Result> {
  const options = { ...settings, from: settings.from ?? formatOfName(named.name) };
  const log = new ReadingLog(named.name, settings, settings.warn);
  const unclosed = new Set<ClosableSource>();
  const opened = (open: () => ClosableSource) => (): ClosableSource => closedOnce(open(), unclosed);
  let adviser: Adviser | undefined;
  try {
    const parts = named.parts?.()?.map(({ path, open }) => ({ path, open: opened(open) }));
    const source = parts
      ? await (await import("../formats/tables/parquet.ts")).openParquet(parts)
      : await openSource(opened(named.open)(), {
        ...options,
        encoding: named.encoding ?? options.encoding,
      });
    const sheets = source instanceof Input ? [] : source;
    const readable = await readableSheets(sheets, options);
    const input = new OpenInput(
      source instanceof Input ? source : readable[0] ?? sheets[0],
      options,
      log,
    );
    if (advises) adviser = new Adviser(input, sheets, (...trial) => attempt(...trial, settings));
    log.adopt({ doubts: sheetDoubts(readable) });
    const result = await work(input, adviser);
    await adviser?.tellDoubts();
    return result;
  } catch (error) {
    throw placed(adviser ? await adviser.advised(error) : error, undefined, named.name);
  } finally {
    log.tellDoubts();
    for (const source of unclosed) source.close!();
  }
}

/** Where there is a choice, the sheets whose first rows read with no grave doubt. */
async function readableSheets(
  sheets: readonly TypedTable[],
  settings: DetectOptions,
): Promise<TypedTable[]> {
  const readable: TypedTable[] = [];
  for (const sheet of sheets.length > 1 ? sheets : []) {
    const head = await new TypedInput(sheet).head().catch(() => undefined);
    const trial = head && await attempt(head, readingOptionsOf(settings), settings);
    if (!trial || !("doubts" in trial) || trial.doubts.some(({ isGrave }) => isGrave)) continue;
    if (readable.push(sheet) === MOST_READABLE_SHEETS) break;
  }
  return readable;
}

async function readInto(graphs: GraphList, input: OpenInput, adviser?: Adviser): Promise<void> {
  const { source, options, log } = input;
  const isBlank = source instanceof Input && source.isBlank();
  const hasRows = await input.readGraphs(graphs.sinksOf(log), adviser?.tellDoubtsEarly).catch(
    (error) => {
      if (error instanceof InputError && source instanceof Input) refuseMetis(source.head);
      throw error;
    },
  );
  // A shard with no edges gives an empty tree, which is a fair part of a merge.
  if (!hasRows && options.merge) return;
  if (!hasRows) {
    throw new FormatMismatchError(whyEmpty(isBlank, options), undefined, [{ comments: "keep" }]);
  }
  const name = (["metric", "columns", "transpose"] as const).find((name) => options[name]);
  if (
    name && !(name === "metric" && log.format === "lines") &&
    (!log.holdsRows || log.format === "tsplib" ||
      (name === "transpose" && !isTableFormat(log.format)))
  ) {
    throw new InputError(
      `${option(name)} goes with tables of points and profiles, and this is read as ${log.format}`,
    );
  }
  if (options.minCalled !== undefined && log.format !== "profiles" && log.format !== "alignment") {
    throw new InputError(
      `${option("minCalled")} goes with profiles and alignments, and this is read as ${log.format}`,
    );
  }
  graphs.endInput(log);
}

/** Carries out a reading on an input or its start, and keeps nothing but how it went. */
async function attempt(
  source: Input | TypedTable,
  options: ReadOptions,
  { from, merge, plain, prefersLength }: DetectOptions,
): Promise<Trial> {
  // A format that the user named is not put in doubt again.
  const isTrial = from === undefined || from !== options.from;
  const settings = { ...options, merge, plain, prefersLength, isTrial };
  const log = new ReadingLog(undefined, settings, () => {});
  const graphs = new GraphList(
    settings,
    new Routes(new Solver(auto, { maximum: options.maximum }, plain), "trial"),
  );
  try {
    await readInto(graphs, new OpenInput(source, settings, log));
    graphs.close();
  } catch (error) {
    if (error instanceof InputError || error instanceof UsageError) {
      return { changes: error instanceof FormatMismatchError ? error.changes : [] };
    }
    if (!(error instanceof EndOfSample)) throw error;
    if (!log.format) return { changes: [] };
    graphs.closeUnfinished();
  }
  let [vertices, components] = [0, 0];
  for (const { result: { graph } } of graphs.finished) {
    vertices += graph.vertexCount;
    // Rows that were too many to measure form a complete graph.
    const isComplete = log.holdsRows && graph.vertexCount > MOST_TRIED_ROWS;
    components += isComplete ? 1 : graph.vertexCount - graph.edgeCount;
  }
  const { summary: reading, score, raised: doubts } = log;
  return { reading, options: log.options, score, doubts, vertices, components };
}
