/** One table behind every source: the same cells give the same tree, and none costs more than its size. */
import { readDataPage } from "npm:hyparquet@1.33.0/src/datapage.js";
import { readFullPage } from "../../formats/tables/parquet_full_page.ts";
import { shortestSingle, shortestSingles } from "../../formats/tables/bytes.ts";
import { assert } from "../support/assert.ts";
import { npyOf, parquet, workbook } from "../support/containers.ts";
import { asRows, randomBelow, randomEdges } from "../support/graphs.ts";
import { inFolder, lexmst, solved, testReadings, testRefusals } from "../support/run.ts";

const columnsOf = (names, rows, types) =>
  Object.fromEntries(names.map((name, at) => [name, [types[at], rows.map((row) => row[at])]]));
const cell = (value) =>
  typeof value === "string"
    ? `<c t="inlineStr"><is><t>${value}</t></is></c>`
    : value === null
    ? "<c/>"
    : `<c><v>${value}</v></c>`;
const sheetOf = (rows) => rows.map((row) => `<row>${row.map(cell).join("")}</row>`).join("");

function* sourcesOf(names, rows, types) {
  const records = rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
  yield JSON.stringify(records);
  yield records.map((record) => JSON.stringify(record)).join("\n");
  yield workbook({ A: sheetOf([names, ...rows]) });
  const columns = columnsOf(names, rows, types);
  for (const pageSize of [200, 2 ** 20]) yield parquet(columns, { pageSize, rowGroupSize: 170 });
}

Deno.test("edges, points and profiles give one tree from every source, by every path", async () => {
  for (let seed = 1; seed <= 6; seed++) {
    const below = randomBelow(seed);
    const name = (id) => seed % 2 ? id : `v${id}`;
    const end = seed % 2 ? "INT32" : "STRING";
    const edges = randomEdges(seed, 60, 400, () => below(50) || seed < 3 ? below(9) / 4 : null)
      .map(([u, v, weight]) => [name(u), name(v), weight]);
    const samples = (count, value) =>
      Array.from({ length: 30 }, (_, row) => [`s${row}`, ...Array.from({ length: count }, value)]);
    for (
      const [names, rows, types] of [
        [["from", "to", "cost"], edges, [end, end, "DOUBLE"]],
        [["name", "x", "y"], samples(2, () => below(20) / 2), ["STRING", "DOUBLE", "FLOAT"]],
        [["sample", ..."abcdef"], samples(6, () => 1 + below(3)), [
          "STRING",
          ...Array(6).fill("INT32"),
        ]],
      ]
    ) {
      const expected = (await solved(
        asRows([
          names,
          ...rows.map((row) => row.map((value) => value ?? "")),
        ], ","),
        { plain: true },
      )).text;
      for (const source of sourcesOf(names, rows, types)) {
        for (const plain of [true, false]) {
          assert.equal((await solved(source, { plain })).text, expected);
        }
      }
    }
  }
});

Deno.test("Parquet's integers of every width keep their values, with or without nulls", async () => {
  for (const [seed, most] of [9, 2 ** 31, 2 ** 33, 2 ** 53].entries()) {
    const edges = randomEdges(
      seed + 1,
      300,
      2000,
      (below) => (most - below(5)) * (1 - 2 * below(2)),
    );
    const expected = (await solved(asRows(edges), { plain: true })).text;
    for (const rows of [edges, [[1, 2, null], ...edges]]) {
      const longs = rows.map((row) => row.map((value) => value === null ? null : BigInt(value)));
      const columns = columnsOf(["from", "to", "cost"], longs, Array(3).fill("INT64"));
      for (const codec of ["SNAPPY", "UNCOMPRESSED"]) {
        assert.equal((await solved(parquet(columns, { codec }))).text, expected);
      }
    }
  }
});

Deno.test("a full Parquet page reads as the library reads it", () => {
  for (let width = 0; width <= 24; width++) {
    const below = randomBelow(width + 1);
    // A run of one index, then three groups of eight, under levels that are all ones.
    const run = [20, ...Array.from({ length: width + 7 >> 3 }, (_, i) => +(i === 0))];
    const indices = [width, ...run, 7, ...Array.from({ length: 3 * width }, () => below(256))];
    const doubles = new Uint8Array(Float64Array.from({ length: 34 }, () => below(99) / 7).buffer);
    const element = { name: "w", type: "DOUBLE", repetition_type: "OPTIONAL" };
    const decoder = { type: "DOUBLE", element, schemaPath: [{ element: {} }, { element }] };
    for (const [encoding, values] of [["RLE_DICTIONARY", indices], ["PLAIN", doubles]]) {
      const [quick, plain] = [readFullPage, readDataPage].map((read) =>
        read(Uint8Array.of(2, 0, 0, 0, 68, 1, ...values), { num_values: 34, encoding }, decoder)
      );
      assert.deepEqual([...quick.dataPage], [...plain.dataPage], `${encoding} ${width}`);
    }
  }
});

Deno.test("an array gives the tree of its text, by every path", async () => {
  for (let seed = 1; seed <= 12; seed++) {
    const below = randomBelow(seed);
    const size = 5 + below(60);
    const rows = Array.from({ length: size }, () => Array(size).fill(0));
    for (const u of rows.keys()) {
      for (let v = 0; v < u; v++) rows[u][v] = rows[v][u] = below(12) ? (1 + below(30)) / 10 : NaN;
    }
    const edges = randomEdges(seed, 30, 200, () => below(9) / 10);
    for (const table of [rows, edges]) {
      const expected = (await solved(asRows(table), { plain: true })).text;
      for (const array of [npyOf(table), npyOf(table, "<f4", Float32Array)]) {
        for (const plain of [true, false]) {
          assert.equal((await solved(array, { plain })).text, expected);
        }
      }
    }
  }
});

Deno.test("many singles are shortened as each one is", () => {
  const below = randomBelow(5);
  const bits = Uint32Array.from(
    { length: 40_000 },
    () => below(2 ** 16) * 2 ** 16 + below(2 ** 16),
  );
  const singles = Float32Array.from([
    ...new Float32Array(bits.buffer),
    ...Array.from(bits, () => (below(2e6) - 1e6) / 10 ** below(9)),
    ...Array.from({ length: 270 }, (_, power) => 2 ** (power - 145)),
  ]);
  assert.deepEqual(shortestSingles(singles), Float64Array.from(singles, shortestSingle));
});

Deno.test("a folder of Parquet parts is one table, whatever the order of their columns", () =>
  inFolder({ _SUCCESS: "" }, async (path) => {
    const edges = randomEdges(3, 50, 300, (below) => below(9));
    const write = (name, names, rows) =>
      Deno.writeFile(path(name), parquet(columnsOf(names, rows, Array(3).fill("INT32"))));
    await write("part-0.parquet", ["src", "dst", "cost"], edges.slice(0, 100));
    await write(
      "part-1.parquet",
      ["cost", "dst", "src"],
      edges.slice(100).map((edge) => edge.toReversed()),
    );
    assert.equal(
      (await lexmst([path()])).stdout,
      (await lexmst([], { input: asRows(edges) })).stdout,
    );
    await write("part-2.parquet", ["src", "dst", "km"], edges);
    assert.match((await lexmst([path()])).stderr, /error: .*part 3 has the columns/);
  }));

const ABC = "A-B:5 B-C:3";

testReadings("a table", {
  "neighbours with weights, in brackets": ["A: B(5), C(9)\nB: A(5), C(3)\nC: A(9), B(3)\n", ABC],
  "totals below lists": ["A,B,5,C,9\nB,A,5,C,3\nC,B,3\nTotal,,13,,12\n", ABC, /--totals/, {
    from: "adjacency",
  }],
  "lists of neighbours in JSON": ['{"A":["B"],"B":["A","C"],"C":["B"]}', "A-B:1 B-C:1"],
  "NetworkX's dictionary of dictionaries": [
    '{"A":{"B":{"weight":5}},"B":{"A":{"weight":5},"C":{"weight":3}},"C":{"B":{"weight":3}}}',
    ABC,
  ],
  "lists in one direction, if asked": ["A B 5 C 9\nB C 3\n", ABC, null, { from: "adjacency" }],
  "columns as points": ["day,A,B,C\nmon,0,3,3\ntue,0,4,7\n", ABC, null, { transpose: true }],
  "columns as samples": ["locus,A,B,C\nl1,1,1,2\nl2,1,2,2\nl3,1,2,2\n", "A-B:2 B-C:1", null, {
    transpose: true,
    metric: "hamming",
  }],
  "vectors in JSON": [
    '[{"id":"A","vector":[0,0]},{"id":"B","vector":[3,4]},{"id":"C","vector":[3,7]}]',
    ABC,
  ],
  "a note below a long sheet": [
    workbook({
      A: sheetOf([["from", "to", "km"], ...Array(3000).fill(["A", "B", 5]), [], [
        "Seen by",
        "us",
        2024,
      ]]),
    }),
    "A-B:5",
    /line 3003: .*"Seen by"/,
  ],
  "a similarity beside another number": [
    "from,to,similarity,flow\nA,B,5,1\nB,C,3,1\n",
    ABC,
    /could be "flow"/,
    { minimum: true },
  ],
});

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join("\n");

testRefusals("a table", {
  "a constant row, by correlation": ["a,1,2,3\nb,2,2,2\n", /constant/, { metric: "correlation" }],
  "VCF": ["##fileformat=VCFv4.2\n#CHROM\tPOS\n1\t2\n", /VCF.*FASTA/],
  "Clustal": ["CLUSTAL W (1.83)\n\na ACGT\nb ACGA\n", /Clustal.*FASTA/],
  "a shapefile": [Uint8Array.of(0, 0, 0x27, 0x0a, ...Array(96).fill(0)), /shapefile.*ogr2ogr/],
  "a row of too many cells": ["1,".repeat(300_000) + "1\n", /limit/],
  "a new attribute on every edge": [
    `graph {${times(15_000, (i) => `${i}--${i + 1}[k${i}=1]`)}}`,
    /limit/,
  ],
});
