/** Workbooks, Parquet and npy files that are odd, damaged or far larger than they look. */
import { strToU8, zipSync } from "npm:fflate@0.8.4";
import { inspect } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { npy, parquet, workbook } from "../support/containers.ts";
import { asRows, check, fc, randomEdges } from "../support/graphs.ts";
import {
  denoRun,
  execute,
  inFolder,
  lexmst,
  solved,
  testReadings,
  testRefusals,
} from "../support/run.ts";

const text = (value) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
const row = (u, v, weight) => `<row>${text(u)}${text(v)}${weight}</row>`;
const HEADER = row("from", "to", text("cost"));
const SHEETS = {
  Notes: "",
  Roads: HEADER + row("a", "b", "<c><v>5</v></c>"),
  Rails: HEADER + row("c", "d", "<c><f>1+2</f><v>3</v></c>"),
};

const ROADS = parquet({
  from: ["STRING", ["a", "b", "a"]],
  to: ["STRING", ["b", "c", "c"]],
  cost: ["FLOAT", [0.1, 3, null]],
});

const shaped = (shape) => `{'descr': '|u1', 'fortran_order': False, 'shape': (${shape}), }\n`;
const SQUARE = npy(shaped("3, 3"), [0, 5, 9, 5, 0, 3, 9, 3, 0]);

testReadings("lexmst", {
  "the first sheet that holds data": [
    workbook(SHEETS),
    "a-b:5",
    /"Rails" reads well too[^]*--sheet Rails/,
  ],
  "a sheet by name, and a formula's value": [workbook(SHEETS), "c-d:3", undefined, {
    sheet: "rails",
  }],
  "a sheet by number": [workbook(SHEETS), "c-d:3", undefined, { sheet: 3, from: "xlsx" }],
  "a table away from the corner, with rich text": [
    workbook({
      A: `<row r="4"><c r="C4" t="s"><v>0</v></c>${
        text("a,b")
      }<c><v>1.1000000000000001</v></c></row>`,
    }),
    "Bern-a,b:1.1",
  ],
  "an error cell as no weight": [
    workbook({ A: SHEETS.Roads + row("b", "c", '<c t="e"><v>#N/A</v></c>') }),
    "a-b:5",
    /holds the error "#N\/A"/,
  ],
  "Parquet's floats and nulls": [ROADS, "a-b:0.1 b-c:3", /line 4: 1 edge has no weight/],
  "an array of bytes": [SQUARE, "1-2:5 2-3:3"],
});

testRefusals("lexmst", {
  "a sheet that is not there": [workbook(SHEETS), /no sheet "x".*"Notes", "Roads"/, { sheet: "x" }],
  "a bad cell, on its row": [
    workbook({ A: `${SHEETS.Roads}<row r="9"/>${row("b", "c", text("x"))}` }),
    /line 10/,
  ],
  "a zip archive of something else": [zipSync({ "a.txt": strToU8("a b 1") }), /no xlsx workbook/],
  "an array that claims more than it holds": [
    npy(shaped("900000000000, 3"), [1, 2, 3]),
    /cut short/,
  ],
  "an array that holds more than it claims": [npy(shaped("1, 3"), [1, 2, 3, 4]), /more follows/],
});

Deno.test("inspect says which sheet was read", async () => {
  const { reading, flags } = await inspect(workbook(SHEETS));
  assert.match(reading, /^xlsx, sheet "Roads" of 3: edge list/);
  assert.match(flags.join(" "), /--sheet Roads/);
});

Deno.test("a long Parquet file gives its CSV's tree, from a file or a pipe", async () => {
  const edges = randomEdges(9, 5000, 400_000, (below) => below(50));
  const column = (at) => ["INT64", edges.map((edge) => BigInt(edge[at]))];
  const note = ["STRING", edges.map(() => "a, b")];
  const bytes = parquet({ note, source: column(0), target: column(1), weight: column(2) }, {
    rowGroupSize: 300_000,
  });
  await inFolder({}, async (path) => {
    await Deno.writeFile(path("edges"), bytes);
    const expected = (await lexmst([], { input: asRows(edges) })).stdout;
    assert.ok(expected && (await lexmst([path("edges")])).stdout === expected);
    assert.ok((await lexmst([], { input: bytes, permissions: [] })).stdout === expected);
  });
});

Deno.test("a page of 64-bit integers keeps them all, wherever one needs more than 32 bits", async () => {
  for (const wide of [2n ** 31n, -(2n ** 31n) - 1n, 2n ** 60n]) {
    for (const at of [0, 1, 37, 59]) {
      const edges = Array.from({ length: 60 }, (_, i) => [i, i + 1, i === at ? wide : 7 * i - 200]);
      const [source, target, weight] = [0, 1, 2].map((
        cell,
      ) => ["INT64", edges.map((edge) => BigInt(edge[cell]))]);
      const { stdout } = await lexmst([], { input: parquet({ source, target, weight }) });
      assert.equal(stdout, asRows(edges, "\t"));
    }
  }
});

Deno.test("a cut file is an error, and a changed one never a crash", () =>
  check(
    fc.asyncProperty(
      fc.constantFrom(workbook(SHEETS), ROADS, SQUARE),
      fc.nat(),
      fc.integer({ min: 1, max: 255 }),
      async (bytes, pick, flip) => {
        const at = 8 + pick % (bytes.length - 8);
        await assert.rejects(solved(bytes.slice(0, at)), { name: "InputError" });
        const { text } = await solved(bytes.with(at, bytes[at] ^ flip)).catch((error) => {
          assert.equal(error.name, "InputError", error.stack);
          return {};
        });
        // Of the three, only a workbook has checksums.
        if (text !== undefined && bytes[1] === "K".charCodeAt(0)) assert.equal(text, "a-b:5");
      },
    ),
    150,
  ));

Deno.test("what unpacks past the limit is refused, under a cap on memory", {
  ignore: Deno.build.os !== "linux",
}, () =>
  inFolder({}, async (path) => {
    const bomb = workbook({ A: HEADER }, 270 * 2 ** 20);
    // The same, with every large size in its directory made small.
    const liar = bomb.slice();
    const view = new DataView(liar.buffer);
    for (let at = 0; at + 28 < liar.length; at++) {
      if (view.getUint32(at, true) === 0x02014b50 && view.getUint32(at + 24, true) > 1e6) {
        view.setUint32(at + 24, 500, true);
      }
    }
    const ones = ["INT32", new Int32Array(3_000_000).fill(1)];
    const rows = parquet({ u: ones }, { rowGroupSize: 3_000_000, pageSize: 2 ** 30 });
    for (
      const [bytes, message] of [[bomb, /past the limit/], [liar, /damaged/], [
        rows,
        /past the limit/,
      ]]
    ) {
      await Deno.writeFile(path("bomb"), bytes);
      const command = [
        "-c",
        'ulimit -d 900000; exec "$@"',
        "sh",
        Deno.execPath(),
        ...denoRun(),
        path("bomb"),
      ];
      const { code, stderr } = await execute("sh", command);
      assert.equal(code, 2, stderr);
      assert.match(stderr, message);
    }
  }));
