/** Recognizes tables that lexmst wrote, so that they read back whatever their labels are. */
import { SPACE, TAB } from "./text/ascii.ts";

/**
 * Whether an input starts as the `edges` or `csv` writer does. Labels can be any text, so such an
 * input is not searched for the marks of other formats.
 */
export function startsLikeOwnOutput(head: string): boolean {
  return /^([^\t\r\n]+\t[^\t\r\n]+\t-?\d[\d.e+-]*|source,target,weight)\n/.test(head);
}

/** Whether labels under this header carry the apostrophe that `csv` puts before a formula. */
export function isGuarded(names: readonly string[], separator: number): boolean {
  return names.join() === "source,target,weight" && separator !== TAB && separator !== SPACE;
}
