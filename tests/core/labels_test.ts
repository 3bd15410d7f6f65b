import { LabelTable } from "../../core/labels/table.ts";
import { VertexTable } from "../../core/vertex_table.ts";
import { minimumSpanningTree, readAndSolve } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { asRows, check, fc, randomBelow, randomEdges } from "../support/graphs.ts";
import { plainKruskal, totalOf } from "../support/oracle.ts";

const verticesOf = (vertices) => minimumSpanningTree({ vertices, edges: [] }).vertices;

function compareLabels(a, b) {
  const [isWholeA, isWholeB] = [a, b].map((label) => /^(0|-?[1-9]\d*)$/.test(label));
  if (isWholeA && isWholeB) return BigInt(a) < BigInt(b) ? -1 : 1;
  if (isWholeA || isWholeB) return isWholeA ? -1 : 1;
  const [x, y] = [a, b].map((label) => [...label].map((character) => character.codePointAt(0)));
  return x.map((code, i) => code - (y[i] ?? -1)).find(Boolean) ?? -1;
}

Deno.test("vertex order is integers by value, then text by code point", async () => {
  const label = fc.oneof(
    fc.bigInt(-(10n ** 25n), 10n ** 25n).map(String),
    fc.integer({ min: -300, max: 300 }).map(String),
    fc.string({
      minLength: 1,
      unit: fc.constantFrom("a", "B", "0", "-", "\0", "\uffee", "😀"),
      maxLength: 14,
    }),
  );
  await check(
    fc.property(fc.uniqueArray(label, { maxLength: 200, size: "max" }), (labels) => {
      assert.deepEqual(verticesOf(labels).map(String), labels.toSorted(compareLabels));
    }),
    100,
  );
});

Deno.test("vertex order holds when labels keep arriving between batches", () => {
  const below = randomBelow(9);
  const names = Array.from(
    { length: 3000 },
    (_, i) => `${["v", "-", "a long shared prefix "][i % 3]}${1 + below(1e9)}`,
  );
  const edges = Array.from(
    { length: 600_000 },
    (_, i) => [names[0], names[below(2960 + (i >> 14))], 1],
  );
  const used = [...new Set(edges.map((edge) => edge[1]))];
  assert.deepEqual(minimumSpanningTree(edges).vertices.map(String), used.sort(compareLabels));
});

Deno.test("a label is an integer only in the spellings that say so", () => {
  assert.deepEqual(verticesOf(["3.0", "3.000000000000000000e+00", 3, 3n, "-0.0", "1.5e1"]), [
    0,
    3,
    15,
  ]);
  assert.deepEqual(verticesOf(["007", "1E5", "3.50", "+3", "-0", "a", "A"]), [
    "+3",
    "-0",
    "007",
    "1E5",
    "3.50",
    "A",
    "a",
  ]);
  assert.deepEqual(verticesOf(["e\u0301", "\u00e9"]), ["\u00e9"]);
  assert.deepEqual(verticesOf([2n ** 53n + 1n, 2 ** 53]), [2 ** 53, "9007199254740993"]);
});

Deno.test("labels keep their keys as they outgrow a map, and then each size of table", () => {
  const below = randomBelow(4);
  const names = Array.from(
    { length: 80_000 },
    (_, i) => `${"né\0"[i % 3]}${i}`.padEnd(below(40), i % 2 ? "\0" : "x"),
  );
  names.push("y".repeat(16_384));
  const table = new VertexTable();
  const keys = names.map((name) => table.add(name));
  assert.equal(table.count(), names.length);
  assert.ok(names.every((name, i) => table.find(name) === keys[i]));
  assert.ok(["", "n", "n0y", "y".repeat(70_000)].every((name) => table.find(name) === -1));
  const numbering = table.numbering();
  const sorted = names.toSorted();
  assert.ok(sorted.every((name, vertex) => numbering.label(vertex) === name));
  assert.throws(() => table.add("y".repeat(16_385)), /longer than the limit/);
  assert.throws(() => table.add("y".repeat(70_000)), /longer than the limit/);
});

Deno.test("every spelling of a label is one vertex in a long file too", async () => {
  const below = randomBelow(5);
  const spellings = (id) =>
    [[id, `${id}.0`], [1e10 + id, `${1e10 + id}.00`], [`é${id}`, `e\u0301${id}`]][id % 3];
  const edges = randomEdges(5, 3000, 20_000, () => below(9));
  const text = (pick) =>
    asRows(
      edges.map(([u, v, weight]) => [spellings(u)[pick()], spellings(v)[pick()], weight]),
      ",",
    );
  const options = { from: "edge-list", header: "none" };
  const [[mixed], [plain]] = await Promise.all(
    [() => below(2), () => 0].map((pick) => readAndSolve(text(pick), options)),
  );
  assert.equal(plain.total, totalOf(plainKruskal(edges)));
  assert.deepEqual(mixed, plain);
});

Deno.test("the table takes a spelling undecoded only if it is UTF-8 in NFC", () => {
  const strict = new TextDecoder("utf-8", { fatal: true });
  const encoder = new TextEncoder();
  // Characters that marks and jamo compose with, then every character; and bytes that may be no text.
  const spellings = ["e", "и", "\u1100", "\uac00"].flatMap((before) =>
    Array.from({ length: 0x10000 }, (_, code) => encoder.encode(before + String.fromCharCode(code)))
  );
  for (let first = 0x80; first < 0x100; first++) {
    for (
      const rest of [[], [0x61], [0xa9], [0xc3], [0xa9, 0x61], [0xa9, 0xa9], [0xa9, 0xa9, 0xa9]]
    ) {
      spellings.push(Uint8Array.of(0x61, first, ...rest));
    }
  }
  const [starts, ends, numbers] = [0, 0, 0].map(() => new Int32Array(spellings.length));
  const bytes = new Uint8Array(8 * spellings.length).fill(0xa9);
  spellings.forEach((spelling, at) => {
    bytes.set(spelling, starts[at] = 8 * at);
    ends[at] = 8 * at + spelling.length;
  });
  new LabelTable().numberAll({ bytes, starts, ends }, numbers, "plain");
  const taken = spellings.filter((_, at) => numbers[at] >= 0).map((bytes) => strict.decode(bytes));
  assert.ok(["eé", "иж", "e東"].every((text) => taken.includes(text)));
  assert.deepEqual(taken.filter((text) => text.normalize("NFC") !== text), []);
});

Deno.test("a numbering does not see the names that another thread adds after it", () => {
  const own = new VertexTable();
  for (const name of ["a", "c", "-4", "7"]) own.add(name);
  const other = new VertexTable(new LabelTable({ memory: own.table().memory, thread: 1 }));
  const numbering = own.numbering();
  const later = Array.from({ length: 20_000 }, (_, i) => ["b", "-", "", "z"][i % 4] + (8 + i));
  for (const name of later) (/^\d/.test(name) ? own : other).add(name);
  assert.deepEqual(later.filter((name) => numbering.find(name) !== -1), []);
  assert.deepEqual(["-4", "7", "a", "c"].map((name) => numbering.find(name)), [0, 1, 2, 3]);
});

Deno.test("a numbering finds just its own labels, dense or sparse", async () => {
  const label = fc.oneof(
    ...[9, 3000, 2 ** 28].map((max) => fc.integer({ min: -3, max }).map(String)),
    fc.string({ minLength: 1, unit: fc.constantFrom("a", "0", "-", "\0", "😀"), maxLength: 4 }),
  );
  await check(
    fc.property(fc.uniqueArray(label, { size: "medium" }), (labels) => {
      const table = new VertexTable();
      const present = labels.filter((_, i) => i % 3).sort(compareLabels);
      const keys = Uint32Array.from(present, (label) => table.add(label));
      const numbering = table.numbering();
      for (const label of labels) assert.equal(numbering.find(label), present.indexOf(label));
      for (const uses of [0, Infinity]) {
        const numbers = keys.slice();
        numbering.numberer(uses)(numbers);
        assert.deepEqual([...numbers], [...present.keys()]);
      }
    }),
    60,
  );
});
