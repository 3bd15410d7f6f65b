#!/usr/bin/env node
/** The `lexmst` command of the npm package: runs the bundled program under Deno. */
import { spawn } from "node:child_process";
import process from "node:process";
import { fileURLToPath } from "node:url";
import { denoPath } from "./runtime.js";

const program = fileURLToPath(new URL("../dist/npm/main.js", import.meta.url));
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
  env: { ...process.env, DENO_NO_UPDATE_CHECK: "1" },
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
