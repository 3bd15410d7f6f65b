/** What detection hands to a reader. All of it is plain data. */
import type { DetectOptions, ReadOptions } from "../options.ts";

/** A part of a reading that the content does not settle, and a flag does. */
export interface Doubt {
  /** What was decided and what else it could be. Names the flag. */
  readonly message: string;
  /** The options that confirm the decision. */
  readonly confirm: ReadOptions;
  /** The flag to reach for, if it is not that of the first of those options. */
  readonly flag?: string;
  /** The changes to try in their place, unless that is just their opposite. */
  readonly others?: readonly ReadOptions[];
  /** Set if the whole reading is hard to believe. */
  readonly isGrave?: boolean;
  readonly line?: number;
  /** If set, it is a doubt only if the finished tree shows this. */
  readonly onlyIf?: TreeSign;
}

/** Something that no sample can show. */
export type TreeSign =
  | { readonly kind: "holds weight"; readonly weight: number }
  | { readonly kind: "only lone edge"; readonly ends: readonly string[] }
  | { readonly kind: "scattered" | "only negative" };

/** A reading, or a part of one. */
export interface Decision {
  /** In words: `"Town" to "Neighbour", weight "Miles"`. */
  readonly summary: string;
  /** The options that would fix it. */
  readonly options: ReadOptions;
  /** The names of the evidence that spoke for it. */
  readonly evidence: readonly string[];
  readonly doubts: readonly Doubt[];
  /** Set if the source gives its edges a direction. */
  readonly isDirected?: boolean;
}

/** What an input is. The plan is all that the format's reader needs to know. */
export interface Reading<Plan = unknown> extends Decision {
  readonly format: string;
  readonly plan: Plan;
  /** What its format's evidence adds up to. */
  readonly score?: number;
  /** Whether its first rows are just as lexmst writes a tree. */
  readonly isOwnOutput?: boolean;
}

/** One format's case for being what a table is. */
export interface Proposal {
  readonly format: string;
  /** For messages: "a matrix". */
  readonly what: string;
  readonly score: number;
  readonly evidence: readonly string[];
  /** Works out the rest of the reading, or throws why there is none. Only the winner is asked. */
  decide(): Reading;
}

/** The doubt about a format that has won, and yet fails a check. */
export function unbelievable(from: string, what: string, why: string, line?: number): Doubt {
  return {
    message: `read this as ${what}, though ${why}; --from settles it`,
    confirm: { from },
    isGrave: true,
    line,
  };
}

/** Whether the user has named the format. An alternative that is being tried has nobody's word. */
export function isVouchedFor({ from, isTrial }: DetectOptions): boolean {
  return from !== undefined && !isTrial;
}
