/** The second pass of the format `rows`: its short cuts, held to the plain path and to an oracle. */
import { PackedRows } from "../../formats/packed_rows.ts";
import { compareRows } from "../../formats/source_row.ts";
import { TypedInput } from "../../formats/tables/typed_input.ts";
import { Scanner } from "../../formats/text/scanner.ts";
import { csvLine } from "../../formats/writers/tables.ts";
import { readAndSolve, writeTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { randomBelow } from "../support/graphs.ts";
import { plainKruskal } from "../support/oracle.ts";
import { inFolder, lexmst } from "../support/run.ts";
import { countCalls, someLowered, withThresholds } from "../support/short_cuts.ts";

const calls = countCalls({
  text: [Scanner.prototype, "revisit", (_, __, ___, rows) => rows.length > 0],
  typed: [TypedInput.prototype, "revisit", (_, __, ___, rows) => rows.length > 0],
  copied: [PackedRows.prototype, "addIfPlain", (isPlain) => isPlain],
});

// deno-fmt-ignore
const NOTES = [
  "a", "ab", "b", "a b", "", "7", "-7", "-x", "=1", "@a", "x;=1", "x;y", "a,b", 'say "hi"', "#1", "(a)",
  "é", "éa ", "日本", "\u{1f600}", "\uff5e", "a\u3000", "two\nlines", "a\tb", "x".repeat(150),
];
const NAMES = [
  (id) => String(id),
  (id) => `v${String(id).padStart(3, "0")}`,
  (id) => `é ${String(id).padStart(3, "0")}`,
  (id) => String(1e10 + id),
];
const WEIGHTS = [(below) => below(3), (below) => below(1e6), (below) => below(40) / 8 - 2];

function scenario(seed) {
  const below = randomBelow(7919 * seed + 1);
  below(1);
  const [nameOf, weigh] = [NAMES[below(NAMES.length)], WEIGHTS[below(WEIGHTS.length)]];
  const count = 5 + below(40);
  const edges = Array.from({ length: 150 }, () => [below(count), below(count), weigh(below)]);
  // Repeats, in either direction, leave the choice of a row to its other cells.
  edges.push(...edges.filter(() => below(2)).map(([u, v, w]) => below(2) ? [v, u, w] : [u, v, w]));
  const order = [[0, 1, 2, 3], [3, 0, 1, 2], [2, 3, 1, 0]][below(3)];
  const inOrder = (cells) => order.map((column) => cells[column]);
  const noteOf = () => NOTES[below(below(3) ? 3 : NOTES.length)];
  const rows = edges.map(([u, v, w]) => inOrder([nameOf(u), nameOf(v), String(w), noteOf()]));
  const names = inOrder(["from", "to", "cost", "note"]);
  const [separator, lineEnd] = [",\t;"[below(3)], ["\n", "\n", "\r\n", "\r"][below(4)]];
  const spell = (cell) =>
    /[,;"\t\n]|^#|\s$/.test(cell) || below(60) === 0 ? `"${cell.replaceAll('"', '""')}"` : cell;
  const text = [names, ...rows].map((cells) => cells.map(spell).join(separator) + lineEnd).join("");
  const expected = plainKruskal(edges).map(([u, v, weight]) =>
    rows.filter((_, at) => {
      const [a, b, w] = edges[at];
      return w === weight && Math.min(a, b) === u && Math.max(a, b) === v;
    }).reduce((a, b) => compareRows({ cells: b }, { cells: a }) < 0 ? b : a)
  );
  return { below, text, expected: [names, ...expected].map(csvLine).join("") };
}

Deno.test("each edge gets the least of its rows, with and without the short cuts", async () => {
  const columns = { source: "from", target: "to", weight: "cost", decimal: "point" };
  for (let seed = 1; seed <= 150; seed++) {
    const { below, text, expected } = scenario(seed);
    const rowsOf = async (plain) =>
      writeTree((await readAndSolve(text, { ...columns, plain, onWarning() {} }))[0], "rows");
    assert.equal(await rowsOf(true), expected, `seed ${seed}`);
    const quick = await withThresholds(someLowered(below, ["scannerKernelBytes"]), rowsOf);
    assert.equal(quick, expected, `seed ${seed}`);
  }
  assert.ok(calls.text > 100 && calls.copied > 100, JSON.stringify(calls));
});

Deno.test("the rows of typed columns are the same with and without the short cuts", () =>
  inFolder({}, async (path) => {
    const { parquetWriteBuffer } = await import("npm:hyparquet-writer@0.17.0");
    const below = randomBelow(5);
    const column = (name, type, cell) => ({ name, type, data: Array.from({ length: 3000 }, cell) });
    const columnData = [
      column("note", "STRING", () => NOTES[below(NOTES.length)]),
      column("from", "INT32", () => below(200)),
      column("to", "INT32", () => below(200)),
      column("cost", "DOUBLE", () => below(4) / 2),
    ];
    const bytes = parquetWriteBuffer({ columnData, rowGroupSize: 700 });
    Deno.writeFileSync(path("graph.parquet"), new Uint8Array(bytes));
    const args = [path("graph.parquet"), "--to", "rows"];
    const plain = await lexmst([...args, "--plain"]);
    assert.ok(plain.stdout.split("\n").length > 200, plain.stderr);
    assert.equal((await lexmst(args)).stdout, plain.stdout);
    assert.ok(calls.typed > 0);
  }));
