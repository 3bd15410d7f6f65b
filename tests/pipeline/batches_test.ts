/** Inputs of several batches, on one thread and on several, against a textbook Kruskal. */
import { algorithms } from "../../algorithms/registry.ts";
import { inputAt } from "../../cli/files.ts";
import { ReadingTeam } from "../../pipeline/threads/reading_team.ts";
import { toSpanningTree } from "../../pipeline/public_objects.ts";
import { readAll } from "../../pipeline/read.ts";
import { Solver } from "../../pipeline/solver.ts";
import { assert } from "../support/assert.ts";
import { asRows, randomEdges, triples } from "../support/graphs.ts";
import { plainKruskal } from "../support/oracle.ts";
import { execute, inFolder, lexmst, ROOT } from "../support/run.ts";

/** Reads a text from a file. The main thread dawdles until a worker has surely taken part. */
function read(text, { workers = 0, algorithm = "auto", goal = {} } = {}) {
  return inFolder({ text }, async (path) => {
    const team = new ReadingTeam(
      goal,
      { mostWorkers: workers, bytesPerWorker: 1, expectedBytes: Infinity },
    );
    let turns = 0;
    let wasPreviewed;
    const share = (work) => {
      const { offset } = work.input.source.origin();
      const read = (scanner, limit) => {
        wasPreviewed ??= work.sink.core !== undefined;
        const until = Date.now() + (++turns === 2 ? 20_000 : 0);
        for (const seen = offset[0]; offset[0] === seen && Date.now() < until;);
        work.parser.read(scanner, limit);
      };
      return team.share({ ...work, parser: { tally: work.parser.tally, read } });
    };
    const warnings = [];
    try {
      const graphs = await readAll(
        [{ ...inputAt(path("text")), name: undefined }],
        { helpers: { share }, warn: (message) => warnings.push(message) },
        {
          solver: () => new Solver(algorithms.get(algorithm), goal),
          finish: (graph) => graph.toForest(),
        },
      );
      assert.equal(team.helperCount > 0, workers > 0);
      return {
        trees: graphs.map(({ result }) => toSpanningTree(result)),
        edgesRead: graphs.map((graph) => graph.edgesRead),
        warnings,
        wasPreviewed,
      };
    } finally {
      team.close();
    }
  });
}

const COUNT = 560_000;

const GRAPHS = {
  "spread weights": () => randomEdges(1, 50_000, COUNT, (below) => below(1e9)),
  "three weights": () => randomEdges(2, 60_000, COUNT, (below) => below(3)),
  "equal weights": () => randomEdges(3, 60_000, COUNT, () => 1),
  "falling weights that turn fractional": () =>
    randomEdges(4, 50_000, COUNT, (_, i) => i < 400_000 ? -i - 1 : -i - 0.5),
  "a few huge weights": () =>
    randomEdges(
      5,
      45_000,
      COUNT,
      (below) => below(9000) > 0 ? below(50) : -(2n ** 60n) - BigInt(below(3)),
    ),
  "sparse huge ids": () =>
    randomEdges(6, 50_000, COUNT, (below) => below(99)).map((
      [u, v, w],
    ) => [u % 2 ? u * 977 : u * 1e9, v % 2 ? v * 977 : -v, w]),
  "a mesh": () =>
    randomEdges(7, 40, COUNT, (below) => below(5)).map((
      [u, , w],
      i,
    ) => [i >> 2, (i >> 2) + u - 1, w]),
};

for (const [index, [name, make]] of Object.entries(GRAPHS).entries()) {
  Deno.test(`batches and threads keep the tree of a graph with ${name}`, async () => {
    const edges = make();
    const text = asRows(edges);
    const one = await read(text);
    assert.ok(String(triples(one.trees[0])) === String(plainKruskal(edges)));
    const algorithm = ["prim", "boruvka"][index % 2];
    const { wasPreviewed, ...several } = await read(text, { workers: 2, algorithm });
    assert.equal(wasPreviewed, /weights/.test(name));
    assert.ok(stringify(several) === stringify({ ...one, wasPreviewed: undefined }));
  });
}

function stringify(value) {
  return JSON.stringify(value, (_, item) => typeof item === "bigint" ? `${item}n` : item);
}

Deno.test("batches and threads keep a maximum, and required and forbidden pairs", async () => {
  const edges = GRAPHS["three weights"]();
  const pairs = (list) => list.map(([u, v]) => [u, v].sort((a, b) => a - b));
  const constraints = {
    require: pairs(edges.slice(-3)),
    forbid: pairs(plainKruskal(edges).slice(0, 3)),
  };
  for (const goal of [{ maximum: true }, constraints]) {
    const labelled = {
      ...goal,
      require: goal.require?.map((pair) => pair.map(String)),
      forbid: goal.forbid?.map((pair) => pair.map(String)),
    };
    const { trees } = await read(asRows(edges), { workers: 1, goal: labelled });
    assert.ok(String(triples(trees[0])) === String(plainKruskal(edges, goal)));
  }
});

Deno.test("threads keep text labels, quoted line ends and warnings", async () => {
  const edges = GRAPHS["spread weights"]();
  const label = (id) => `vé ${100_000 + id}`;
  const rows = edges.map((
    [u, v, w],
    i,
  ) => [`"${label(u)}"`, label(v), w, i % 200_000 === 7 ? '"x\n1,2,0,y"' : ""]);
  const { trees, warnings } = await read(`from,to,cost,note\n${asRows(rows, ",")}a,b,,\n`, {
    workers: 2,
  });
  assert.ok(
    String(triples(trees[0])) ===
      String(plainKruskal(edges).map(([u, v, w]) => [label(u), label(v), w])),
  );
  assert.deepEqual(warnings, [`line ${COUNT + 5}: 1 edge has no weight, and counts as no edge`]);
});

Deno.test("threads stop at the end of each counted graph, past blank lines", async () => {
  const edges = GRAPHS["spread weights"]();
  const graph = `50000 ${COUNT}\n${asRows(edges).replaceAll("77\n", "77\n\n")}`;
  const { trees, edgesRead } = await read(`${graph}2 1\n1 2 3\n${graph}`, { workers: 2 });
  assert.deepEqual(edgesRead, [COUNT, 1, COUNT]);
  assert.ok(stringify(trees[0]) === stringify(trees[2]));
});

Deno.test("threads report the first error, on its true line", async () => {
  const rows = asRows(GRAPHS["three weights"]()).split("\n");
  for (const line of [5_000, 200_000, 555_555]) {
    const text = rows.with(line - 1, "1 2 x").with(line + 4000, "1 2").join("\r\n");
    await assert.rejects(read(text, { workers: 2 }), { line });
  }
});

Deno.test("threads take turns at a pipe as they do at a file", () =>
  inFolder({}, async (path) => {
    await lexmst(["generate", "ties", "20000", "5000000", "-o", path("big")], {
      permissions: ["-RW"],
    });
    const command = `cat big | "${Deno.execPath()}" run -R "${ROOT}main.ts" --threads 3`;
    const piped = await execute("sh", ["-c", command], { cwd: path() });
    const alone = await lexmst([path("big"), "--threads", "1"]);
    assert.ok(piped.stdout.length > 0 && piped.stdout === alone.stdout, piped.stderr);
    assert.equal(piped.stderr.split("\n")[2], alone.stderr.split("\n")[2]);
  }));

Deno.test("ties between labels, and between labels and integers, survive the screen", async () => {
  const name = (id) => id % 3 === 0 ? id : id % 3 === 1 ? -id : 1e9 + id;
  const edges = GRAPHS["three weights"]().map(([u, v, w]) => [name(u), name(v), w]);
  for (const goal of [{}, { maximum: true }]) {
    const { trees } = await read(asRows(edges), { workers: 1, goal });
    assert.ok(String(triples(trees[0])) === String(plainKruskal(edges, goal)));
  }
});

Deno.test("a preview takes no edge from the next graph, and loses no vertex that it has not met", async () => {
  const first = randomEdges(8, 40_000, 400_000, (below) => 1000 + below(1e6));
  first.splice(200_000, 0, [50_000, 50_000, 1e7], [49_999, 1, 1e7], [49_998, 49_999, 0]);
  const second = randomEdges(9, 40_000, 70_000, (below) => below(1e6));
  const text = [first, second].map((edges) => `50000 ${edges.length}\n${asRows(edges)}`).join("");
  const { trees, wasPreviewed } = await read(text, { workers: 1 });
  assert.ok(wasPreviewed);
  assert.ok(
    String(trees.map(triples)) === String([first, second].map((edges) => plainKruskal(edges))),
  );
});

Deno.test("threads share names of any length, and screen by them", async () => {
  const name = (id) => `v${100_000 + id}`.padEnd(id % 50, "_");
  const edges = GRAPHS["spread weights"]();
  const named = (list) => list.map(([u, v, w]) => [name(u), name(v), w]);
  const { trees } = await read(asRows(named(edges), ","), { workers: 3 });
  assert.ok(String(triples(trees[0])) === String(named(plainKruskal(edges))));
});
