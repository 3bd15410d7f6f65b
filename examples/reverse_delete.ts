/**
 * A plugin: the reverse-delete algorithm. From the heaviest edge to the lightest, it deletes each
 * edge whose ends stay connected without it. O(m (n + m)), so it is for small graphs.
 *
 * It breaks ties any way it likes; lexmst checks the answer and makes it canonical.
 */
import type { AlgorithmPlugin, Graph } from "../mod.ts";

function solve({ vertexCount, edgeCount, source, target, weight }: Graph): number[] {
  const edgesAt = Array.from({ length: vertexCount }, () => new Set<number>());
  const edges = Array.from({ length: edgeCount }, (_, edge) => edge);
  const restore = (edge: number): void => {
    edgesAt[source[edge]].add(edge);
    edgesAt[target[edge]].add(edge);
  };
  edges.forEach(restore);

  const areConnected = (from: number, to: number): boolean => {
    const reached = new Set([from]);
    for (const vertex of reached) {
      for (const edge of edgesAt[vertex]) reached.add(source[edge]).add(target[edge]);
      if (reached.has(to)) return true;
    }
    return false;
  };

  return edges.sort((a, b) => weight[b] - weight[a]).filter((edge) => {
    edgesAt[source[edge]].delete(edge);
    edgesAt[target[edge]].delete(edge);
    const isNeeded = !areConnected(source[edge], target[edge]);
    if (isNeeded) restore(edge);
    return isNeeded;
  });
}

export default {
  name: "reverse-delete",
  description: "delete edges from heaviest to lightest, unless that disconnects",
  solve,
} satisfies AlgorithmPlugin;
