/** Builds `dist/npm` for `npm pack`, and for an install from git. */
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import process from "node:process";
import { denoPath } from "./runtime.js";

const { optionalDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
const build = ["run", "-A", "--quiet", "scripts/bundle.ts"];
const deno = denoPath();
// Standard output belongs to npm. A fresh clone has no dependencies yet, so npm fetches Deno then.
const stdio = ["ignore", 2, 2];
const { status } = deno ? spawnSync(deno, build, { stdio }) : spawnSync(
  process.execPath,
  [
    process.env.npm_execpath,
    "exec",
    "--yes",
    "--global=false",
    "--dry-run=false",
    "--",
    `deno@${optionalDependencies.deno}`,
    ...build,
  ],
  { stdio },
);
process.exit(status ?? 1);
