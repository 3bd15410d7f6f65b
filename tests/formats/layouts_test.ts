/** The scaled layout, maps, colours and GeoJSON, measured from what is written. */
import { minimumSpanningTree, writeTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { asRows, randomBelow } from "../support/graphs.ts";
import { execute, inFolder, lexmst, ROOT, succeeds, testWith } from "../support/run.ts";

const draw = async (input, ...flags) => await lexmst(["-q", "--to", "svg", ...flags], { input });

function edgesOf(svg) {
  return [...svg.matchAll(/class="edge[^>]*><title>[^<]*: ([^<]*)<\/title><path d="([^"]*)"/g)].map(
    ([, weight, path]) => {
      const [x1, y1, x2, y2, ...rest] = path.match(/-?[\d.]+/g).map(Number);
      return {
        weight: Number(weight),
        a: [x1, y1],
        b: [x2, y2],
        rest,
        length: Math.hypot(x2 - x1, y2 - y1),
      };
    },
  );
}

const below = randomBelow(11);
/** Each gives vertex `i`'s parent. */
const SHAPES = {
  "a random tree": (i) => below(i),
  "a deep tree": (i) => Math.max(0, i - 1 - below(6)),
  "a path": (i) => i - 1,
  "a caterpillar": (i) => i % 2 ? i - 1 : i - 2,
  "a star": () => 0,
  "a broom": (i) => Math.min(i - 1, 200),
  "a forest": (i) => i % 40 ? i - 1 - below(i % 40) : i,
};

for (const [name, parentOf] of Object.entries(SHAPES)) {
  Deno.test(`${name} fills a page, with no crossing, and lengths in the weights' order`, async () => {
    for (const weightOf of [() => 1 + below(4), () => 2 ** below(20), () => below(9) - 4]) {
      const rows = Array.from({ length: 500 }, (_, i) => [i + 1, parentOf(i + 1), weightOf()]);
      const svg = await writeTree(minimumSpanningTree(rows), "svg");
      const [width, height] = /viewBox="0 0 (\d+) (\d+)"/.exec(svg).slice(1).map(Number);
      assert.ok(
        width < 1400 && height < 1000 && (width > 1100 || height > 800),
        `${width} x ${height}`,
      );
      const edges = edgesOf(svg).sort((a, b) => a.weight - b.weight || a.length - b.length);
      assert.ok(edges.length > 480);
      // In pixels from the line, so that rounding is no crossing.
      const side = ({ a, b, length }, p) =>
        ((b[0] - a[0]) * (p[1] - a[1]) - (b[1] - a[1]) * (p[0] - a[0])) / length;
      const parts = (e, f) =>
        Math.min(side(e, f.a), side(e, f.b)) < -0.01 && Math.max(side(e, f.a), side(e, f.b)) > 0.01;
      edges.forEach((e, i) =>
        assert.ok(!edges.slice(0, i).some((f) => parts(e, f) && parts(f, e)))
      );
      assert.ok(
        edges.every((edge) =>
          edges.every((other) => other.weight <= edge.weight || other.length > 0.9 * edge.length)
        ),
      );
      assert.ok(edges.at(-1).length > 2 * edges[0].length);
    }
  });
}

Deno.test("a scaled picture merges vertices at distance 0, says if it is compressed, and has one form", async () => {
  const rows = [["a", "b", 0], ["b", "c", 0], ["c", "d", 0], ["d", "e", 1], ["e", "f", 3000]];
  const { stdout: svg } = await draw(asRows(rows), "--layout", "scaled");
  const radii = [...svg.matchAll(/<circle[^>]* r="([\d.]+)"/g)].map(([, r]) => Number(r));
  assert.deepEqual(radii.map((r) => r / radii[1]), [2, 1, 1]);
  assert.match(svg, /<title>a, b, c, d<[^]*compressed/);
  assert.equal(
    (await draw(asRows(rows.reverse()), "--layout", "scaled", "-a", "prim")).stdout,
    svg,
  );
});

const FIJI =
  "name,lat,lon\nSuva,-18.14,178.44\nLabasa,-16.43,179.38\nLakeba,-18.2,-178.8\nApia,-13.83,188.24\n";

Deno.test("a map keeps its aspect and its scale across the date line", async () => {
  const { stdout: svg } = await draw(FIJI);
  const [, bar, kilometres] = /key-ruler"><path d="M[^h]*h([\d.]+)".*?>(\d+) km</.exec(svg);
  for (const { weight, length } of edgesOf(svg)) {
    assert.ok(Math.abs(length / weight / (bar / kilometres) - 1) < 0.02);
  }
  assert.match((await draw("a b 1\n", "--layout", "map")).stderr, /needs coordinates/);
});

Deno.test("no line runs across a map of the whole world", async () => {
  // The widest gap in longitude is a short step near the pole.
  const ring = [
    [89, 0],
    [89, 100],
    ...Array.from({ length: 12 }, (_, i) => [60 - 20 * (i % 2), 120 + 20 * i]),
  ];
  const edges = edgesOf((await draw(`lat,lon\n${asRows(ring, ",")}`)).stdout);
  assert.equal(edges.filter(({ rest }) => rest.length > 0).length, 1);
  assert.ok(edges.every(({ length }) => length < 600));
});

Deno.test("metadata gives categories or a ramp, and warns of strangers", () =>
  inFolder(
    { about: "#id\tkind\tyear\na\tx\t1990\nb\ty\t2000\n3.0\tx\t2010\nzed\tx\t\n" },
    async (path) => {
      const run = (...flags) =>
        draw("a b 0\nb 3 1\n3 d 1\n", "--layout", "scaled", "--metadata", path("about"), ...flags);
      const { stdout, stderr } = await run("--color", "Kind");
      assert.match(stdout, /class="pie"[^]*>kind<[^]*x \(2\)[^]*y \(1\)[^]*no data/);
      assert.match(stderr, /1 name matches no vertex: "zed"/);
      assert.match((await run("--color", "3")).stdout, /rgb\(253, 231, 37\)[^>]*><text[^>]*>2010</);
      assert.match((await run("--color", "month")).stderr, /error.*month/);
      assert.match(
        (await lexmst(["--metadata", path("about")], { input: "a b 1\n" })).stderr,
        /goes with --to svg/,
      );
    },
  ));

testWith(
  succeeds("ogrinfo", "--version"),
  "GDAL",
  "ogrinfo reads geojson, cut at the date line",
  () =>
    inFolder({}, async (path) => {
      await lexmst(["-o", path("tree.geojson")], { input: FIJI, permissions: ["-RW"] });
      const { stdout, stderr } = await execute("ogrinfo", ["-ro", "-al", path("tree.geojson")]);
      assert.equal(stderr, "");
      assert.match(
        stdout,
        /Feature Count: 3[^]*source \(String\) = Apia\s+target \(String\) = Lakeba\s+weight \(Real\) = 8\d\d/,
      );
      assert.match(stdout, /LINESTRING \(-171.76 -13.83,-178.8 -18.2\)/);
      assert.match(
        stdout,
        /MULTILINESTRING \(\(179.38 -16.43,180.0 -17.03\d*\),\(-180 -17.03\d*,-178.8 -18.2\)\)/,
      );
    }),
);

Deno.test("geojson is refused for a graph with no places", async () => {
  const { code, stdout, stderr } = await lexmst(["--to", "geojson"], {
    input: "x,y\n0.5,1\n2,3\n",
  });
  assert.deepEqual([code, stdout], [2, ""]);
  assert.match(stderr, /latitude/);
});

Deno.test("the README's pictures are what lexmst draws", async () => {
  const flags = {
    towns: ["examples/towns.csv"],
    isolates: [
      "examples/isolates.tsv",
      "--layout",
      "scaled",
      "--metadata",
      "examples/isolates-metadata.csv",
    ],
  };
  for (const name in flags) {
    assert.equal(
      (await draw("", ...flags[name])).stdout,
      Deno.readTextFileSync(`${ROOT}docs/${name}.svg`),
    );
  }
});
