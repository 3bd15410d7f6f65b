/** Compiles each WebAssembly kernel into the `binary.ts` beside it. With `--check`, only compares. */

import asc from "npm:assemblyscript@0.28.20/asc";
import { MAX_ROW_BYTES } from "../../core/limits.ts";
import { PAGE_BYTES } from "../../core/kernel_loader.ts";

/** The largest block, and room for the tables below it. Growing would detach every view. */
const SCANNER_PAGES = (MAX_ROW_BYTES + 3 * 2 ** 20) / PAGE_BYTES;
const SHARED =
  "--enable threads --importMemory --sharedMemory --noExportMemory --maximumMemory 65536";
// An access costs one bounds check less if its fixed offset is within the initial memory.
const KERNELS = {
  "formats/text/kernel/":
    `rows.as.ts --initialMemory ${SCANNER_PAGES} --maximumMemory ${SCANNER_PAGES}`,
  "algorithms/fast/kernel/": "entry.as.ts --initialMemory 48 --maximumMemory 65536",
  "core/labels/": `table.as.ts --initialMemory 40 ${SHARED}`,
  "algorithms/rows/kernel/": `entry.as.ts ${SHARED}`,
};
const COMMON =
  "--outFile kernel.wasm --runtime stub --enable simd --optimizeLevel 3 --noAssert --converge --use abort=";

async function compile(folder: URL, options: string): Promise<Uint8Array> {
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main(`${options} ${COMMON}`.split(" "), {
    readFile: (name: string) => Deno.readTextFile(new URL(name, folder)).catch(() => null),
    writeFile: (_: string, contents: Uint8Array | string) => void (binary = contents as Uint8Array),
    listFiles: () => [],
  });
  if (error || !binary) throw new Error(`${error?.message}\n${stderr}`);
  return binary;
}

for (const [path, options] of Object.entries(KERNELS)) {
  const folder = new URL(`../../${path}`, import.meta.url);
  const source = "// Generated from the .as.ts files by `deno task kernel`. Do not edit.\n" +
    `export const BINARY: string =\n  "${(await compile(folder, options)).toBase64()}";\n`;
  const target = new URL("binary.ts", folder);
  if (!Deno.args.includes("--check")) await Deno.writeTextFile(target, source);
  else if (await Deno.readTextFile(target) !== source) {
    console.error(`${path}binary.ts is out of date; run \`deno task kernel\``);
    Deno.exit(1);
  }
}
