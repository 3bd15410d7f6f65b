/**
 * Runs `deno install -g` on a bundle kept in Deno's own install folder, so that the command
 * outlives this clone. Arguments, such as `--root`, are passed through.
 */
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { bundle } from "./bundle.ts";
import { run } from "./tools.ts";

const rootFlag = /(?:^|\0)--root[=\0]([^\0]+)/.exec(Deno.args.join("\0"))?.[1];
const root = resolve(rootFlag ?? Deno.env.get("DENO_INSTALL_ROOT") ?? join(homedir(), ".deno"));
const folder = join(root, "lib", "lexmst");
await bundle(folder);
await run(Deno.execPath(), [
  "install",
  "--global",
  "--force",
  "--allow-read",
  "--allow-write",
  "--no-config",
  // With leave to read, Deno need not look at every module on each start.
  "--unstable-lazy-dynamic-imports",
  "--name",
  "lexmst",
  ...Deno.args,
  join(folder, "main.js"),
]);
