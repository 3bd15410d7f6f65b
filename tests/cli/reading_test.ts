import { assert } from "../support/assert.ts";
import { inFolder, lexmst } from "../support/run.ts";

Deno.test("the summary says how the input was read", async () => {
  const { stderr } = await lexmst([], { input: "id,from,to,km\n1,a,b,5\n" });
  assert.match(stderr, /^edge list: "from" to "to", weight "km"; not used: "id"\n/);
});

Deno.test("inspect's flags give the same tree, and no doubt", async () => {
  const inputs = [
    "Survey\nA B 5 km\nB C 3 m\n#x C 1 m\nTotal - 9 m\n",
    ",a,b,c,Sum\na,1,0,0.1,1.1\nb,0,1,0.5,1.5\nc,0.1,0.5,1,1.6\n",
    '[{"from":"a","to":"b","year":2001}]',
    "3 2\n1 2\n2 3\n",
  ];
  for (const input of inputs) {
    const { doubts, flags } = JSON.parse(
      (await lexmst(["inspect", "--to", "json"], { input })).stdout,
    );
    assert.ok(doubts.length > 0, input);
    const fixed = await lexmst(["-q", "--strict", ...flags], { input });
    assert.deepEqual(fixed, { code: 0, stdout: (await lexmst([], { input })).stdout, stderr: "" });
  }
});

Deno.test("--merge keeps a shard that looks like counts, and doubts a mix of weights and none", () =>
  inFolder({ pair: "9 0\n", pairs: "0 1\n1 2\n", weighted: "2 3 5\n" }, async (path) => {
    const merged = (...names) => lexmst(["-q", "--merge", ...names.map(path)]);
    assert.deepEqual(await merged("pairs", "pair"), {
      code: 0,
      stdout: "0\t1\t1\n0\t9\t1\n1\t2\t1\n",
      stderr: "",
    });
    assert.match(
      (await merged("pairs", "weighted")).stderr,
      /weighted: this input has weights.*--weight none/,
    );
  }));
