#!/usr/bin/env node
/** The `lexmst` command of the npm package: runs the program under Deno. */
import { spawn } from "node:child_process";
import { existsSync, fstatSync, realpathSync } from "node:fs";
import process from "node:process";
import { isatty } from "node:tty";
import { fileURLToPath } from "node:url";
import { denoPath } from "./runtime.js";

// A tarball holds the bundle. An install from git holds only the source.
const program = ["../../dist/npm/main.js", "../../main.ts"]
  .map((path) => fileURLToPath(new URL(path, import.meta.url))).find(existsSync);
const flags = [
  "--allow-read",
  "--allow-write",
  "--no-prompt",
  "--no-config",
  "--no-lock",
  "--quiet",
  // With leave to read, Deno need not look at every module of the bundle on each start.
  ...program.endsWith(".js") ? ["--unstable-lazy-dynamic-imports"] : [],
];
const stdio = ["inherit", "inherit", "inherit"];
const args = process.argv.slice(2).map((arg) =>
  arg.replace(/(?<=^|=|^-\w)\/(?:dev|proc\/self)\/fd\/(\d+)$/, passOn)
);

/** Node closes inherited descriptors for its children, and Deno opens only a pipe by its number. */
function passOn(path, descriptor) {
  try {
    const isFile = fstatSync(Number(descriptor)).isFile();
    if (descriptor > 2) stdio[descriptor] = Number(descriptor);
    return isFile ? realpathSync(path) : path;
  } catch {
    return path;
  }
}

// Node forgets that `nohup` had it ignore hang-ups. But `nohup` also leaves it no terminal.
const outlivesHangUp = process.platform !== "win32" && !isatty(1) && !isatty(2);
const command = [
  ...outlivesHangUp ? ["/bin/sh", "-c", 'trap "" HUP; exec "$@"', "lexmst"] : [],
  ...[denoPath() ?? "deno", "run", ...flags, program, ...args],
];
const child = spawn(command[0], command.slice(1), {
  stdio: Array.from(stdio, (stream) => stream ?? "ignore"),
  // Deno refuses TypeScript in a folder that it takes for an npm package.
  // Large pages make fresh memory cheaper.
  env: {
    GLIBC_TUNABLES: "glibc.malloc.hugetlb=1",
    ...process.env,
    DENO_NO_PACKAGE_JSON: "1",
    DENO_NO_UPDATE_CHECK: "1",
  },
});

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => child.kill(signal));

function cannotStart(message) {
  console.error(
    `lexmst: error: cannot start Deno (${message}); reinstall without --omit=optional, or install Deno`,
  );
  process.exit(2);
}

child.on("error", ({ message }) => cannotStart(message));
child.on("exit", (code, signal) => {
  // The shell's way of saying so.
  if (code === 126 || code === 127) cannotStart("it was not found");
  if (signal === null) process.exit(code);
  // Dying of the same signal tells the shell what happened.
  process.removeAllListeners(signal);
  process.kill(process.pid, signal);
});
