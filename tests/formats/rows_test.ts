/** Points, GeoJSON, profiles and alignments. */
import { inspect, spanningTreeOfRows } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { densePrim, DISTANCES } from "../support/distances.ts";
import { asRows, randomBelow, triples } from "../support/graphs.ts";
import { inFolder, lexmst, solved, testReadings, testRefusals } from "../support/run.ts";

const NUMBERED = "1-2:5 2-3:10";
const NAMED = "a-b:5 b-c:10";

const POINTS = {
  "names and fractions, with no header": ["a 0.5 0.5\nb 3.5 4.5\nc 9.5 12.5\n", NAMED],
  "ids and fractions": ["1 0.5 0.5\n2 3.5 4.5\n3 9.5 12.5\n", NUMBERED],
  "ids and fractions between tabs": ["1\t0.5\t0.5\n2\t3.5\t4.5\n3\t9.5\t12.5\n", NUMBERED],
  "a count above whole numbers": ["3\n10 10\n13 14\n19 22\n", NUMBERED],
  "a count and a dimension": ["3 2\na 0.5 0.5\nb 3.5 4.5\nc 9.5 12.5\n", NAMED],
  "features and a kind": [
    "Id,sepal_length,sepal_width,species\n1,0.5,0.5,oak\n2,3.5,4.5,oak\n3,9.5,12.5,oak\n4,9.5,13.5,oak\n",
    `${NUMBERED} 3-4:1`,
  ],
  "components": ["sample,PC1,PC2\na,0.5,0.5\nb,3.5,4.5\nc,9.5,12.5\n", NAMED],
  "x, y and z among others": [
    "z,note,name,y,cost,x\n1,p,a,0,7,0\n1,q,b,4,8,3\n1,r,c,12,9,9\n",
    NAMED,
  ],
  "more rows than columns": [
    "0.5 0.5 1.5 1.5\n".repeat(3) + "3.5 4.5 1.5 1.5\n".repeat(2),
    "1-2:0 1-3:0 1-4:5 4-5:0",
  ],
  "chosen columns": ["k,p,q,r\na,0,7,0\nb,3,1,4\nc,9,5,12\n", NAMED, null, { columns: ["p", 4] }],
  "a chosen label": ["name,code,x,y\np,a,0,0\nq,b,3,4\nr,c,9,12\n", NAMED, null, { label: "code" }],
  "whole ids, if asked for points": ["1 0 0\n2 3 4\n3 9 12\n", NUMBERED, /--columns/, {
    from: "points",
  }],
  "a line from 0": ["0 0 0\n1 2 2\n2 4 4\n", "1-2:3 2-3:3", null, { from: "points" }],
  "one dimension": ["0.5\n5.5\n15.5\n", NUMBERED, null, { from: "points" }],
  "bare degrees": ["0 0\n0 1\n", "1-2:111.195", null, { metric: "great-circle" }],
  "degrees on a plane": ["lat,lon\n0,0\n3,4\n", "1-2:5", null, { metric: "euclidean" }],
  "hamming, where 0 is a value": ["0 1 1\n0 0 1\n1 0 0\n", "1-2:1 2-3:2", null, {
    from: "points",
    metric: "hamming",
  }],
  "a missing coordinate": ["x,y\n0,0\nNA,1\n3,4\n", "1-3:5", /^line 3: .*missing coordinate/],
  "a repeated name": [
    "name,x,y\na,0,0\na,3,4\na (2),9,12\n",
    "a-a (3):5 a (2)-a (3):10",
    /repeats a name/,
  ],
  "a row of means": ["name,x,y\na,0,0\nb,3,4\nc,9,12\nMean,4,5\n", NAMED, /--totals/],
  "x and y as ends": ["x,y,weight\n1,2,5\n2,3,10\n", NUMBERED],
};
testReadings("points", POINTS);

testRefusals("points", {
  "a latitude past 90": ["lat,lon\n10,10\n95,10\n", /^line 3: the latitude 95/],
  "a word": ["x,y\n0,0\n1,east\n2,2\n", /^line 3: .*"east"/],
  "a long row": ["x,y\n0,0\n1,2,3\n2,2\n", /^line 3: .*3 cells/],
  "too few rows": ["4\n0.5 0.5\n3.5 4.5\n1.5 7.5\n", /promises 4 points, but 3/],
  "a zero row under cosine": ["1 2\n0 0\n", /^line 2: .*zero/, { metric: "cosine" }],
  "three angles": ["1 2 3\n4 5 6\n", /needs 2 coordinates/, { metric: "great-circle" }],
  "a metric for edges": ["p sp 2 1\na 1 2 5\n", /--metric goes with/, { metric: "manhattan" }],
});

const point = (coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: coordinates && { type: "Point", coordinates },
});
const collection = (features, rest) =>
  JSON.stringify({ type: "FeatureCollection", ...rest, features }, null, 1);

const PLACES = {
  "names, and an altitude": [
    collection([point([0, 0, 9], { pop: 5, name: "a" }), point([1, 0], { name: "b" })]),
    "a-b:111.195",
  ],
  "longitude first": [collection([point([120, 60]), point([121, 60])]), "1-2:55.597"],
  "a feature with no geometry": [
    collection([point([0, 0]), point(null), point([1, 0])]),
    "1-3:111.195",
    /no geometry/,
  ],
  "a feature a line": [
    [point([0, 0]), point([1, 0])].map((feature) => JSON.stringify(feature)).join("\n"),
    "1-2:111.195",
  ],
  "a projected system": [
    collection([point([0, 0]), point([300, 400])], { crs: { properties: { name: "EPSG:27700" } } }),
    "1-2:500",
  ],
};
testReadings("geojson", PLACES);

testRefusals("geojson", {
  "a line with no positions": [
    collection([{ type: "Feature", geometry: { type: "LineString" } }]),
    /^line 4: expected a LINESTRING/,
  ],
  "a lone coordinate": [collection([point([1])]), /lacks a coordinate/],
  "swapped coordinates": [collection([point([37, -122])]), /latitude -122/],
});

const PROFILES = {
  "GrapeTree's header": [
    "#Strain\tg1\tg2\tg3\t#note\n0\t1\t1\t1\t5\n1\t1\t2\t0\t6\n2\t3\t2\t4\t7\n",
    "0-1:1 1-2:1",
  ],
  "hashes": [
    `id,p,q,r\na,${"a".repeat(16)},${"b".repeat(16)},-\nb,${"a".repeat(16)},${"c".repeat(16)},${
      "d".repeat(16)
    }\n`,
    "a-b:1",
  ],
  "inferred alleles": ["FILE\tp\tq\tr\na\tINF-12\t*7\t3\nb\t12\tINF-*7\t4\n", "a-b:1"],
  "chosen loci": ["FILE\tp\tq\tr\na\t1\t2\t3\nb\t1\t5\t6\n", "a-b:1", null, {
    columns: ["p", "r"],
  }],
  "a sample that lacks much": [
    "FILE\tp\tq\tr\na\t1\t2\t3\nb\t2\t3\t4\nhub\t1\tLNF\tLNF\n",
    "a-hub:0 b-hub:1",
    /"hub" \(67%\)/,
  ],
  "a repeated name": ["FILE\tp\tq\tr\na\t1\t2\t3\na\t1\t2\t4\n", "a-a (2):1", /repeats a name/],
  "no locus in common": ["FILE\tp\tq\tr\tu\na\t1\t2\tLNF\t0\nb\t?\t\t3\t4\n", "", /no edge/],
};
testReadings("profiles", PROFILES);

testRefusals("profiles", {
  "a short row": ["FILE\tp\tq\tr\na\t1\tLNF\t3\nb\t1\t2\n", /^line 3: .*3 cells where 4/],
});

testReadings("alignment", {
  "RNA beside DNA": [">a\nACGU\n>b\nacgt\n", "a-b:0"],
  "protein": [">a\nMKLEFX\n>b\nMKIEYQ\n", "a-b:2"],
  "interleaved PHYLIP": ["2 12\nAlpha ACGTA CGTAC\nBeta  ACGTA CGTAA\n\nGG\nGT\n", "Alpha-Beta:2"],
  "sequential PHYLIP": ["2 12\nAlpha ACGTACGTAC\nGG\nBeta ACGTACGTAA\nGT\n", "Alpha-Beta:2"],
  "strict PHYLIP": ["2 4\nE. coli K1ACGT\nE. coli K2ACGA\n", "E. coli K1-E. coli K2:1"],
  "chosen places": [">a\nAAAA\n>b\nACCC\n", "a-b:1", null, { columns: [1, 2] }],
});

testRefusals("alignment", {
  "unequal lengths": [">a\nACGT\n>b\nACG\n", /^line 3: "b" has 3 places, but "a" has 4/],
  "a missing sequence": ["3 4\na ACGT\nb ACGA\n", /promises 3 sequences/],
});

testReadings("--label", {
  "a JSON attribute": [
    '{"nodes":[{"id":1,"City":"b"},{"id":2,"City":"a"}],"edges":[{"source":1,"target":2}]}',
    "a-b:1",
    null,
    { label: "City" },
  ],
  "a GraphML attribute that repeats": [
    '<graphml><key id="k" attr.name="name"/><graph><node id="0"><data key="k">a</data></node><node id="1"><data key="k">a</data></node><edge source="0" target="1"/></graph></graphml>',
    "a-a (2):1",
    /repeats a name/,
    { label: "name" },
  ],
});

Deno.test("inspect's options fix the reading of rows", async () => {
  for (const [text, expected, , given] of [POINTS, PLACES, PROFILES].flatMap(Object.values)) {
    const { options } = await inspect(text, given);
    assert.equal((await solved(text, { ...options, strict: true })).text, expected, text);
  }
});

Deno.test("the kernel reads long tables of rows as the general rules do", async () => {
  const below = randomBelow(7);
  const points = Array.from({ length: 400 }, () => [below(9000) / 100 - 45, below(300)]);
  const named = points.map((
    [lat, lon],
    i,
  ) => [i % 9 ? "x" : '"a, b"', lon, i % 7 ? i + 1 : ` ${i + 1}`, i % 5 ? lat : `"${lat}"`]);
  const places = await solved(`note,lon,id,lat\n${asRows(named, ",")}`);
  assert.deepEqual(triples(places.trees[0]), densePrim(points, DISTANCES["great-circle"]));

  const alleles = Array.from({ length: 220 }, () => Array.from({ length: 30 }, () => below(4)));
  const spell = (allele) =>
    [["LNF", "0", "-", ""], ["1", "INF-1", "01", '"1"'], ["2", "*2"], ["1234567890123"]][allele]
      .find((_, i, all) => below(all.length - i) === 0);
  const header = ["FILE", ...alleles[0].map((_, locus) => `g${locus}`)];
  const samples = await solved(
    asRows([header, ...alleles.map((row, i) => [i + 1, ...row.map(spell)])], "\t"),
  );
  assert.deepEqual(triples(samples.trees[0]), densePrim(alleles, DISTANCES.hamming));
});

Deno.test("spanningTreeOfRows refuses rows that are not alike", () => {
  assert.throws(() => spanningTreeOfRows([[1, 2], [3]]), { line: 2 });
  assert.throws(() => spanningTreeOfRows([[1, 2], [3, null]]), /must be a number/);
  assert.throws(() => spanningTreeOfRows([[1], [2]], { labels: ["a"] }), /1 labels for 2 rows/);
});

Deno.test("every command works on points", () =>
  inFolder(
    { square: "x,y\n0,0\n0,1\n1,0\n1,1\n", tree: "1 2\n1 3\n3 4\n", pair: "1 4\n" },
    async (path) => {
      const run = async (...args) => (await lexmst(["-q", ...args], { cwd: path() })).stdout;
      assert.equal(await run("clusters", "square", "--count", "2"), "1\t1\n2\t1\n3\t1\n4\t2\n");
      assert.equal(await run("square", "--require", "pair", "--to", "pairs"), "1 2 1 3 1 4\n");
      assert.match(await run("verify", "square", "tree"), /^Accepted/);
      assert.match(await run("explain", "square"), /there are 4 minimum/);
      assert.equal((await run("all", "square")).split("\n").length, 5);
      assert.match(await run("compare", "square", "--runs", "1"), /agree on the tree/);
      assert.match(
        (await lexmst(["--merge", "square", "square"], { cwd: path() })).stderr,
        /one file/,
      );
    },
  ));

Deno.test("a little text among numbered alleles gets a warning", async () => {
  const rows = Deno.readTextFileSync(new URL("../../examples/isolates.tsv", import.meta.url)).split(
    "\n",
  );
  const { warnings } = await solved(rows.with(20, rows[20].replace(/\d+$/, "#REF!")).join("\n"));
  assert.match(warnings.join(), /^line 21: took "#REF!" as an allele/);
});

Deno.test("profiles are found below a title that a spreadsheet has padded", async () => {
  const table = Deno.readTextFileSync(new URL("../../examples/isolates.tsv", import.meta.url));
  assert.deepEqual(await solved(`Outbreak${"\t".repeat(40)}\n\n${table}`), await solved(table));
});
