/** What the build scripts share. */
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../", import.meta.url));

/** Modules that are started by URL, which no import leads to. */
export const WORKERS: readonly string[] = [
  "cli/threads/reading_worker.ts",
  "cli/threads/search_worker.ts",
  "cli/progress_worker.ts",
];

/** Runs a program in the project's folder, and throws if it fails. */
export async function run(program: string, args: string[]): Promise<void> {
  const { success } = await new Deno.Command(program, { args, cwd: ROOT }).spawn().status;
  if (!success) throw new Error(`${program} ${args[0]} failed`);
}

export async function removeIfPresent(path: string): Promise<void> {
  await Deno.remove(path, { recursive: true }).catch((error) => {
    if (!(error instanceof Deno.errors.NotFound)) throw error;
  });
}
