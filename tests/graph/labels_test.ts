import { minimumSpanningTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { check, fc, randomBelow } from "../support/graphs.ts";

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
