import { gzipSync } from "node:zlib";
import { Buffer } from "node:buffer";
import { readGraphs } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { solved, testReadings, testRefusals } from "../support/run.ts";

const TEXT = "from,to,cost\nZürich,Genève,2\n";
const TREE = "Genève-Zürich:2";
const latin1 = (text) => Buffer.from(text, "latin1");
const utf16 = (text) => Buffer.from(text, "utf16le");

testReadings("decoding", {
  "a UTF-8 mark": [Buffer.from(`\ufeff${TEXT}`), TREE],
  "UTF-16 with a mark": [utf16(`\ufeff${TEXT}`), TREE],
  "big-endian UTF-16": [utf16(`\ufeff${TEXT}`).swap16(), TREE],
  "UTF-16 with no mark": [utf16(TEXT), TREE],
  "Windows-1252": [latin1(`${TEXT}\x80,Zürich,1\n`), `${TREE} Zürich-€:1`, /^line 2: .*--encoding/],
  "Windows-1252 in JSON": [latin1('[["Zürich","Genève",2]]'), TREE, /--encoding/],
  "a named code page": [latin1("\xca\xe8\xbf\xe2 a 2\n"), "a-Київ:2", null, {
    encoding: "windows-1251",
  }],
  "an encoding that XML declares": [
    latin1(
      '<?xml version="1.0" encoding="ISO-8859-1"?><graphml><graph><edge source="é" target="a"/></graph></graphml>',
    ),
    "a-é:1",
  ],
  "gzip": [gzipSync(TEXT), TREE],
  "gzipped UTF-16": [gzipSync(utf16(`\ufeff${TEXT}`)), TREE],
  "gzip in two members": [Buffer.concat([gzipSync("a b 2\n"), gzipSync("b c 1\n")]), "a-b:2 b-c:1"],
  "bare CR": ["a b 2\rb c 1\r", "a-b:2 b-c:1"],
  "Excel's sep line": ["sep=;\r\na,x;b;2\r\n", "a,x-b:2"],
  "no-break spaces between cells": ["a\u00a0b\u00a0 2\nb c\u00a01\u00a0\n", "a-b:2 b-c:1"],
  "no-break spaces in names": ["St\u00a0Ives,a,2\nSt Ives\u00a0,b,1\n", "St Ives-a:2 St Ives-b:1"],
  "the Unicode minus": ["a b −2.5\n", "a-b:-2.5"],
  "decimal commas between spaces": ["a b 1,5\nb c 2\n", "a-b:1.5 b-c:2"],
  "thousands points": ["a;b;1.234,5\nb;c;2.000\n", "a-b:1234.5 b-c:2000"],
  "thousands commas": ['a,b,"1,234.5"\nb,c,"2,000"\n', "a-b:1234.5 b-c:2000"],
  "thousands spaces and apostrophes": ["a;b;1\u202f234,5\nb;c;2'000\n", "a-b:1234.5 b-c:2000"],
  "1,234 beside 0,5": ["a;b;1,234\nb;c;0,5\n", "a-b:1.234 b-c:0.5"],
  "1,234 with --decimal": ["a;b;1,234\n", "a-b:1234", null, { decimal: "point" }],
  "1,234 in a comma-separated file": ['a,b,"1,234"\n', "a-b:1234", /ambiguous/],
});

testRefusals("decoding", {
  "1,234 alone": ["a;b;1,234\n", /^line 1: "1,234" is ambiguous.*--decimal/],
  "1.200 beside 950": ["a;b;950\nb;c;1.200\n", /^line 2: "1.200" is ambiguous/],
  "both decimal marks": ["a;b;1,5\nb;c;2.5\n", /^line 2: .*decimal/],
  "a truncated gzip": [gzipSync(TEXT.repeat(99)).subarray(0, -9), /gzip.*cut short/],
  "truncated UTF-16": [utf16(`\ufeff${TEXT}`).subarray(0, -1), /not valid utf-16le/],
  "UTF-32": [Uint8Array.of(0xff, 0xfe, 0, 0, 0x31, 0, 0, 0), /UTF-32/],
  "xlsx": [latin1("PK\x03\x04\x14\0[Content_Types].xml"), /workbook is damaged/],
  "binary data": [Uint8Array.from({ length: 600 }, (_, i) => i * 37), /binary/],
  "a claim of two billion vertices": ["2000000000 1\n1 2 3\n", /^line 1: .*limit/],
  "a claim of a huge matrix": ["1\n90000000\n0 1 1 1\n", /./, { from: "matrix-cases" }],
  "a long label": [`${"x".repeat(20_000)} b 1\n`, /^line 1: .*limit/],
  "deep JSON": ["[".repeat(5000), /nests deeper/],
  "JSON with too many items": [`[${"[],".repeat(5_000_000)}[]]`, /limit of 5,000,000/],
  "deep XML": [`<graphml>${"<a>".repeat(5000)}`, /nests deeper/],
});

Deno.test("a header's word buys no memory, even where the whole graph is held", () =>
  assert.rejects(readGraphs("90000000 1\n1 2 3\n"), /1,000,000 isolated vertices/));

Deno.test("decoding stops reading a row that never ends", async () => {
  let given = 0;
  async function* endless() {
    for (const block = new Uint8Array(1 << 20).fill(0x61); given++ < 1024;) yield block;
  }
  await assert.rejects(solved(endless()), /longer than the limit/);
  assert.ok(given < 40);
});

Deno.test("decoding keeps rows and line numbers whole across blocks", async () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const rows = `from,to,cost${end}${`"two${end}lines",b,1${end}`.repeat(150_000)}`;
    assert.equal((await solved(rows)).trees[0].vertices.length, 2);
    await assert.rejects(solved(`${rows}a,b,x`), { line: 300_002 });
  }
});

Deno.test("a document of many pieces keeps characters whole, and has one encoding", async () => {
  const filler = `<!-- ${"é€😀x".repeat(500_000)} -->\n`;
  const edge = (source) => `<edge source="${source}" target="b"/>`;
  const parts = [`<graphml><graph>${edge("é")}${filler}`, edge("ü"), "</graph></graphml>"];
  const utf8 = (text) => new TextEncoder().encode(text);
  assert.equal((await solved(utf8(parts.join("")))).text, "b-é:1 b-ü:1");
  const mixed = await new Blob([parts[0], latin1(parts[1]), parts[2]]).bytes();
  const { text, warnings } = await solved(mixed);
  assert.equal(text, "b-Ã©:1 b-ü:1");
  assert.match(warnings[0], /^line 2: .*Windows-1252/);
});
