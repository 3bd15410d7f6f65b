import { minimumSpanningTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { triples } from "../support/graphs.ts";

const TRIANGLE = [["a", "b", 9], ["b", "c", 2], ["a", "c", 3]];
const WEIGHED = [["a", "c", 3], ["b", "c", 2]];
const UNWEIGHED = [["a", "b", 1], ["a", "c", 1]];

function solve(fieldsOf) {
  const warnings = [];
  const edges = TRIANGLE.values().map(([source, target, weight], index) =>
    Object.assign(fieldsOf(weight, index), { source, target })
  );
  return [
    triples(minimumSpanningTree(edges, { onWarning: (text) => warnings.push(text) })),
    warnings,
  ];
}

class Road {
  #km;
  constructor(km) {
    this.#km = km;
  }
  get distance() {
    return this.#km;
  }
}

Deno.test("minimumSpanningTree takes a weight that goes by another name", () => {
  for (
    const fieldsOf of [
      (cost) => ({ cost }),
      (length) => ({ length, id: 7 }),
      (value, index) => ({ value, index }),
      (km) => ({ km: String(km), year: 1999 }),
      (weight) => ({ key: 5, attributes: { weight }, cost: 1 }),
      (distance) => ({ data: { distance: BigInt(distance) } }),
      (km) => new Road(km),
      (weight, index) => index ? { weight } : { attributes: { weight } },
    ]
  ) assert.deepEqual(solve(fieldsOf), [WEIGHED, []], String(fieldsOf));
});

Deno.test("minimumSpanningTree warns of numbers that it does not take", () => {
  for (const fieldsOf of [(year) => ({ year }), (cost) => ({ cost, data: { distance: 1 } })]) {
    const [edges, warnings] = solve(fieldsOf);
    assert.deepEqual(edges, UNWEIGHED);
    assert.match(warnings.join(), /every weight is 1.*not used: "(year|cost", "distance)"/);
  }
  assert.deepEqual(solve((_, id) => ({ id, kind: "road" })), [UNWEIGHED, []]);
});

Deno.test("minimumSpanningTree weighs all edges by one field, and leaves out those that lack it", () => {
  assert.deepEqual(solve((km, index) => index === 1 ? { km } : { cost: km }), [
    [["a", "b", 9], ["a", "c", 3]],
    ["left out 1 edge with no weight"],
  ]);
});

Deno.test("minimumSpanningTree takes a graphology export, with its isolated nodes", () => {
  const tree = minimumSpanningTree({
    options: { type: "undirected" },
    nodes: [..."abcd"].map((key) => ({ key })),
    edges: TRIANGLE.map(([source, target, weight]) => ({ source, target, attributes: { weight } })),
  });
  assert.deepEqual([triples(tree), tree.components], [WEIGHED, 2]);
});
