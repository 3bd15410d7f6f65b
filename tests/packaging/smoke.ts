/** What every installed `lexmst` must do. As a script, it takes the path of one. */
import { assert } from "../support/assert.ts";
import { execute, inFolder, ROOT } from "../support/run.ts";

const example = (name) => Deno.readTextFileSync(`${ROOT}examples/${name}`);

export function smokeTest(command, options = {}) {
  const files = {
    "judge.txt": example("connect-them.txt"),
    "a plugin.ts": example("reverse_delete.ts"),
  };
  return inFolder(files, async (path) => {
    const run = async (args, input) => {
      const result = await execute(command, args, { ...options, cwd: path(), input });
      assert.equal(result.code, 0, result.stderr);
      return result;
    };
    assert.equal((await run(["judge.txt"])).stdout, "1 2 1 3\n-1\n");
    assert.equal(
      (await run(["--plugin", "a plugin.ts", "-a", "reverse-delete", "judge.txt"])).stdout,
      "1 2 1 3\n-1\n",
    );

    await run(["-o", "tree.graphml"], "a b 2\nb c 1\na c 2\n");
    assert.equal((await run(["tree.graphml"])).stdout, "a\tb\t2\nb\tc\t1\n");
    assert.match((await run(["tree.graphml", "--to", "svg"])).stdout, /<svg/);
    await run(["tree.graphml", "-o", "tree.dot"]);
    for (
      const file of [
        "tree.dot",
        ...["xlsx", "parquet"].map((kind) => `${ROOT}tests/packaging/roads.${kind}`),
      ]
    ) {
      assert.equal((await run([file])).stdout, "a\tb\t2\nb\tc\t1\n");
    }
    assert.match((await run(["--to", "html"], example("towns.csv"))).stdout, /50 km[^]*d3-zoom@/);

    await run(["generate", "sparse", "200000", "6000000", "-o", "large.txt"]);
    const [one, two] = [
      await run(["large.txt", "--threads", "1"]),
      await run(["large.txt", "--threads", "2"]),
    ];
    assert.ok(one.stdout.length > 1e6 && one.stdout === two.stdout);
    assert.match(two.stderr, /on 2 threads/);

    assert.equal(
      (await execute(command, [], { ...options, cwd: path(), input: "1 2 x y\n" })).code,
      2,
    );
  });
}

if (import.meta.main) {
  await smokeTest(await Deno.realPath(Deno.args[0]));
  console.log(`${Deno.args[0]} works`);
}
