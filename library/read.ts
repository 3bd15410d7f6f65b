import type { ReadOptions } from "../formats/options.ts";
import { sourceOf } from "../formats/text/byte_source.ts";
import type { GraphRead } from "../pipeline/graph_list.ts";
import { type Inspection, inspectionOf } from "../pipeline/inspection.ts";
import {
  type GraphData,
  type SpanningTree,
  toGraphData,
  toSpanningTree,
} from "../pipeline/public_objects.ts";
import { readAll } from "../pipeline/read.ts";
import { Routes, type Wanted } from "../pipeline/routes.ts";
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
export async function readGraphs(
  content: Content,
  options: ReadOptions & Pick<SolveOptions, "onWarning" | "plain"> = {},
): Promise<GraphData[]> {
  const graphs = await read(content, options, "graph");
  return graphs.map(({ result }) => toGraphData(result));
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
  const graphs = await read(content, options, "forest");
  return graphs.map(({ result }) => toSpanningTree(result));
}

/**
 * How some content is read: its format, the role of each column, the doubts, and the options that
 * fix this reading. The doubts are in the result, and are not sent to `console.warn`.
 *
 * @example
 * ```ts
 * import { inspect } from "@lexmst/lexmst";
 *
 * const { reading, doubts } = await inspect("Road,Town,Neighbour,Miles\nA1,Leeds,York,25\nA2,York,Hull,38\n");
 * console.log(reading); // edge list: "Town" to "Neighbour", weight "Miles"; not used: "Road"
 * console.log(doubts); // []
 * ```
 */
export async function inspect(
  content: Content,
  options: ReadOptions & Pick<SolveOptions, "onWarning"> = {},
): Promise<Inspection> {
  const quiet = { onWarning: () => {}, ...options };
  return inspectionOf(await read(content, quiet, "inspection"));
}

function read(
  content: Content,
  options: ReadOptions & SolveOptions,
  wanted: Wanted,
): Promise<GraphRead[]> {
  const isText = typeof content === "string";
  const bytes = isText ? new TextEncoder().encode(content) : content;
  const settings = { ...options, warn: warnerFor(options) };
  const input = {
    encoding: isText ? "utf-8" : undefined,
    open: () => sourceOf(bytes instanceof Uint8Array ? [bytes] : bytes),
  };
  return readAll([input], settings, new Routes(solverFor(options), wanted));
}
