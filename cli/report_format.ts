import { UsageError } from "../core/errors.ts";
import { quoted } from "../core/wording.ts";
import type { Arguments } from "./arguments.ts";

/** The extension of `--output`, in lower case; empty if there is none. */
export function outputExtension(args: Arguments): string {
  return /\.([^./\\]+)$/.exec(args.text("output") ?? "")?.[1].toLowerCase() ?? "";
}

/** For the commands that print either for people or as JSON. `plain` names the first way. */
export function wantsJson(args: Arguments, plain = "text"): boolean {
  const to = args.text("to")?.toLowerCase();
  if (to === undefined) return outputExtension(args) === "json";
  if (to === "json" || to === plain) return to === "json";
  throw new UsageError(`${args.command} writes ${plain} or json, not ${quoted(to)}`);
}
