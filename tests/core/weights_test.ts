import { minimumSpanningTree, writeTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { asRows, check, fc } from "../support/graphs.ts";
import { solved } from "../support/run.ts";

const path = (weights) => minimumSpanningTree(weights.map((weight, i) => [i, i + 1, weight]));
const weight = fc.oneof(
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.tuple(fc.integer(), fc.nat(12)).map(([digits, places]) => Number(`${digits}e-${places}`)),
  fc.bigInt(-(10n ** 30n), 10n ** 30n),
);

/** A decimal's value in units of 10^-400. */
function units(text) {
  const [, whole, fraction = "", exponent = 0] = /^(-?\d+)(?:\.(\d+))?(?:e(.*))?$/.exec(text);
  return BigInt(whole + fraction) * 10n ** BigInt(400 + Number(exponent) - fraction.length);
}

Deno.test("exactTotal is the decimal sum of the weights as printed", async () => {
  assert.equal(path([0.1, 0.2]).exactTotal, "0.3");
  assert.equal(path([1e-7, -1e-7]).exactTotal, "0");
  await check(fc.property(fc.array(weight), (weights) => {
    assert.equal(
      units(path(weights).exactTotal),
      weights.reduce((sum, w) => sum + units(String(w)), 0n),
    );
  }));
});

Deno.test("weights print in their shortest form, in short trees and long", async () => {
  const wholes = fc.array(fc.integer(), { minLength: 1100, maxLength: 1100 });
  await check(
    fc.asyncProperty(fc.oneof(fc.array(weight, { size: "large" }), wholes), async (weights) => {
      assert.equal(
        await writeTree(path(weights)),
        asRows(weights.map((w, i) => [i, i + 1, w]), "\t"),
      );
    }),
    30,
  );
});

Deno.test("a weight prints alike whichever of its spellings comes first", async () => {
  const rows = ["a b 1e21\n", "b a 1000000000000000000000\n"];
  assert.equal((await solved(rows.join(""))).text, (await solved(rows.reverse().join(""))).text);
});

Deno.test("a large double is compared with an integer as it is printed", async () => {
  assert.equal(
    (await solved("a b 1e23\na c 99999999999999995000000\nb c 0\n")).text,
    "a-c:99999999999999995000000 b-c:0",
  );
});
