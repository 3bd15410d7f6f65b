import type { ReadOptions } from "../formats/reader.ts";
import { sourceOf } from "../formats/text/byte_source.ts";
import type { Collector } from "../pipeline/collector.ts";
import {
  type GraphData,
  type SpanningTree,
  toGraphData,
  toSpanningTree,
} from "../pipeline/plain_data.ts";
import { readAll } from "../pipeline/read.ts";
import type { Solver } from "../pipeline/solver.ts";
import { type SolveOptions, solverFor, warnerFor } from "./options.ts";

/** A file's contents, never its name: text, bytes, or a web or Node stream of bytes. */
export type Content = string | Uint8Array | AsyncIterable<Uint8Array>;

/**
 * The graphs in some content, in any input format. Most formats hold one.
 *
 * @example
 * ```ts
 * import { minimumSpanningTree, readGraphs } from "@lexmst/lexmst";
 *
 * const [graph] = await readGraphs("from,to,cost\na,b,2\nb,c,1\n");
 * console.log(minimumSpanningTree(graph).total); // 3
 * ```
 */
export function readGraphs(
  content: Content,
  options: ReadOptions & Pick<SolveOptions, "onWarning"> = {},
): Promise<GraphData[]> {
  return read(content, options, undefined, (graph) => toGraphData(graph.toNetwork()));
}

/**
 * The canonical tree of each graph in some content. Unlike `readGraphs` it solves as it reads, so
 * its memory follows the vertices, not the edges.
 *
 * @example
 * ```ts
 * import { readAndSolve } from "@lexmst/lexmst";
 *
 * const [tree] = await readAndSolve(new Blob(["a b 0.1\nb c 0.2\n"]).stream());
 * console.log(tree.exactTotal); // 0.3
 * ```
 */
export async function readAndSolve(
  content: Content,
  options: ReadOptions & SolveOptions = {},
): Promise<SpanningTree[]> {
  return await read(
    content,
    options,
    solverFor(options),
    (graph) => toSpanningTree(graph.toForest()),
  );
}

async function read<Result>(
  content: Content,
  options: ReadOptions & SolveOptions,
  solver: Solver | undefined,
  finish: (graph: Collector) => Result,
): Promise<Result[]> {
  const isText = typeof content === "string";
  const bytes = isText ? new TextEncoder().encode(content) : content;
  const settings = {
    ...options,
    encoding: isText ? "utf-8" : options.encoding,
    warn: warnerFor(options),
  };
  const input = { open: () => sourceOf(bytes instanceof Uint8Array ? [bytes] : bytes) };
  return (await readAll([input], settings, solver, finish)).map(({ result }) => result);
}
