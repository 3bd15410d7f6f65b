/** Every spelling of an allele. */
import { isMissing } from "./weight_text.ts";

/** No call, as chewBBACA, GrapeTree and PubMLST write it. */
const UNKNOWN = /^(|0|-|N|NA|\?|P?LNF|PLOT[35]|LOTSC|NIPH(EM)?|A[LS]M|PAMA)$/;
/** A newly inferred allele is the same allele wherever it comes again. */
const NUMBERED = /^(?:INF-)?\*?0*(\d+)(?:\.0+)?$/;

export const FIRST_OTHER = 1e8;

/** Gives each allele an integer: 0 if it is unknown, itself if it is a short number, and else a new one. */
export class AlleleNumbers {
  /** The first allele that is neither a number nor a mark for no call. */
  firstText: string | undefined;
  readonly #others = new Map<string, number>();

  of(text: string): number {
    const allele = NUMBERED.exec(text)?.[1] ?? text;
    if (UNKNOWN.test(allele) || isMissing(allele)) return 0;
    if (/^\d{1,8}$/.test(allele)) return Number(allele);
    if (/\D/.test(allele)) this.firstText ??= allele;
    if (!this.#others.has(allele)) this.#others.set(allele, FIRST_OTHER + this.#others.size);
    return this.#others.get(allele)!;
  }
}

/** Whether a cell is a mark for no call, or an inferred allele. */
export function isAlleleCode(text: string): boolean {
  return UNKNOWN.test(text) || /^(INF-|\*)\*?\d+$/.test(text);
}
