/**
 * Builds `dist/npm` before `npm publish`. After `npm pack` it builds that, then packs again.
 *
 * The usual `prepare` or `prepack` script cannot be used: either one makes `npm install -g` from git
 * install a link to a temporary clone, which npm then deletes.
 */
import { spawnSync } from "node:child_process";
import process from "node:process";
import { readFileSync } from "node:fs";
import { denoPath } from "./runtime.js";

const { npm_command, npm_config_dry_run, npm_execpath, npm_lifecycle_event } = process.env;

function run(program, args) {
  // Standard output belongs to the npm that started this.
  const { status } = spawnSync(program, args, { stdio: ["ignore", "ignore", "inherit"] });
  if (status !== 0) process.exit(status ?? 1);
}

function npm(...args) {
  run(process.execPath, [npm_execpath, ...args]);
}

function build() {
  const args = ["run", "-A", "--quiet", "tools/build/bundle.ts"];
  const { deno } = JSON.parse(readFileSync("package.json", "utf8")).optionalDependencies;
  if (denoPath()) run(denoPath(), args);
  else npm("exec", "--yes", "--dry-run=false", "--", `deno@${deno}`, ...args);
}

if (npm_lifecycle_event === "prepublishOnly") build();
else if (npm_command === "pack" && npm_config_dry_run !== "true") {
  build();
  npm("pack", "--ignore-scripts", "--loglevel=error");
}
