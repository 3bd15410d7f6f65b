import { InputError } from "../core/errors.ts";
import { writers } from "../formats/writers/registry.ts";
import type { GraphData } from "../pipeline/public_objects.ts";
import { collect } from "./options.ts";

/**
 * A tree as text, in any output format: `"edges"` (the default), `"csv"`, `"json"`, `"svg"`...
 *
 * @example
 * ```ts
 * import { minimumSpanningTree, writeTree } from "@lexmst/lexmst";
 *
 * console.log(await writeTree(minimumSpanningTree([[1, 2, 5], [2, 3, 4]]), "pairs")); // 1 2 2 3
 * ```
 */
export async function writeTree(tree: GraphData, format: string = "edges"): Promise<string> {
  const writer = writers.get(format);
  const forest = collect(tree, {}, "forest").toForest();
  if (forest.graph.edgeCount < tree.edges.length) {
    throw new InputError("these edges are not a forest; pass them to minimumSpanningTree first");
  }
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  let text = "";
  for (const chunk of await writer.write([forest])) {
    text += typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true });
  }
  return text;
}
