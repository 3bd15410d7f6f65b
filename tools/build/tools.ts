/** What the build scripts share. */
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT: string = fileURLToPath(new URL("../../", import.meta.url));

/** Modules that are started by URL, which no import leads to. */
export const WORKERS: readonly string[] = [
  "cli/workers/reading_worker.ts",
  "cli/workers/search_worker.ts",
  "cli/workers/progress_worker.ts",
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

/** The name, version, licence and author of each library that a module needs, with the licences' texts. */
export async function notices(entry: string, wanted = /^[^@]|^@(?!types)/): Promise<string> {
  const info = await new Deno.Command(Deno.execPath(), {
    args: ["info", "--json", entry],
    cwd: ROOT,
  }).output();
  const { npmPackages } = JSON.parse(new TextDecoder().decode(info.stdout));
  const byText = new Map<string, string>();
  for (const [id, { localPath }] of Object.entries<{ localPath: string }>(npmPackages).sort()) {
    if (!wanted.test(id)) continue;
    const { license, author } = JSON.parse(
      await Deno.readTextFile(join(localPath, "package.json")),
    );
    const file = [...Deno.readDirSync(localPath)].find(({ name }) => /^licen[sc]e/i.test(name));
    const text = file ? await Deno.readTextFile(join(localPath, file.name)) : "";
    byText.set(
      text,
      `${byText.get(text) ?? ""}${id}, ${license}${
        author ? `, by ${author.name ?? author}` : ""
      }\n`,
    );
  }
  return [...byText].map(([text, users]) => `${users}\n${text}\n`).join("");
}
