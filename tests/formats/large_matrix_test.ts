/** The two short cuts for matrices, against a textbook Kruskal: sifting large ones, and squares. */
import { assert } from "../support/assert.ts";
import { asRows, randomBelow, triples } from "../support/graphs.ts";
import { plainKruskal } from "../support/oracle.ts";
import { lexmst, solved } from "../support/run.ts";

function symmetric(size, weightOf) {
  const rows = Array.from({ length: size }, () => new Array(size).fill(0));
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < u; v++) rows[u][v] = rows[v][u] = weightOf(u, v);
  }
  return rows;
}

const edgesOf = (rows) =>
  rows.flatMap((row, u) => row.flatMap((w, v) => v > u && w !== 0 ? [[u + 1, v + 1, w]] : []));

const SIZE = 1030;
const below = randomBelow(7);
const MATRICES = {
  "spread weights and gaps": () => symmetric(SIZE, () => below(5) ? 1 + below(900) : 0),
  "clusters, ties and negatives": () =>
    symmetric(SIZE, (u, v) => u % 7 === v % 7 ? below(40) - 3.5 : 50 + below(3)),
};

for (const [name, make] of Object.entries(MATRICES)) {
  Deno.test(`a large matrix with ${name} gives its tree, bare or labelled`, async () => {
    const rows = make();
    const labels = rows.map((_, u) => u + 1);
    const labelled = asRows([["", ...labels], ...rows.map((row, u) => [u + 1, ...row])], ",");
    for (const [text, maximum] of [[asRows(rows), false], [labelled, true]]) {
      const { trees, warnings } = await solved(text, { zero: "no-edge", maximum });
      assert.ok(String(triples(trees[0])) === String(plainKruskal(edgesOf(rows), { maximum })));
      assert.deepEqual(warnings, []);
    }
  });
}

Deno.test("one cell out of a million that breaks symmetry is noticed", async () => {
  const rows = symmetric(SIZE, () => 100 + below(800));
  for (const [u, v, change] of [[700, 3, 1], [5, 1000, 0.5], [1029, 1028, -99]]) {
    const text = asRows(rows.with(u, rows[u].with(v, rows[u][v] + change)));
    assert.match((await solved(text)).warnings.join(), /not symmetric/);
  }
});

Deno.test("a judge's cases give their forests, whichever way each is read", async () => {
  const cases = Array.from({ length: 400 }, (_, i) => {
    const least = i % 10 === 0 ? -3 : 0;
    return symmetric(1 + below(i % 50 ? 7 : 60), () => 2 * (least + below(4)));
  });
  const input = `${cases.length}\n${
    cases.map((rows) => `${rows.length}\n${asRows(rows)}`).join("")
  }`;
  for (const flags of [[], ["--maximum"], ["--algorithm", "prim"]]) {
    const { stdout } = await lexmst(["--from", "matrix-cases", "--to", "json", ...flags], {
      input,
    });
    assert.deepEqual(
      stdout.trim().split("\n").map((line) => triples(JSON.parse(line))),
      cases.map((rows) => plainKruskal(edgesOf(rows), { maximum: flags[0] === "--maximum" })),
    );
  }
});
