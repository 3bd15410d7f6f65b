import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import process from "node:process";

/**
 * The Deno binary that the `deno` package brought. Its install script would only copy that from the
 * platform's own package, and npm may not have run it, so this looks there directly.
 */
export function denoPath() {
  const { platform, arch } = process;
  const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;
  try {
    const fromDeno = createRequire(createRequire(import.meta.url).resolve("deno/package.json"));
    const folder = dirname(fromDeno.resolve(`${name}/package.json`));
    const path = join(folder, platform === "win32" ? "deno.exe" : "deno");
    return existsSync(path) ? path : undefined;
  } catch {
    return undefined;
  }
}
