/** The short cuts that print labels and numbers, held to the styles that define how they are spelled. */
import { VertexTable } from "../../core/vertex_table.ts";
import { TextKernel } from "../../formats/text/kernel/kernel.ts";
import { TextBuffer } from "../../formats/text/text_buffer.ts";
import { JSON_LABEL } from "../../formats/writers/json.ts";
import { CSV_CELL, FIRST_TSV_CELL } from "../../formats/writers/tables.ts";
import { writers } from "../../formats/writers/registry.ts";
import { Collector } from "../../pipeline/collector.ts";
import { Solver } from "../../pipeline/solver.ts";
import { auto } from "../../algorithms/registry.ts";
import { EdgeBatch } from "../../formats/edge_batch.ts";
import { assert } from "../support/assert.ts";
import { countCalls, withThresholds } from "../support/short_cuts.ts";

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
const calls = countCalls({ printed: [TextKernel.prototype, "printRows", (bytes) => bytes] });

/** Each character alone, and at the start, middle and end of a word and of a number. */
function labelsWith(codes) {
  return codes.map((code) => String.fromCodePoint(code))
    .flatMap((c) => [c, `${c}a`, `a${c}b`, `a${c}`, `${c}1234567890`, `1234567890${c}`]);
}

const upTo = (end, step = 1) => Array.from({ length: Math.ceil(end / step) }, (_, i) => i * step);

Deno.test("a label that is copied is just what its style would spell", () => {
  const codes = [...upTo(0x3100), ...upTo(0x11000, 61), 0xfeff, 0xfffe, 0xffff];
  const table = new VertexTable();
  for (const label of labelsWith(codes)) if (label.isWellFormed()) table.add(label);
  const vertices = table.numbering();
  for (const style of [FIRST_TSV_CELL, CSV_CELL, JSON_LABEL]) {
    const out = new TextBuffer();
    for (let vertex = 0; vertex < vertices.count; vertex++) {
      out.label(vertices, vertex, style);
      assert.equal(decoder.decode(out.take()), style.spell(vertices.label(vertex)));
    }
  }
});

/** A star's text in a format, with the kernel and without. */
async function bothWays(labels, weights, format) {
  const collector = new Collector(new Solver(auto), false);
  const batch = new EdgeBatch(collector);
  const [hub, ...others] = labels.map((label) => collector.vertices.add(label));
  others.forEach((key, at) => batch.add(hub, key, weights[at % weights.length]));
  batch.flush();
  const forest = collector.toForest();
  const write = () =>
    Array.from(writers.get(format).write([forest]), (bytes) => decoder.decode(bytes)).join("");
  return [
    await withThresholds({ printedEdges: 0 }, write),
    await withThresholds({ printedEdges: Infinity }, write),
  ];
}

Deno.test("the kernel prints every short label as the styles do, or leaves it to them", async () => {
  const lengths = upTo(18).map((length) => "w".repeat(length + 1));
  const numbers = ["0", "99999999", "100000000", "134217727", "134217728", "-5", "007"];
  for (const label of [...labelsWith(upTo(0x82)), ...lengths, ...numbers]) {
    for (const format of ["edges", "csv"]) {
      // It is the second end of the first of these, and the first end of the other.
      for (const partner of ["3", "~~"]) {
        assert.equal(...await bothWays([partner, label], [7], format));
      }
    }
  }
  assert.ok(calls.printed > 1000, `${calls.printed} times`);
});

Deno.test("one awkward label leaves only its own batch of rows to the styles", async () => {
  const labels = upTo(20_000).map((i) => i === 12_000 ? 'v22000 "x"' : `v${10_000 + i}`);
  const weights = [0, -1, 99_999_999, 100_000_000, 2 ** 31 - 1, -(2 ** 31)];
  const before = calls.printed;
  assert.equal(...await bothWays(labels, weights, "csv"));
  assert.equal(calls.printed - before, 2);
});
