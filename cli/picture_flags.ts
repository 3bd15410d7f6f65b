/** The flags that `solve` and `clusters` take for a picture. */
import { UsageError } from "../core/errors.ts";
import type { Forest } from "../core/network.ts";
import type { PictureOptions } from "../drawing/scene.ts";
import type { Arguments } from "./arguments.ts";
import { inputAt } from "./files.ts";
import type { Session } from "./session.ts";

export function checkPictureFlags(args: Arguments, isPicture = false): void {
  const flag = (["layout", "metadata", "color"] as const).find((flag) => args.has(flag));
  if (flag && !isPicture) {
    throw new UsageError(`--${flag} goes with --to svg or --to html`);
  }
  if (args.has("color") && !args.has("metadata")) {
    throw new UsageError("--color needs --metadata");
  }
}

export async function pictureOptions(
  { args, settings }: Session,
  forests: readonly Forest[],
): Promise<PictureOptions> {
  const path = args.text("metadata");
  const metadata = path === undefined
    ? undefined
    : await (await import("../pipeline/read_metadata.ts")).readMetadata(
      inputAt(path),
      settings,
      forests,
      args.text("color"),
    );
  return { layout: args.text("layout"), metadata };
}
