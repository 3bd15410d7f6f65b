import { Buffer } from "node:buffer";
import { thresholds } from "../../core/thresholds.ts";
import { lineStart } from "../../formats/text/scanner.ts";
import { readGraphs } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { check, fc, randomBelow } from "../support/graphs.ts";

thresholds.scannerKernelBytes = 0;
thresholds.blockBytes = 1 << 14;

async function outcome(text, options) {
  const warnings = [];
  try {
    const graphs = await readGraphs(Buffer.from(text), {
      ...options,
      onWarning: (message) => warnings.push(message),
    });
    return [
      graphs.map(({ vertices, edges }) => [
        vertices,
        edges.map((e) => String(Object.values(e))).sort(),
      ]),
      warnings,
    ];
  } catch (error) {
    return error.message;
  }
}

const ordinary = fc.oneof(fc.nat(30), fc.nat(2e9), fc.nat(1e6).map((n) => n / 1000)).map(String);
const odd = fc.constantFrom(
  "",
  "007",
  "0",
  "-0",
  "-4",
  "+4",
  "1e3",
  "1E",
  "2.",
  ".5",
  "1,5",
  "NA",
  "a",
  "é",
  "e\u0301",
  "a b",
  " 5",
  "5 ",
  "\t",
  '"7"',
  '"a"',
  '"a""b"',
  '" a"',
  '"a\nb"',
  'a"b',
  "#c",
  "%d",
  "'=x",
  "x\u00a0y",
  "\u3000",
  "“q”",
  "3.0",
  "134217728",
  "12345678901234567",
);
const cell = fc.oneof({ arbitrary: ordinary, weight: 12 }, { arbitrary: odd, weight: 1 });
const separator = fc.constantFrom(" ", ",", "\t", ";", ", ", "  ");
const lineEnd = fc.constantFrom("\n", "\n", "\r\n", "\r", " \n", "\n\n");

for (
  const [from, width, header] of [["edge-list", 3, []], ["edge-list", 2, ["from", "to"]], [
    "edge-list",
    4,
    ["id", "to", "from", "cost"],
  ], ["matrix", 4, []]]
) {
  Deno.test(`the kernel reads a ${from} of ${width} columns as the general rules do`, async () => {
    const row = fc.oneof({
      arbitrary: fc.array(cell, { minLength: width, maxLength: width }),
      weight: 30,
    }, { arbitrary: fc.constant(header), weight: 1 });
    const rows = fc.array(fc.tuple(row, lineEnd), { minLength: 4, maxLength: 4 });
    await check(
      fc.asyncProperty(
        rows,
        separator,
        fc.constantFrom(undefined, "comma"),
        async (rows, gap, decimal) => {
          const text = [[header, "\n"], ...rows].map(([cells, end]) => cells.join(gap) + end).join(
            "",
          );
          assert.deepEqual(
            await outcome(text, { from, decimal }),
            await outcome(text, { from, decimal, plain: true }),
          );
        },
      ),
      250,
    );
  });
}

Deno.test("the kernel reads rows of names and long ids as the general rules do", async () => {
  const name = fc.oneof(
    {
      arbitrary: fc.string({
        unit: fc.constantFrom(..."ab_(-.09"),
        minLength: 1,
        maxLength: 26,
        size: "max",
      }),
      weight: 8,
    },
    { arbitrary: fc.bigInt(99_999_990n, 10n ** 12n).map(String), weight: 3 },
    { arbitrary: cell, weight: 1 },
  );
  // A header whose last cell is a number would pass for an edge, were it to come again.
  const header = ["from", "to", "2020"];
  const row = fc.oneof({ arbitrary: fc.tuple(name, name, cell), weight: 12 }, fc.constant(header));
  await check(
    fc.asyncProperty(fc.array(fc.tuple(row, lineEnd)), separator, async (rows, gap) => {
      const text = [[header, "\n"], ...rows].map(([cells, end]) => cells.join(gap) + end).join("");
      const options = { from: "edge-list", header: "names", weight: "3" };
      assert.deepEqual(
        await outcome(text, options),
        await outcome(text, { ...options, plain: true }),
      );
    }),
    400,
  );
});

Deno.test("the kernel reads bare rows of every width as the general rules do", async () => {
  const digits = (count, zero) => (zero ? "0" : "7") + "123456789012345678".slice(0, count - 1);
  const width = (max) =>
    fc.tuple(fc.integer({ min: 1, max }), fc.nat(9)).map(([count, zero]) => digits(count, !zero));
  const weight = fc.tuple(width(17), fc.option(width(12), { freq: 2 })).map(([whole, fraction]) =>
    fraction === null ? whole : `${whole}.${fraction}`
  );
  const rows = fc.array(fc.tuple(fc.tuple(width(10), width(10), weight), lineEnd), {
    minLength: 1,
  });
  await check(
    fc.asyncProperty(rows, async (rows) => {
      const text = rows.map(([cells, end]) => cells.join(" ") + end).join("");
      const options = { from: "edge-list", header: "none", decimal: "point" };
      assert.deepEqual(
        await outcome(text, options),
        await outcome(text, { ...options, plain: true }),
      );
    }),
    400,
  );
});

Deno.test("the kernel rounds every decimal to the nearest double", async () => {
  const below = randomBelow(1861);
  const double = () =>
    (below(2 ** 30) + below(2 ** 30) / 2 ** 30) / 2 ** 30 * 10 ** (below(21) - 8);
  const spellings = Array.from({ length: 20_000 }, double)
    .flatMap((
      value,
    ) => [String(value), value.toExponential(18), value.toFixed(6), (-value).toPrecision(16)])
    .concat(
      "9007199254740991.5",
      "0.30000000000000001665",
      "4503599627370496.5",
      "4503599627370497.5",
    );
  const [{ edges }] = await readGraphs(spellings.map((text, i) => `0 ${i + 1} ${text}\n`).join(""));
  assert.equal(edges.length, spellings.length);
  for (const { target, weight } of edges) {
    assert.equal(weight, Number(spellings[target - 1]) + 0, spellings[target - 1]);
  }
});

Deno.test("the kernel narrows weights to 32 bits only where every one fits", async () => {
  const limits = [2 ** 31 - 1, 2 ** 31, -(2 ** 31), -(2 ** 31) - 1, 2 ** 32 + 1, 0.5, 1e-20];
  for (const weight of limits) {
    for (const place of [0, 1, 2]) {
      const weights = [5, 6, 7].with(place, weight);
      const text = weights.map((weight, u) => `a${u} b${u} ${weight}\n`).join("");
      const [{ edges }] = await readGraphs(text, { from: "edge-list" });
      assert.deepEqual(edges.map(({ weight }) => weight), weights);
    }
  }
});

Deno.test("the kernel reads long rows of integers as the general rules do, wherever an odd cell falls", async () => {
  const odd = ["123456789", "1234567890123", "007", "2.5", "-3", "1e2", "NA", "", " 4", "4 ", "x"];
  for (let seed = 1; seed <= 150; seed++) {
    const below = randomBelow(7919 * seed + 1);
    below(1);
    const [size, digits, gap] = [12 + below(25), 1 + below(8), " ,\t"[below(3)]];
    const cell = () => String(1 + below(10 ** (below(3) ? digits : 1 + below(8)) - 1));
    const rows = Array.from({ length: size }, () => Array.from({ length: size }, cell));
    for (let count = below(4); count > 0; count--) {
      rows[size - 1 - below(3)][below(size)] = odd[below(odd.length)];
    }
    const text = rows.map((row) => row.join(gap) + ["\n", "\r\n"][seed % 2]).join("");
    const options = { from: "matrix", header: "none" };
    assert.deepEqual(
      await outcome(text, options),
      await outcome(text, { ...options, plain: true }),
    );
  }
});

Deno.test("a line's start is found however long the line, after any line end", () => {
  for (const end of ["\n", "\r", "\r\n"]) {
    const lines = [9000, 0, 4094, 4095, 4096, 4097, 3, 8192].map((length) => "7".repeat(length));
    const bytes = new TextEncoder().encode(lines.join(end));
    let start = 0;
    for (let at = 0; at <= bytes.length; at++) {
      assert.equal(lineStart(bytes, at), start);
      if (bytes[at] < 32) start = at + 1;
    }
  }
});
