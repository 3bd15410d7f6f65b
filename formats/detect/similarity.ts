import type { ReadOptions } from "../options.ts";
import type { Doubt } from "./reading.ts";

/** The doubt about weights that look like similarities, unless a flag has said which tree to find. */
export function similarityDoubts(sign: string, options: ReadOptions, line?: number): Doubt[] {
  if (options.maximum || options.minimum || options.weight === "none") return [];
  return [{
    message: `${sign}, so these may be similarities, and the minimum tree joins the least alike; ` +
      "pass --maximum to join the most alike, or --minimum to confirm",
    confirm: { minimum: true },
    flag: "--maximum",
    line,
  }];
}
