#!/usr/bin/env node
/** The `lexmst` command of the npm package: runs the program under Deno. */
import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { denoPath } from "./runtime.js";

// A tarball holds the bundle. An install from git holds only the source.
const program = ["../dist/npm/main.js", "../main.ts"]
  .map((path) => fileURLToPath(new URL(path, import.meta.url))).find(existsSync);
const flags = [
  "--allow-read",
  "--allow-write",
  "--no-prompt",
  "--no-config",
  "--no-lock",
  "--quiet",
];
const child = spawn(denoPath() ?? "deno", ["run", ...flags, program, ...process.argv.slice(2)], {
  stdio: "inherit",
  // Deno refuses TypeScript in a folder that it takes for an npm package.
  env: { ...process.env, DENO_NO_PACKAGE_JSON: "1", DENO_NO_UPDATE_CHECK: "1" },
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));
child.on("error", ({ message }) => {
  console.error(
    `lexmst: error: cannot start Deno (${message}); reinstall without --omit=optional, or install Deno`,
  );
  process.exit(2);
});
child.on("exit", (code, signal) => {
  if (signal === null) process.exit(code);
  // Dying of the same signal tells the shell what happened.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
