/** How long an edge is drawn for its weight, in units of a short edge. */
// @ts-types="npm:@types/d3-scale@4.0.9"
import { scaleLinear, scaleLog, scalePow } from "npm:d3-scale@4.0.3";

/** The longest edge is at most about this many times a short one. */
const WIDEST_RATIO = 14;

export interface Lengths {
  of(weight: number): number;
  readonly note: string;
  /** Round weights to show in a key. */
  readonly samples: readonly number[];
}

export function lengthsFor(weights: readonly number[]): Lengths {
  const sorted = Float64Array.from(weights).sort();
  const [least = 1, most = 1] = [sorted[0], sorted.at(-1)];
  if (least === most) return { of: () => 1, note: "", samples: [] };
  if (least <= 0) {
    // Halving keeps the range of the greatest doubles finite.
    const scale = scaleLinear([least / 2, most / 2], [1, WIDEST_RATIO / 2]);
    return {
      of: (weight) => scale(weight / 2),
      note: "Lengths grow with weights, from the least.",
      samples: [least, most],
    };
  }
  // A few tiny weights must not decide the scale for all the rest.
  const short = sorted[Math.floor(sorted.length / 20)];
  if (most / short <= 1.5 * WIDEST_RATIO) {
    const samples = scaleLinear([0, most], [0, 1]).ticks(3).slice(1, 2);
    return {
      of: (weight) => Math.max(1e-3, weight / short),
      note: "Lengths are in proportion to weights.",
      samples,
    };
  }
  const exponent = Math.log(WIDEST_RATIO) / (Math.log(most) - Math.log(short));
  const scale = scalePow([0, short], [0, 1]).exponent(exponent);
  const powers = scaleLog([short, most], [0, 1]).ticks().filter((tick) =>
    /^[0.]*10*(e|$)/.test(String(tick))
  );
  const samples = powers.filter((_, i) =>
    (powers.length - 1 - i) % Math.ceil(powers.length / 4) === 0
  );
  return {
    of: (weight) => Math.max(1e-3, scale(weight)),
    note: `Lengths are compressed: they go as the weight to the power ${exponent.toPrecision(2)}.`,
    samples,
  };
}
