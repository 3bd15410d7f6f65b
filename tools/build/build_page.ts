/** Bundles each page's script into the `bundle.ts` beside it. With `--check`, only compares. */
import { join } from "node:path";
import { notices, ROOT } from "./tools.ts";

for (const entry of ["formats/writers/page/main.ts", "formats/writers/player/main.ts"]) {
  const { success, stdout } = await new Deno.Command(Deno.execPath(), {
    args: ["bundle", "--quiet", "--minify", "--platform=browser", "--format=iife", entry],
    cwd: ROOT,
    stderr: "inherit",
  }).output();
  if (!success) Deno.exit(1);

  // The libraries' licences ask to go with every copy, and so with every page.
  const licences = await notices(entry, /^d3-|^internmap/);
  const script = `${licences && `/*\n${licences}*/\n`}${new TextDecoder().decode(stdout)}`;
  if (/<\/script|<!--/i.test(script)) throw new Error("the script would end its own element");
  const source = "// Generated from main.ts by `deno task page`. Do not edit.\n" +
    `// deno-fmt-ignore-file\nexport const PAGE_SCRIPT: string = ${JSON.stringify(script)};\n`;
  const target = join(ROOT, entry, "../bundle.ts");
  if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, source);
  else if (await Deno.readTextFile(target) !== source) {
    console.error(`the bundle of ${entry} is out of date; run \`deno task page\``);
    Deno.exit(1);
  }
}
