import { readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { assert } from "./support/assert.ts";
import { execute, inFolder, ROOT } from "./support/run.ts";

const LAYERS = ["cli", "library", "pipeline", "formats", "analysis", "algorithms", "graph"];

const sourcesOf = (layer) =>
  readdirSync(ROOT + layer, { recursive: true }).filter((name) => name.endsWith(".ts"))
    .map((name) => [join(layer, name), Deno.readTextFileSync(join(ROOT, layer, name))]);

Deno.test("imports point down the layers, and only the command line uses Deno's own API", () => {
  for (const [depth, layer] of LAYERS.entries()) {
    for (const [file, text] of sourcesOf(layer)) {
      for (const [, path] of text.matchAll(/(?:from |import\()"(\.[^"]*\.ts)"/g)) {
        assert.ok(
          LAYERS.indexOf(join(dirname(file), path).split("/")[0]) >= depth,
          `${file} imports ${path}`,
        );
      }
      if (layer !== "cli") assert.doesNotMatch(text, /\bDeno\.\w/, file);
    }
  }
});

Deno.test("the library needs no permissions, and exports only what it promises", () =>
  inFolder({
    "use.ts": `import * as lexmst from ${JSON.stringify(new URL("../mod.ts", import.meta.url))};
      const [tree] = await lexmst.readAndSolve("a b 1\\n".repeat(2000));
      await lexmst.readGraphs(await lexmst.writeTree(tree, "graphml"));
      await lexmst.writeTree(tree, "html");
      console.log(Object.keys(lexmst).join(" "));`,
  }, async (path) => {
    const { stdout, stderr } = await execute(Deno.execPath(), ["run", "--no-prompt", "use.ts"], {
      cwd: path(),
    });
    assert.equal(
      stdout,
      "InputError allMinimumTrees explainGraph findClusters minimumSpanningTree readAndSolve readGraphs registerPlugin verifyTree writeTree\n",
      stderr,
    );
  }));
