import { assert } from "../support/assert.ts";
import { execute, inFolder, LAUNCHER, lexmst, succeeds, testWith } from "../support/run.ts";

/** What a command shows on a terminal of its own. */
const shown = (files, command) =>
  inFolder({ ...files, lexmst: LAUNCHER }, async (path) => {
    const { stdout } = await execute("script", ["-qec", `sh lexmst ${command}`, "/dev/null"], {
      cwd: path(),
    });
    return stdout.replaceAll("\r\n", "\n");
  });
const terminalTest = (name, test) =>
  testWith(succeeds("script", "--version"), "util-linux's script", name, test);

terminalTest("a terminal gets the tree in aligned columns, unless a format is named", async () => {
  const files = { graph: "from,to,cost\nNew York,東京,10.5\nNew York,Zürich,7\n" };
  assert.equal(await shown(files, "-q graph"), "New York  Zürich   7\nNew York  東京    10.5\n");
  assert.equal(
    await shown(files, "-q graph --to edges"),
    "New York\tZürich\t7\nNew York\t東京\t10.5\n",
  );
});

terminalTest("a terminal gets each other tree by how it differs from the first", async () => {
  assert.equal(
    await shown({ graph: "a b 1\na c 1\nb c 1\n" }, "all -q graph --limit 3"),
    "Tree 1, the canonical one\n  has     a – b (1), a – c (1)\n" +
      "Tree 2, against tree 1\n  lacks   a – c (1)\n  has     b – c (1)\n" +
      "Tree 3, against tree 1\n  lacks   a – b (1)\n  has     b – c (1)\n",
  );
});

Deno.test("verify says when its files are swapped, and only then", () =>
  inFolder(
    { graph: "1 2 1\n2 3 1\n1 3 5\n", tree: "1 2 1\n2 3 1\n", wrong: "1 2 1\n1 3 5\n" },
    async (path) => {
      const run = (...names) => lexmst(["verify", ...names.map((name) => path(name))]);
      assert.match((await run("tree", "graph")).stderr, /swapped/);
      for (const names of [["graph", "wrong"], ["graph", "tree"]]) {
        assert.doesNotMatch((await run(...names)).stderr, /swapped/);
      }
    },
  ));

Deno.test("clusters takes several cuts, in the order given", async () => {
  const run = async (...flags) =>
    await lexmst(["clusters", "--cut", ...flags], { input: "a b 5\nb c 20\n" });
  assert.equal((await run("25,1,5")).stdout, "a\t1\t1\t1\nb\t1\t2\t1\nc\t1\t3\t2\n");
  assert.deepEqual(
    (await run("25,1", "-t", "json")).stdout.trim().split("\n").map((line) =>
      JSON.parse(line).count
    ),
    [1, 3],
  );
  for (const bad of ["1,000", "5,", "x,5"]) assert.equal((await run(bad)).code, 2);
});
