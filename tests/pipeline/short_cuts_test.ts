/** Every short cut on one thread, held to the plain path; and the plain path, held to an oracle. */
import { GraphKernel } from "../../algorithms/fast/kernel/kernel.ts";
import { LabelTable } from "../../core/labels/table.ts";
import { Pruner } from "../../formats/readers/matrix_cells/pruner.ts";
import { TextKernel } from "../../formats/text/kernel/kernel.ts";
import {
  minimumSpanningTree,
  readAndSolve,
  registerPlugin,
  spanningTreeOfRows,
} from "../../mod.ts";
import reverseDelete from "../../examples/reverse_delete.ts";
import { EdgeStore } from "../../pipeline/edge_store.ts";
import { Routes } from "../../pipeline/routes.ts";
import { assert } from "../support/assert.ts";
import { asRows, randomBelow, randomEdges, triples } from "../support/graphs.ts";
import { plainKruskal } from "../support/oracle.ts";
import { inFolder } from "../support/run.ts";
import {
  countCalls,
  edgeScenario,
  LOWEST,
  outcome,
  someLowered,
  withThresholds,
} from "../support/short_cuts.ts";

const SEEDS = Number(Deno.env.get("SHORT_CUT_SEEDS") ?? 400);

const calls = countCalls({
  scanned: [TextKernel.prototype, "scanEdges"],
  printed: [TextKernel.prototype, "printRows"],
  hashed: [LabelTable.prototype, "numberAll"],
  tuned: [GraphKernel.prototype, "load"],
  shrunk: [EdgeStore.prototype, "shrinkIfLocal", (isLocal) => isLocal],
  filtered: [EdgeStore.prototype, "filter"],
  reduced: [EdgeStore.prototype, "reduce"],
  pruned: [Pruner.prototype, "prune"],
  squared: [Routes.prototype, "solveSquare"],
});

function expectReached(...names) {
  for (const name of names) assert.ok(calls[name] > 20, `${name}: ${calls[name]} times`);
}

Deno.test("edge rows: the plain path gives the oracle's forest, and every short cut the same", () =>
  inFolder({}, async (path) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { text, options, goal, expected, about, below } = edgeScenario(seed);
      Deno.writeTextFileSync(path("graph"), text);
      const names = ["auto", "kruskal", "prim", "boruvka"];
      const plain = await outcome(path("graph"), options, {
        goal,
        algorithm: names[seed % 4],
        plain: true,
      });
      assert.equal(plain.error, undefined, about);
      const [tree] = plain.trees;
      assert.deepEqual(
        { vertices: tree.vertices.map(String), edges: triples(tree).map(String) },
        expected,
        about,
      );
      const quick = await withThresholds(
        someLowered(below),
        () => outcome(path("graph"), options, { goal, algorithm: names[below(4)] }),
      );
      assert.deepEqual(quick, plain, about);
    }
    expectReached("scanned", "printed", "hashed", "tuned", "shrunk", "filtered", "reduced");
  }));

function symmetric(size, weightOf) {
  const rows = Array.from({ length: size }, () => new Array(size).fill(0));
  for (let u = 0; u < size; u++) {
    for (let v = 0; v < u; v++) rows[u][v] = rows[v][u] = weightOf(u, v);
  }
  return rows;
}

const CELLS = [
  (below) => below(5) ? 1 + below(900) : 0,
  (below) => below(3),
  (below, u, v) => u % 7 === v % 7 ? below(40) - 3.5 : 50 + below(3),
  (below) => below(9) ? 1 + below(4) : 2n ** 60n + BigInt(below(3)),
  (below, u) => u % 9 === 8 ? 999999 : 1 + below(20),
];

Deno.test("matrices: pruning and squares give what the plain path does, warnings too", () =>
  inFolder({}, async (path) => {
    for (let seed = 1; seed <= SEEDS / 2; seed++) {
      const below = randomBelow(104729 * seed);
      const isCases = seed % 2 === 0;
      const matrices = Array.from(
        { length: isCases ? 6 : 1 },
        () =>
          symmetric(
            isCases && below(3) ? 1 + below(6) : 20 + below(50),
            CELLS[below(5)].bind(null, below),
          ),
      );
      const [rows] = matrices;
      const isSymmetric = rows.length < 3 || below(4) > 0;
      if (!isSymmetric) rows[1 + below(rows.length - 1)][0] = 0.5 + below(2000);
      const labels = rows.map((_, u) => `s${100 + u}`);
      const isLabelled = !isCases && below(2) === 0;
      Deno.writeTextFileSync(
        path("matrix"),
        isCases
          ? `6\n${matrices.map((rows) => `${rows.length}\n${asRows(rows)}`).join("")}`
          : asRows(
            isLabelled ? [["", ...labels], ...rows.map((row, u) => [labels[u], ...row])] : rows,
            ",",
          ),
      );
      const zero = isCases ? undefined : [undefined, "weight", "no-edge"][below(3)];
      const options = {
        from: isCases ? "matrix-cases" : "matrix",
        zero,
        weight: seed % 14 === 1 ? "none" : undefined,
      };
      const goal = {
        maximum: below(3) === 0,
        forbid: below(5) ? [] : [["1", "2"], ["s100", "s101"]],
      };
      const plain = await outcome(path("matrix"), options, { goal, plain: true });
      const { blockBytes: _, ...lowered } = someLowered(below);
      const quick = await withThresholds(
        { ...lowered, squareSize: below(2) ? 1024 : 30 },
        () => outcome(path("matrix"), options, { goal }),
      );
      // A pair that is listed twice counts once only where that is cheap to know.
      const isCounted = isSymmetric && !/\d{19}/.test(Deno.readTextFileSync(path("matrix")));
      assert.deepEqual(
        quick,
        isCounted ? plain : { ...plain, edgesRead: quick.edgesRead },
        `seed ${seed}`,
      );
      if (!isCases || !isSymmetric || goal.forbid.length > 0) continue;
      const edgesOf = (rows) =>
        rows.flatMap((row, u) => row.flatMap((w, v) => w ? [[u + 1, v + 1, w]] : []));
      assert.deepEqual(
        plain.trees.map(triples),
        matrices.map((rows) => plainKruskal(edgesOf(rows), goal)),
      );
    }
    expectReached("pruned", "squared");
  }));

Deno.test("rows: the searches give what the plain path does", async () => {
  const metrics = ["euclidean", "manhattan", "chebyshev", "cosine", "great-circle", "hamming"];
  for (let seed = 1; seed <= SEEDS / 4; seed++) {
    const below = randomBelow(1299709 * seed);
    const metric = metrics[seed % metrics.length];
    const width = metric === "great-circle" ? 2 : [1, 2, 3, 14][below(4)];
    const least = metric === "hamming" ? 0 : 1;
    const rows = Array.from(
      { length: 2 + below(110) },
      () => Array.from({ length: width }, () => least + below(5)),
    );
    const labels = rows.map((_, row) => seed % 2 ? row + 1 : `p${row * 37 % 113}`);
    const options = { metric, labels, maximum: below(4) === 0 };
    const forbid = spanningTreeOfRows(rows, { ...options, plain: true }).edges.filter(() =>
      below(5) === 0
    );
    assert.deepEqual(
      await withThresholds(LOWEST, () => spanningTreeOfRows(rows, { ...options, forbid })),
      spanningTreeOfRows(rows, { ...options, forbid, plain: true }),
      `seed ${seed}`,
    );
  }
});

Deno.test("a program's names give the same tree and indices from the map and from the table", async () => {
  const odd = ["7", "7.0", "007", "-3", "é", "e\u0301", 7, 2.5, 10n ** 20n, "x".repeat(40)];
  const before = calls.hashed;
  for (let seed = 1; seed <= 12; seed++) {
    const below = randomBelow(7919 * seed + 1);
    const nameOf = () => below(2000) ? `v${below(150)}` : odd[below(odd.length)];
    const edges = Array.from({ length: 3000 }, () => {
      const [source, target, cost] = [nameOf(), nameOf(), below(4)];
      return seed % 2 ? [source, target, cost] : { source, target, cost };
    });
    const plain = minimumSpanningTree(edges, { plain: true });
    const quick = await withThresholds(LOWEST, () => minimumSpanningTree(edges));
    assert.deepEqual([quick, quick.indices], [plain, plain.indices]);
  }
  assert.ok(calls.hashed > before);
});

Deno.test("the plain path takes no short cut, however low the thresholds", async () => {
  const edges = randomEdges(1, 30, 400, (below) => below(9));
  const sizes = [];
  registerPlugin({
    name: "spy",
    solve: (graph) => (sizes.push(graph.edgeCount), reverseDelete.solve(graph)),
  });
  await withThresholds({ ...LOWEST, prunedSize: 3 }, async () => {
    const before = { ...calls };
    await readAndSolve(asRows(edges), { plain: true });
    await readAndSolve("1\n2\n0 1\n1 0\n", { plain: true });
    assert.deepEqual(calls, before);
    minimumSpanningTree(edges, { algorithm: "spy", plain: true });
  });
  assert.deepEqual(sizes, [edges.filter(([u, v]) => u !== v).length]);
});
