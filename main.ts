/**
 * The `lexmst` command. Try `deno run -R main.ts --help`.
 *
 * @module
 */
import { run } from "./cli/run.ts";

if (import.meta.main) Deno.exit(await run(Deno.args));
