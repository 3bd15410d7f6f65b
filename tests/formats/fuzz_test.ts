import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { InputError, minimumSpanningTree, writeTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { randomBelow } from "../support/graphs.ts";
import { solved } from "../support/run.ts";

const tree = minimumSpanningTree([["a", "b", 2.5], ["b", 7, 1]]);
const SEEDS = [
  'WKT,id,length\n"LINESTRING (0 0,3 0)",1,3\n"MULTILINESTRING ((3 0,3 4),(3 4,5 5))",2,4\n',
  "name,geom\na,POINT (1.125 2)\nb,SRID=4326;POINT (3 4)\n",
  "from,to,x1,y1,x2,y2\na,b,0,0,3,4\nb,c,3,4,5,5\n",
  '{"type":"Feature","properties":{"km":2},"geometry":{"type":"LineString","coordinates":[[0,0],[1,2]]}}',
  "A: B(5), C(9)\nB: A(5), C(3)\nC: A(9), B(3)\n",
  '{"A":{"B":{"weight":5}},"B":[["A",5],["C",3]]}',
  "2\n3\n0 2 3\n2 0 5\n3 5 0\n2\n0 0\n0 0\n",
  "4 3\n1 2 1\n1 3 1\n1 4 2\n2 1\n1 2 5\n",
  '\ufeffQuotes;;\r\nFrom;To;Cost\r\n"Zü;rich";Genève;12,5\r\nGenève;Bern;3\r\n',
  ",a,b,c\na,0,0,2\nb,0,0,4\nc,2,4,0\n",
  "4\na 0 1\n  9 9\nb 1 0\n  2 9\nc 9 2\n  0 3\nd 9 9\n  3 0\n",
  "0\n1 0\n2 3 0\n4 5 6 0\n",
  "c x\np sp 3 2\na 1 2 5\na 2 3 4\n",
  "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 3 4\n",
  "%%MatrixMarket matrix array real symmetric\n2 2\n1\n5\n1\n",
  "NAME: t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: GEO\nNODE_COORD_SECTION\n1 0 0\n2 1.5 2\n3 4 4\nEOF\n",
  "NAME: t\nDIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n1 2 3\n",
  '[[1,2,5],[2,3,{"weight":4}]]',
  await writeTree(tree, "json"),
  await writeTree(tree, "graphml"),
].map((text) => Buffer.from(text));
const INSERTS = [
  "\n",
  "\r",
  " ",
  "\t",
  ",",
  ";",
  '"',
  "#",
  "-",
  "0",
  "9",
  "99999999999",
  "1e400",
  "NA",
  "null",
  "[]",
  "{}",
  "<",
  "&",
  "\0",
  "é",
  ".",
];

function mutate(bytes, below) {
  const at = below(bytes.length + 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  return Buffer.concat(
    [
      [before],
      [before, after.subarray(1 + below(6))],
      [before, Buffer.from(INSERTS[below(INSERTS.length)]), after.subarray(below(2))],
      [before, Uint8Array.of(below(256)), after.subarray(1)],
      [before, after.subarray(0, below(20)), after],
    ][below(5)],
  );
}

Deno.test("a mutated input gives a tree or an input error", async () => {
  const below = randomBelow(Number(Deno.env.get("FUZZ_SEED") ?? 1861));
  const outcomes = { trees: 0, errors: 0 };
  for (let run = 0; run < Number(Deno.env.get("FUZZ_RUNS") ?? 2000); run++) {
    let bytes = SEEDS[run % SEEDS.length];
    if (below(40) === 0) bytes = gzipSync(bytes);
    for (let count = 1 + below(3); count > 0; count--) bytes = mutate(bytes, below);
    // Long enough for the kernel.
    if (below(4) === 0) bytes = Buffer.concat([bytes, Buffer.from(" ".repeat(5000))]);
    const from = below(6) === 0
      ? ["matrix", "edge-list", "matrix-cases", "tsplib", "dimacs", "json"][below(6)]
      : undefined;
    await solved(bytes, { from }).then(() => outcomes.trees++, (error) => {
      assert.ok(
        error instanceof InputError,
        `${error.stack}\n${from} ${JSON.stringify(bytes.toString("latin1").trimEnd())}`,
      );
      outcomes.errors++;
    });
  }
  assert.ok(outcomes.trees > 100 && outcomes.errors > 100);
});
