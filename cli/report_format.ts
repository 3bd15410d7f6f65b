import { UsageError } from "../core/errors.ts";
import { quoted } from "../core/wording.ts";
import type { Arguments } from "./arguments.ts";

/** The extension of `--output`, in lower case; empty if there is none. */
export function outputExtension(args: Arguments): string {
  return /\.([^./\\]+)$/.exec(args.text("output") ?? "")?.[1].toLowerCase() ?? "";
}

/** Which of a command's own formats `--to` or the extension asks for; by default, the first. */
export function reportFormat<Format extends string>(
  args: Arguments,
  formats: readonly Format[],
): Format {
  const to = args.text("to")?.toLowerCase();
  const chosen = formats.find((format) =>
    format === (to ?? outputExtension(args).replace(/^htm$/, "html"))
  );
  if (chosen || to === undefined) return chosen ?? formats[0];
  throw new UsageError(
    `${args.command} writes ${formats.slice(0, -1).join(", ")} or ${formats.at(-1)}, not ${
      quoted(to)
    }`,
  );
}

/** For the commands that print either for people or as JSON. `plain` names the first way. */
export function wantsJson(args: Arguments, plain = "text"): boolean {
  return reportFormat(args, [plain, "json"]) === "json";
}
