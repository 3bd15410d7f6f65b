/** Compiles the scanner's WebAssembly kernel into `binary.ts`. With `--check`, only compares. */

import asc from "npm:assemblyscript@0.28.20/asc";
import { MAX_ROW_BYTES } from "../diagnostics/limits.ts";

const FOLDER = new URL("../formats/text/kernel/", import.meta.url);
const PAGE_BYTES = 1 << 16;
/** The largest block, and room for the tables below it. Growing would detach every view. */
const PAGES = (MAX_ROW_BYTES + 3 * 2 ** 20) / PAGE_BYTES;

async function compile(): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([
    "rows.as.ts",
    "--outFile",
    "kernel.wasm",
    "--runtime",
    "stub",
    "--enable",
    "simd",
    "--optimizeLevel",
    "3",
    "--noAssert",
    "--converge",
    "--use",
    "abort=",
    "--initialMemory",
    String(PAGES),
    "--maximumMemory",
    String(PAGES),
  ], {
    readFile: (name: string) => Deno.readTextFile(new URL(name, FOLDER)).catch(() => null),
    writeFile: (_: string, contents: Uint8Array | string) => void (binary = contents as Uint8Array),
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(`${error?.message}\n${stderr}`);
  return binary;
}

const source = "// Generated from the .as.ts files by `deno task kernel`. Do not edit.\n" +
  `export const BINARY: string =\n  "${(await compile()).toBase64()}";\n`;
const target = new URL("binary.ts", FOLDER);
if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, source);
else if (await Deno.readTextFile(target) !== source) {
  console.error("formats/text/kernel/binary.ts is out of date; run `deno task kernel`");
  Deno.exit(1);
}
