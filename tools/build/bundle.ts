/** Bundles the command, the library and the workers as JavaScript. Alone, it builds `dist/npm`. */
import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { notices, removeIfPresent, ROOT, run, WORKERS } from "./tools.ts";

export async function bundle(folder: string): Promise<void> {
  await removeIfPresent(folder);
  // Splitting keeps each library out of the commands that do not need it.
  await run(Deno.execPath(), [
    "bundle",
    "--quiet",
    "--code-splitting",
    "--minify",
    "--outdir",
    folder,
    "main.ts",
    "mod.ts",
    // As an entry of its own it gets chunks of its own, which a bundler can take without the rest.
    "library/minimum_spanning_tree.ts",
    ...WORKERS,
  ]);

  // The bundler leaves workers' URLs alone, and the code that holds them is now at the top.
  const unresolved = new Set(WORKERS);
  for (const { name, isFile } of Deno.readDirSync(folder)) {
    if (!isFile) continue;
    let code = await Deno.readTextFile(join(folder, name));
    for (const worker of WORKERS) {
      const url = new RegExp(`new URL\\("[\\w./]*/${basename(worker)}"`, "g");
      if (url.test(code)) unresolved.delete(worker);
      code = code.replace(url, `new URL("./${worker.replace(/ts$/, "js")}"`);
    }
    await Deno.writeTextFile(join(folder, name), code);
  }
  if (unresolved.size > 0) throw new Error(`nothing in the bundle starts ${[...unresolved]}`);
  await Deno.writeTextFile(join(folder, "NOTICES"), await notices("main.ts"));
}

/** Writes the library's declarations, in the form that Node's resolution expects. */
async function declare(folder: string): Promise<void> {
  await run(Deno.execPath(), [
    "transpile",
    "--quiet",
    "--declaration",
    "--outdir",
    folder,
    "mod.ts",
  ]);
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const path = join(folder, name);
    if (name.endsWith(".js")) await Deno.remove(path);
    if (!name.endsWith(".d.ts")) continue;
    const text = (await Deno.readTextFile(path)).replace(/^\/\/\/ <amd-module.*\n/, "")
      .replaceAll('.ts"', '.js"').replaceAll("@lexmst/lexmst", "lexmst");
    await Deno.writeTextFile(path, text);
  }
}

if (import.meta.main) {
  const folder = join(ROOT, "dist", "npm");
  await bundle(folder);
  await declare(join(folder, "types"));
}
