/** Builds `dist/lexmst` with `deno compile`. Arguments, such as `--target`, are passed through. */
import { run, WORKERS } from "./tools.ts";

const namesOutput = Deno.args.some((arg) => /^(-o$|--output)/.test(arg));
await run(Deno.execPath(), [
  "compile",
  "--allow-read",
  "--allow-write",
  "--no-prompt",
  "--exclude-unused-npm",
  ...WORKERS.flatMap((worker) => ["--include", worker]),
  ...namesOutput ? [] : ["--output", "dist/lexmst"],
  ...Deno.args,
  "main.ts",
]);
