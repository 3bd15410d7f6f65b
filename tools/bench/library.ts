/**
 * Times two million named edges in memory: `lexmst NAMES`, `mapped NAMES` for the same without the
 * label table, or `plain NAMES`. Prints seconds and the total.
 */
import { thresholds } from "../../core/thresholds.ts";
import { minimumSpanningTree } from "../../mod.ts";

type Edge = [string, string, number];

let seed = 1;
const below = (bound: number): number => (seed = seed * 48_271 % 2_147_483_647) % bound;
const names = Array.from({ length: Number(Deno.args[1]) }, (_, i) => `node${i}`);
const someName = (): string => names[below(names.length)];
const edges = Array.from({ length: 2e6 }, (): Edge => [someName(), someName(), below(1e9)]);

/** Kruskal as most programs write it. */
function plainTotal(): number {
  const numbers = new Map<string, number>();
  const parents: number[] = [];
  const rootOf = (name: string): number => {
    let at = numbers.get(name);
    if (at === undefined) numbers.set(name, at = parents.push(parents.length) - 1);
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  let total = 0;
  for (const [source, target, weight] of edges.toSorted((a, b) => a[2] - b[2])) {
    const [u, v] = [rootOf(source), rootOf(target)];
    if (u !== v) total += weight;
    parents[u] = v;
  }
  return total;
}

if (Deno.args[0] === "mapped") thresholds.tableLabels = Infinity;
const start = performance.now();
const total = Deno.args[0] === "plain" ? plainTotal() : minimumSpanningTree(edges).total;
console.log(`${(performance.now() - start) / 1000} ${total}`);
