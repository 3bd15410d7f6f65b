/**
 * Builds one executable file from the bundled program and the running Deno, downloading no runtime.
 */
import { createHash } from "node:crypto";
import { readdirSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { bundle } from "./bundle.ts";
import { removeIfPresent, ROOT, run } from "./tools.ts";

const OFFSET_MARK = "@OFFSET@";

async function hashOf(folder: string): Promise<string> {
  const hash = createHash("sha256");
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    const path = join(folder, name);
    if (Deno.statSync(path).isFile) hash.update(`${name}\0`).update(await Deno.readFile(path));
  }
  return hash.digest("hex").slice(0, 32);
}

if (Deno.build.os === "windows") {
  throw new Error("this build is for Linux and macOS; use `deno task compile`");
}
const output = Deno.args[0] ? resolve(Deno.args[0]) : join(ROOT, "dist", "lexmst");
const stage = await Deno.makeTempDir({ prefix: "lexmst-build-" });
try {
  const app = join(stage, "app");
  await bundle(app);
  await Deno.copyFile(Deno.execPath(), join(app, "deno"));
  await Deno.chmod(join(app, "deno"), 0o755);
  await run("tar", ["-czf", join(stage, "app.tgz"), "-C", stage, "app"]);

  const template = await Deno.readTextFile(new URL("self_extract.sh", import.meta.url));
  const header = template.replace("@HASH@", await hashOf(app));
  await Deno.mkdir(dirname(output), { recursive: true });
  await Deno.remove(output).catch(() => {});
  // Padding the number to the mark's width keeps the header's length, which the number gives.
  const offset = String(header.length + 1).padEnd(OFFSET_MARK.length);
  await Deno.writeTextFile(output, header.replace(OFFSET_MARK, offset), { mode: 0o755 });
  await Deno.writeFile(output, await Deno.readFile(join(stage, "app.tgz")), { append: true });
  console.log(`${output}: ${Math.round(Deno.statSync(output).size / 2 ** 20)} MiB`);
} finally {
  await removeIfPresent(stage);
}
