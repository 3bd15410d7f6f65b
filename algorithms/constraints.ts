import { InputError } from "../core/errors.ts";
import { sequence } from "../core/graph.ts";
import { type Goal, type Pair, pairNames } from "../core/problem.ts";
import { findCycle } from "./witness.ts";

/** Refuses constraints that no graph could meet. */
export function checkConstraints({ require = [], forbid = [] }: Goal): void {
  const idOf = (pair: Pair): string => JSON.stringify([...pair].sort());
  const forbidden = new Set(forbid.map(idOf));
  const both = require.filter((pair) => forbidden.has(idOf(pair)));
  if (both.length > 0) throw new InputError(`both required and forbidden: ${pairNames(both)}`);

  const pairs = [...new Map(require.map((pair) => [idOf(pair), pair])).values()];
  const labels = [...new Set(pairs.flat())];
  const numbers = new Map(labels.map((label, vertex) => [label, vertex]));
  const cycle = findCycle({
    vertexCount: labels.length,
    edgeCount: pairs.length,
    source: Uint32Array.from(pairs, ([u]) => numbers.get(u)!),
    target: Uint32Array.from(pairs, ([, v]) => numbers.get(v)!),
    weight: new Float64Array(pairs.length),
  }, sequence(pairs.length));
  if (!cycle) return;
  const ring = cycle.vertices.map((
    vertex,
    i,
    all,
  ): Pair => [labels[vertex], labels[all[(i + 1) % all.length]]]);
  throw new InputError(`the required pairs form a cycle: ${pairNames(ring)}`);
}
