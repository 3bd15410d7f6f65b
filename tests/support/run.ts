import { fileURLToPath } from "node:url";
import { InputError, readAndSolve } from "../../mod.ts";
import { assert } from "./assert.ts";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

/** Runs a program to its end, and returns its exit code and its output as text. */
export async function execute(program, args, { input = "", cwd = ROOT, ...options } = {}) {
  const child = new Deno.Command(program, {
    args,
    cwd,
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
    ...options,
  }).spawn();
  // A program that stops early never takes all its input.
  const writing = new Blob([input]).stream().pipeTo(child.stdin).catch(() => {});
  const { code, stdout, stderr } = await child.output();
  await writing;
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Deno's own arguments for running the command line. */
export function denoRun(permissions = ["-R"]) {
  return ["run", "--quiet", "--no-prompt", ...permissions, `${ROOT}main.ts`];
}

/** A shell script that stands for an installed `lexmst`. */
export const LAUNCHER = `#!/bin/sh\nexec '${
  [Deno.execPath(), ...denoRun(["-RW"])].join("' '")
}' "$@"\n`;

export function lexmst(args, { permissions, ...options } = {}) {
  return execute(Deno.execPath(), [...denoRun(permissions), ...args], options);
}

/** Does some work with a new folder, given a function from names to paths in it. */
export async function inFolder(files, work) {
  const folder = await Deno.makeTempDir({ prefix: "lexmst-test-" });
  const path = (name = "") => `${folder}/${name}`;
  try {
    for (const [name, text] of Object.entries(files)) await Deno.writeTextFile(path(name), text);
    return await work(path);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** Registers a test that needs something from outside, and says so if it must be skipped. */
export function testWith(isAvailable, what, name, test) {
  Deno.test(
    isAvailable ? name : `${name} (skipped: needs ${what})`,
    { ignore: !isAvailable },
    test,
  );
}

export function succeeds(program, ...args) {
  try {
    return new Deno.Command(program, { args }).outputSync().success;
  } catch {
    return false;
  }
}

/** A Python that has a module, if there is one. */
export function pythonWith(module) {
  return ["python3", "/usr/bin/python3"].find((python) =>
    succeeds(python, "-c", `import ${module}`)
  );
}

/** Reads and solves some content: each tree as `u-v:w u-v:w`, joined by `|`, and the warnings. */
export async function solved(content, options = {}) {
  const warnings = [];
  const trees = await readAndSolve(content, {
    ...options,
    onWarning: (message) => warnings.push(message),
  });
  const text = trees.map(({ edges }) =>
    edges.map((e) => `${e.source}-${e.target}:${e.weight}`).join(" ")
  ).join("|");
  return { text, trees, warnings };
}

/** Registers a test for each `name: [content, tree, warning?, options?]`. */
export function testReadings(subject, readings) {
  for (const [name, [content, expected, warning, options]] of Object.entries(readings)) {
    Deno.test(`${subject} reads ${name}`, async () => {
      const { text, warnings } = await solved(content, options);
      assert.equal(text, expected);
      if (warning) assert.match(warnings.join("\n"), warning);
      else assert.deepEqual(warnings, []);
    });
  }
}

/** Registers a test for each `name: [content, message, options?]`. */
export function testRefusals(subject, refusals) {
  for (const [name, [content, message, options]] of Object.entries(refusals)) {
    Deno.test(`${subject} refuses ${name}`, () =>
      assert.rejects(solved(content, options), (error) => {
        assert.ok(error instanceof InputError, error);
        assert.match(error.message, message);
        return true;
      }));
  }
}
