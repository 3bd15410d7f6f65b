/** Where lines meet and what they weigh; sites, spurs and existing lines. */
import { Buffer } from "node:buffer";
import { LinePacker, PackedLine } from "../../algorithms/lines/packed_line.ts";
import { readAndSolve, writeTree } from "../../mod.ts";
import { assert } from "../support/assert.ts";
import { randomBelow } from "../support/graphs.ts";
import {
  execute,
  inFolder,
  lexmst,
  ROOT,
  solved,
  succeeds,
  testReadings,
  testRefusals,
  testWith,
} from "../support/run.ts";
import { countCalls } from "../support/short_cuts.ts";

const layer = (...lines) =>
  `WKT\n${
    lines.map((line) => `"${/^[A-Z]/.test(line) ? line : `LINESTRING (${line})`}"\n`).join("")
  }`;
const collection = (features, rest = {}) =>
  JSON.stringify({ type: "FeatureCollection", ...rest, features });
const feature = (type, coordinates, properties = {}) => ({
  type: "Feature",
  properties,
  geometry: { type, coordinates },
});
const totalOf = async (content, options) => {
  const { trees: [tree], warnings } = await solved(content, options);
  return [tree.total, tree.components, ...warnings];
};

Deno.test("no order, direction or split into parts changes a plan", async () => {
  for (let seed = 1; seed <= Number(Deno.env.get("LINE_SEEDS") ?? 60); seed++) {
    const below = randomBelow(101 * seed);
    const jitter = () => below(6) ? 0 : below(7) / 100;
    const lines = Array.from({ length: 14 }, (_, i) => {
      let [x, y] = [below(5), below(5)];
      const positions = Array.from(
        { length: 2 + below(4) },
        () => below(2) ? [x += 1.1, y] : [x, y += 0.7],
      )
        .map(([x, y]) => [Math.round(x) + jitter(), Math.ceil(y + x / 3) + jitter()]);
      return { positions, cost: 1 + i % 3 };
    });
    const sites = Array.from(
      { length: 4 },
      () => `${"ab"[below(2)]},${below(60) / 7},${below(60) / 7}\n`,
    );
    const options = {
      snap: seed % 2 / 5,
      junctions: seed % 3 ? "vertices" : "ends",
      metric: "euclidean",
      weight: seed % 4 ? undefined : "cost",
    };
    const plan = async () => {
      const mixed = (items) =>
        items.map((item) => [below(1e9), item]).sort(([a], [b]) => a - b).map(([, item]) => item);
      const turned = (part) => below(2) ? part : part.toReversed();
      const features = mixed(lines).map(({ positions, cost }) => {
        const parts = positions.length > 2 && below(2)
          ? [positions.slice(0, 2), positions.slice(1)]
          : [positions];
        return feature("MultiLineString", mixed(parts).map(turned), options.weight && { cost });
      });
      const terminals = `name,x,y\n${mixed(sites).join("")}`;
      return [
        (await solved(collection(features), options)).text,
        (await solved(collection(features), { ...options, terminals })).text,
      ];
    };
    assert.deepEqual(await plan(), await plan(), `seed ${seed}`);
  }
});

Deno.test("--snap joins ends that fall short, overshoot, or meet at a crossroads", async () => {
  const snapped = (...lines) => totalOf(layer(...lines), { snap: 0.5, metric: "euclidean" });
  assert.deepEqual(await snapped("0 0, 10 0", "10.25 0, 20 0"), [20, 1]);
  assert.deepEqual(await snapped("0 0, 10 0", "5 -0.25, 5 9"), [19, 1]);
  assert.deepEqual(await snapped("0 0, 10 0", "5 0, 5 9"), [19, 1]);
  assert.deepEqual(await snapped("0 0, 10 0", "5 0.75, 5 9"), [18.25, 2]);
  const arms = ["-9 0, -0.1 0", "0.2 0, 9 0", "0 0.1, 0 9", "0 -0.3, 0 -9"];
  assert.equal((await snapped(...arms))[1], 1);
  // In degrees the distance is in metres: these ends are 3 cm apart.
  const near = collection(
    [[[24, 60], [24.001, 60]], [[24.001, 60.00000027], [24.002, 60]]].map((line) =>
      feature("LineString", line)
    ),
  );
  assert.match((await totalOf(near))[2], /2 loose ends.*--snap 0.033/);
  assert.deepEqual([await totalOf(near, { snap: 0.02 }), await totalOf(near, { snap: 0.04 })], [[
    0.112,
    2,
  ], [0.112, 1]]);
});

testReadings("lines", {
  "a gap between parts as two lines": [
    layer("MULTILINESTRING ((0 0, 1 0),(9 0, 10 0))"),
    "(0, 0)-(1, 0):1 (10, 0)-(9, 0):1",
    /has a gap, which is not crossed/,
  ],
  "parts that fork": [
    layer("MULTILINESTRING ((0 0, 1 0),(1 0, 3 0),(1 4, 1 0))"),
    "(0, 0)-(1, 0):1 (1, 0)-(1, 4):4 (1, 0)-(3, 0):2",
  ],
  "180 and -180 as one place": [
    collection(
      [[[179, 0], [180, 0]], [[-180, 0], [-179, 0]]].map((line) => feature("LineString", line)),
    ),
    "(-179, 0)-(-180, 0):111.195 (-180, 0)-(179, 0):111.195",
  ],
  "a weight shared by length, to the last digit": [
    'cost,WKT\n1,"LINESTRING (0 0, 1 0, 3 0)"\n5,"LINESTRING (1 0, 1 1)"\n',
    "(0, 0)-(1, 0):0.333333333333 (1, 0)-(1, 1):5 (1, 0)-(3, 0):0.666666666667",
    undefined,
    { junctions: "vertices" },
  ],
  "Web Mercator on the ground": [
    layer("SRID=3857;LINESTRING (0 8399738, 1000 8399738)"),
    "(0, 8399738)-(1000, 8399738):499.441",
  ],
  "a geographic code among the projected": [
    layer("SRID=3824;LINESTRING (121 0, 122 0)"),
    "(121, 0)-(122, 0):111.195",
  ],
  "SRID 0 as no system": [layer("SRID=0;LINESTRING (0 0, 3 4)"), "(0, 0)-(3, 4):5"],
  "M as no height": [layer("LINESTRING M (0 0 1, 3 4 9)"), "(0, 0)-(3, 4):5"],
  "Z with a doubt": [layer("LINESTRING Z (0 0 1, 3 4 9)"), "(0, 0)-(3, 4):5", /heights \(Z\)/],
  "points in Web Mercator with a doubt": [
    layer("SRID=3857;POINT (0 0)", "SRID=3857;POINT (0 500)"),
    "1-2:500",
    /longer than on the ground/,
  ],
  "polygons at their centroids": [
    layer(
      "POLYGON ((0 0, 0 6, 6 6, 6 0, 0 0), (0 0, 3 0, 3 6, 0 6, 0 0))",
      "MULTIPOLYGON (((0 7, 1 7, 1 9, 0 9, 0 7)), ((8 7, 9 7, 9 9, 8 9, 8 7)))",
    ),
    "1-2:5",
  ],
  "GeoJSON polygons too": [
    collection([
      feature("Polygon", [[[0, 0], [2, 0], [2, 2], [0, 2], [0, 0]]]),
      feature("MultiPoint", [[4, 5]]),
    ]),
    "1-2:5",
    undefined,
    { metric: "euclidean" },
  ],
  "STP in lower case, with other sections": [
    '33d32945 STP File\nsection comment\nname "a b"\nend\nsection graph\nnodes 3\nedges 1\ne 1 2 5\nend\nsection coordinates\ndd 1 0 0\nend\neof\n',
    "1-2:5",
  ],
});

const STP = "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Terminals\nTerminals 2\nT 1\n";
testRefusals("lexmst", {
  "STP that is cut short": [STP, /has no "END"/],
  "STP with too few terminals": [`${STP}END\n`, /promises 2 terminals, but 1 follow/],
  "STP with a terminal past its vertices": [
    `${STP}T 3\nEND\n`,
    /line 9: expected "T" and a vertex up to 2/,
  ],
  "a GeoPackage, with the way to convert it": [
    `SQLite format 3${"\0".repeat(53)}GPKG`,
    /ogr2ogr -f GeoJSON/,
  ],
  "sites in another reference system": [
    layer("500000 6000000, 500100 6000000"),
    /far from the lines/,
    { terminals: "name,lat,lon\na,54.1,9.2\nb,54.2,9.3\n" },
  ],
  "a first terminal that is mistyped": ["a b 1\nb c 1\n", /not in the graph: "x"/, {
    terminals: "x\na\nc\n",
  }],
});

Deno.test("terminals may be lines, cells, or a table's column", async () => {
  const graph = "from,to,km\nNew York,Troy,2\nTroy,Utica,3\nUtica,Rome,1\n";
  for (
    const terminals of [
      "New York\nUtica\n",
      "New York,Utica",
      "name\nUtica\nNew York\n",
      "load,site\n5,Utica\n7,New York\n",
    ]
  ) {
    assert.deepEqual(await totalOf(graph, { terminals }), [5, 1], terminals);
  }
  assert.deepEqual(
    await totalOf(layer("0 0, 3 4", "3 4, 3 9"), { terminals: "(0, 0)\n(3, 4)\n" }),
    [5, 1],
  );
});

Deno.test("a site joins the largest part, and hears of a nearer line", async () => {
  const [total, , warning] = await totalOf(layer("0 0, 100 0", "40 28, 60 28"), {
    terminals: "name,x,y\nfar,50,30\non,10,0\n",
  });
  assert.equal(total, 70);
  assert.match(warning, /passed over a nearer line for 1 site.*"far"/);
});

Deno.test("a piece keeps its feature's properties as they were spelled, with its share of the weight", async () => {
  const text = collection([{
    ...feature("LineString", [[0, 0], [10, 0]], { way: "BIG", ref: "007", cost: 50 }),
    id: 4,
  }])
    .replace('"BIG"', "12345678901234567890");
  const [tree] = await readAndSolve(text, {
    metric: "euclidean",
    terminals: "name,x,y\np,2,1\nq,6,0\n",
    onWarning: () => {},
  });
  assert.deepEqual((await writeTree(tree, "geojson")).split("\n").slice(1, 3), [
    '{"type":"Feature","properties":{"id":4,"way":12345678901234567890,"ref":"007","cost":20},"geometry":{"type":"LineString","coordinates":[[2,0],[6,0]]}},',
    '{"type":"Feature","properties":{"id":null,"way":null,"ref":null,"cost":1,"spur":"p"},"geometry":{"type":"LineString","coordinates":[[2,1],[2,0]]}}',
  ]);
});

Deno.test("points join existing lines as the complete graph with a vertex for those would have it", async () => {
  for (let seed = 1; seed <= 30; seed++) {
    const below = randomBelow(seed);
    const points = Array.from(
      { length: seed % 2 ? 9 : 230 },
      (_, i) => [`p${i}`, below(100), below(100) - 50],
    );
    const gaps = points.flatMap(([u, x, y], i) => [
      `${u},grid,${Math.abs(y)}\n`,
      ...points.slice(0, i).map(([v, a, b]) =>
        `${u},${v},${Math.sqrt((x - a) ** 2 + (y - b) ** 2)}\n`
      ),
    ]);
    assert.deepEqual(
      await totalOf(`name,x,y\n${points.join("\n")}\n`, {
        existing: layer("-5 0, 40 0", "40 0, 105 0"),
      }),
      (await totalOf(`from,to,cost\n${gaps.join("")}`)).slice(0, 2),
    );
  }
});

const PLAN = [
  "steiner",
  "streets.geojson",
  "--terminals",
  "sites.csv",
  "--existing",
  "duct.geojson",
]
  .map((word) => word.includes(".") ? `${ROOT}examples/${word}` : word);

Deno.test("a plan's map shows its sites, and the new, the existing and the unused lines", async () => {
  const { stdout } = await lexmst([...PLAN, "--to", "svg"]);
  for (
    const part of [
      ">Clinic<",
      'class="edge"',
      'class="existing-lines"',
      'class="unused-lines"',
      ", optimal",
    ]
  ) {
    assert.ok(stdout.includes(part), part);
  }
});

testWith(
  succeeds("ogrinfo", "--version"),
  "GDAL",
  "GDAL opens a plan, and measures its total",
  () =>
    inFolder({}, async (path) => {
      await Deno.writeTextFile(
        path("plan.geojson"),
        (await lexmst([...PLAN, "--to", "geojson"])).stdout,
      );
      const query = "SELECT SUM(ST_Length(geometry, 1)) AS metres, COUNT(spur) AS spurs FROM plan";
      const { stdout, stderr } = await execute("ogrinfo", [
        "-q",
        "-dialect",
        "sqlite",
        "-sql",
        query,
        path("plan.geojson"),
      ]);
      const [metres, spurs] = [...stdout.matchAll(/= ([\d.]+)/g)].map(([, value]) => Number(value));
      const total = Number((await lexmst([...PLAN, "--to", "total"])).stdout);
      assert.deepEqual([Math.abs(metres / 1000 / total - 1) < 0.005, spurs, stderr], [true, 7, ""]);
    }),
);

Deno.test("a feature's geometry gives what its WKT gives, sound or not", async () => {
  const odd = [[7], [1, 2, 3, 4], ["1", "2"], [1, null], [-0, 1], [1, 2, 3], 5, [1e300, 1]];
  let refused = 0;
  for (let seed = 1; seed <= 120; seed++) {
    const below = randomBelow(7919 * seed + 1);
    const position = () => below(60) ? [below(4), below(4) / 2] : odd[below(odd.length)];
    const part = () => Array.from({ length: below(40) ? 2 + below(2) : below(2) }, position);
    const text = collection(
      Array.from(
        { length: 9 },
        (_, i) =>
          below(4)
            ? feature("LineString", part(), below(3) ? { name: `road ${i}` } : {})
            : feature("MultiLineString", Array.from({ length: below(3) }, part)),
      ),
    );
    const [quick, plain] = await Promise.all([false, true].map(async (plain) => {
      const warnings = [];
      const trees = readAndSolve(text, { plain, onWarning: (warning) => warnings.push(warning) });
      const written = ([tree]) => Promise.all(["rows", "geojson"].map((to) => writeTree(tree, to)));
      return [await trees.then(written, ({ message }) => message.split("\n")[0]), warnings];
    }));
    assert.deepEqual(quick, plain, `seed ${seed}`);
    refused += typeof plain[0] === "string";
  }
  assert.ok(refused > 10 && refused < 90, `${refused} refused`);
});

Deno.test("packed lines are cut, snapped and drawn as the plain path's are", async () => {
  const calls = countCalls({
    packed: [LinePacker.prototype, "pack", (drawing) => drawing instanceof PackedLine],
    left: [LinePacker.prototype, "pack", (drawing) => !(drawing instanceof PackedLine)],
  });
  for (let seed = 1; seed <= 60; seed++) {
    const below = randomBelow(104729 * seed + 1);
    const lines = Array.from({ length: 12 }, () => {
      const hasHeight = [() => false, () => true, () => below(2) === 0][below(3)];
      return Array.from({ length: below(6) ? 2 + below(3) : 31 + below(4) }, () => [
        below(5) + (below(5) ? 0 : 0.03),
        below(5),
        ...hasHeight() ? [below(3)] : [],
      ]);
    });
    const text = seed % 2
      ? collection(lines.map((line, at) => feature("LineString", line, { name: `road ${at}` })))
      : layer(...lines.map((line) => line.map((position) => position.join(" ")).join(", ")));
    const options = { metric: "euclidean", junctions: below(2) ? "ends" : "vertices" };
    if (below(2)) options.snap = 0.05;
    const [packed, plain] = await Promise.all([false, true].map(async (plain) => {
      const { trees: [tree], warnings } = await solved(text, { ...options, plain });
      const formats = ["edges", "rows", "geojson", "svg"];
      return [warnings, ...await Promise.all(formats.map((to) => writeTree(tree, to)))];
    }));
    assert.deepEqual(packed, plain, `seed ${seed}`);
  }
  assert.ok(calls.packed > 300 && calls.left > 100, JSON.stringify(calls));
});

Deno.test("of two lists of features, the one that is read is the one that comes back", async () => {
  const [first, last] = [[5, 6, 7], [0, 1]].map((xs) =>
    xs.map((x) => feature("LineString", [[x, 0], [x + 1, 0]], { name: `road ${x}` }))
  );
  const text = collection(last, { early: first }).replace('"early"', '"features"')
    .replace(/}$/, ',"name":"features"}');
  const [tree] = await readAndSolve(text);
  assert.deepEqual(JSON.parse(await writeTree(tree, "geojson")).features, last);
});

Deno.test("the features of a long collection come back as they were written", async () => {
  const features = Array.from(
    { length: 2000 },
    (_, i) =>
      feature("LineString", [[i / 100, 0], [(i + 1) / 100, 0]], { name: `Straße ${i} {"[` }),
  );
  for (const encoding of ["utf8", "latin1"]) {
    const [tree] = await readAndSolve(Buffer.from(collection(features), encoding), {
      onWarning() {},
    });
    const written = JSON.parse(await writeTree(tree, "geojson")).features;
    const startOf = ({ geometry }) => geometry.coordinates[0][0];
    assert.deepEqual(written.sort((a, b) => startOf(a) - startOf(b)), features);
  }
});
