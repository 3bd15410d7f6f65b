/** Runs the command line with one threshold changed: `without.ts NAME VALUE ARGUMENTS...`. */
import { run } from "../../cli/run.ts";
import { thresholds } from "../../core/thresholds.ts";

const [name, value, ...args] = Deno.args;
if (!(name in thresholds)) throw new Error(`there is no threshold ${name}`);
Object.assign(thresholds, { [name]: Number(value) });
Deno.exit(await run(args));
