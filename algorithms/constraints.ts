import { InputError } from "../core/errors.ts";
import { type Goal, pairId, pairNames } from "../core/problem.ts";

/** Refuses constraints that no graph could meet. */
export function checkConstraints({ require = [], forbid = [] }: Goal): void {
  const forbidden = new Set(forbid.map(pairId));
  const both = require.filter((pair) => forbidden.has(pairId(pair)));
  if (both.length > 0) throw new InputError(`both required and forbidden: ${pairNames(both)}`);
}
