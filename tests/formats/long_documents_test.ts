/** Documents whose lists are parsed in slices, and whose ids are looked up in batches. */
import { readAndSolve } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { randomEdges, triples } from "../support/graphs.ts";
import { plainKruskal } from "../support/oracle.ts";

const VERTICES = 6000;
const edges = randomEdges(
  1,
  VERTICES,
  20_000,
  (below) => below(500) ? below(9) : -(2n ** 70n) - BigInt(below(3)),
);
const ids = Array.from({ length: VERTICES }, (_, i) => i + 1);
const nodes = ids.map((id) => `{"id": ${id}, "note": "],[\\"é"}`).join(",\n");
const links = edges.map(([u, v, weight]) =>
  `{"source": ${u}, "target": ${v}, "weight": ${weight}}`
);
const nodeLink = (items, rest = "") =>
  `{"links": [${items.join(",\n")}],\n"nodes": [${nodes}]${rest}}`;
const xml = (name) =>
  edges.map(([u, v, weight]) =>
    `<edge source="${name(u)}" target="${name(v)}" weight="${weight}"/>`
  ).join("\n") +
  ids.map((id) => `<node id="${name(id)}"/>`).join("");

const DOCUMENTS = {
  "node-link JSON": () => nodeLink(links),
  "a JSON array of objects": () => `[${links}]`,
  "a JSON array of arrays": () => `[${edges.map((edge) => `[${edge}]`)}]`,
  "JSON Graph Format": () => `{"graphs": [{"nodes": [${nodes}], "edges": [${links}]}]}`,
  "GraphML": () => `<graphml><graph>${xml(String)}</graph></graphml>`,
  "GEXF": () => `<gexf><graph><edges>${xml(String)}</edges></graph></gexf>`,
};

for (const [name, make] of Object.entries(DOCUMENTS)) {
  Deno.test(`a long graph reads whole as ${name}`, async () => {
    const [tree] = await readAndSolve(make());
    assert.ok(String(triples(tree)) === String(plainKruskal(edges)));
  });
}

Deno.test("long GraphML may mix ids that are ASCII with others", async () => {
  const name = (id) => `v${10_000 + id}${id === 77 ? "é" : ""}`;
  const [tree] = await readAndSolve(`<graphml><graph>${xml(name)}</graph></graphml>`);
  assert.ok(
    String(triples(tree)) === String(plainKruskal(edges).map(([u, v, w]) => [name(u), name(v), w])),
  );
});

Deno.test("a fault anywhere in a long JSON list is refused, on its line", async () => {
  const faults = [
    ['{"source": 1 "target": 2}', /invalid JSON/],
    [" ".repeat(200_000), /invalid JSON/],
    ['{"source": 1, "target": 0, "weight": 1}', /not among the nodes/],
    ["7", /an edge must be/],
  ];
  for (const [item, message] of faults) {
    for (const line of [2, 15_000]) {
      await assert.rejects(readAndSolve(nodeLink(links.with(line - 1, item))), { line, message });
    }
  }
  await assert.rejects(readAndSolve(`[${links}}`), /invalid JSON/);
  const unused = `, "graph": {"edges": [${links.with(9000, "{1}")}]}`;
  await assert.rejects(readAndSolve(nodeLink(links, unused)), /invalid JSON/);
});

Deno.test("a GraphML weight follows --decimal, however it is held", async () => {
  const totalOf = async (weight, decimal) => {
    const edge = `<edge source="a" target="b" weight="${weight}"/>`;
    return (await readAndSolve(`<graphml><graph>${edge}</graph></graphml>`, { decimal }))[0].total;
  };
  assert.equal(await totalOf("1.234"), 1.234);
  assert.equal(await totalOf("1.234", "comma"), 1234);
  assert.equal(await totalOf("1e-7"), 1e-7);
});
