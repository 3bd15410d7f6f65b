import type * as zlib from "node:zlib";

/** Deno's or Node's zlib. A browser has none, and a bundler must not be asked to find it. */
export function runtimeZlib(): typeof zlib | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): unknown } };
  return process?.getBuiltinModule?.("node:zlib") as typeof zlib | undefined;
}
