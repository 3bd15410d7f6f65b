/** Threads, made to meet in each order that they can, and held to the plain path. */
import { Collector } from "../../pipeline/collector.ts";
import { TwoPasses } from "../../pipeline/two_passes.ts";
import { Mailbox } from "../../pipeline/threads/mailbox.ts";
import { ReadingThread } from "../../pipeline/threads/reading_thread.ts";
import { RowsAhead } from "../../pipeline/threads/rows_ahead.ts";
import { SharedGroups } from "../../pipeline/threads/shared_groups.ts";
import { lookAt } from "../../cli/files.ts";
import { workersFor } from "../../cli/workers/workers.ts";
import { assert } from "../support/assert.ts";
import { asRows, randomBelow, randomEdges } from "../support/graphs.ts";
import { keepPace, meetings, newPace, setScript } from "../support/pace.ts";
import { execute, inFolder, lexmst, ROOT } from "../support/run.ts";
import {
  countCalls,
  edgeScenario,
  LOWEST,
  outcome,
  someLowered,
  withThresholds,
} from "../support/short_cuts.ts";

const SEEDS = Number(Deno.env.get("SHORT_CUT_SEEDS") ?? 400) / 10;
const NEEDED = ["blockBytes", "scannerKernelBytes", "sharedRows", "bytesPerReader", "parcelEdges"];
const BARE = { from: "edge-list", header: "none", source: "1", target: "2", weight: "3" };

/** Who takes each block, over and over, and whether workers hold theirs. */
const ORDERS = {
  "in turn": [[0, 1], false],
  "a slow main thread": [[0, 1, 2, 1, 2, 1], false],
  "a slow worker": [[0, 0, 0, 0, 0, 1], false],
  "blocks that are overtaken": [[0, 1, 0, 2, 0], true],
  "a straggler": [[0, 1, ...new Array(200).fill(0)], true],
  "workers that never get a block": [[0], false],
};

const pace = newPace();
keepPace(pace, () => 0);
const calls = countCalls({
  readTwice: [TwoPasses.prototype, "finish"],
  received: [Collector.prototype, "addShare", (_, __, edgesRead) => edgesRead > 0],
  settled: [Collector.prototype, "settle"],
  finished: [ReadingThread.prototype, "finish"],
});

/** Gives `work` a way to hold a text, or what a function writes, to the plain path. Two workers serve all its runs. */
function withTeam(work) {
  const pool = [1, 2].map((thread) => {
    const worker = new Worker(new URL("../support/paced_worker.ts", import.meta.url), {
      type: "module",
    });
    worker.postMessage({ pace, thread });
    return worker;
  });
  const portOf = (worker, hears) => ({
    set onmessage(listener) {
      worker.onmessage = listener;
    },
    postMessage: (message) => hears(message) && worker.postMessage(message),
    terminate() {},
  });
  return inFolder(
    {},
    (path) =>
      work(async (text, options, { goal, lowered = LOWEST, about, hears = () => true } = {}) => {
        if (typeof text === "function") text(path("graph"));
        else Deno.writeTextFileSync(path("graph"), text);
        const ports = pool.map((worker) => portOf(worker, hears));
        const workers = { most: 2, expectedBytes: Infinity, start: () => ports.shift() };
        const plain = await outcome(path("graph"), options, { goal, plain: true });
        const shared = await withThresholds(
          lowered,
          () => outcome(path("graph"), options, { goal, workers }),
        );
        assert.deepEqual(shared, plain, about);
        return plain;
      }),
  ).finally(() => pool.forEach((worker) => worker.terminate()));
}

for (const [index, [name, [script, holds]]] of Object.entries(ORDERS).entries()) {
  Deno.test(`threads give what the plain path does, with ${name}`, () =>
    withTeam(async (expectPlain) => {
      setScript(pace, script, holds);
      const before = { ...calls, ...meetings(pace) };
      for (let run = 1; run <= SEEDS; run++) {
        const { text, options, goal, about, below } = edgeScenario(1000 * index + run);
        await expectPlain(text, options, { goal, about, lowered: someLowered(below, NEEDED) });
      }
      assert.ok(calls.finished > before.finished + SEEDS && calls.settled > before.settled);
      assert.equal(meetings(pace).races > before.races, holds);
    }));
}

Deno.test("a name that a worker adds after a snapshot is not taken for another vertex", () =>
  withTeam(async (expectPlain) => {
    const xs = Array.from({ length: 12 }, (_, i) => `x${i}`);
    const rows = [["a", "b", 1], ...xs.flatMap((x) => [["a", x, 1], ["b", x, 9]])];
    for (let i = 0; i < 900; i++) rows.push(["b", `y${i >> 3}`, 1 + i % 5]);
    const forbid = xs.flatMap((x) => Array.from({ length: 112 }, (_, j) => [x, `y${j}`]));
    setScript(pace, ...ORDERS["blocks that are overtaken"]);
    const { races } = meetings(pace);
    const { trees } = await expectPlain(asRows(rows, ","), BARE, { goal: { forbid } });
    assert.deepEqual([trees[0].total, meetings(pace).races > races], [127, true]);
  }));

Deno.test("threads keep quoted line ends, warnings, the ends of graphs and the first error", () =>
  withTeam(async (expectPlain) => {
    const edges = randomEdges(1, 40, 500, (below) => below(99));
    const rows = asRows(edges).split("\n");
    const heavier = edges.map(([u, v, weight]) => [u, v, 1000 - weight]);
    for (const [script, holds] of Object.values(ORDERS)) {
      setScript(pace, script, holds);
      const noted = edges.map((
        [u, v, w],
        i,
      ) => [
        `"v ${u}"`,
        `v ${v}`,
        i % 90 === 70 && i > 400 ? "" : w,
        i % 200 === 107 ? '"x\n1,2,0,y"' : "",
      ]);
      const { warnings } = await expectPlain(`from,to,cost,note\n${asRows(noted, ",")}`, {});
      assert.match(warnings.join(), /^line 434: 1 edge has no weight/);

      const graphs = [heavier, [[1, 2, 3]], edges].map((list) =>
        `45 ${list.length}\n${asRows(list)}`
      );
      const { edgesRead } = await expectPlain(graphs.join("").replaceAll("77\n", "77\n\n"), {});
      assert.deepEqual(edgesRead, [500, 1, 500]);

      for (const line of [50, 110, 170, 333]) {
        const text = rows.with(line - 1, "1 2 x").with(line + 35, "1 2").join("\r\n");
        assert.match((await expectPlain(text, BARE)).error, new RegExp(`^line ${line}: `));
      }
    }
  }));

Deno.test("a worker that misses the second graph is not counted in it", () =>
  withTeam(async (expectPlain) => {
    const graph = `40 300\n${asRows(randomEdges(2, 40, 300, (below) => below(99)))}`;
    let firstInput;
    const hears = ({ input }) => {
      if (!input || input === (firstInput ??= input)) return true;
      setScript(pace, [0], false);
    };
    setScript(pace, [0, 1], false);
    const lowered = { ...LOWEST, twoPassVertices: Infinity };
    const { edgesRead } = await expectPlain(graph + graph, {}, { lowered, hears });
    assert.deepEqual(edgesRead, [300, 300]);
  }));

Deno.test("two passes give the same tree where the sample misleads them", () =>
  withTeam(async (expectPlain) => {
    // The sample passes over the first and the last rows, and over most of any file this long.
    const surprises = {
      "nothing": () => [],
      "a light edge to a far vertex": () => [[3, 9000, 0]],
      "a heavy edge to a far vertex": () => [[3, 9000, 999]],
      "names": () => [["a", 5, 0], ["b", "a", 999], [-4, 7, 1]],
      "huge weights": () => [[2, 9, -(2n ** 60n)], [2, 3003, 2n ** 60n + 1n], [4, 3003, 2n ** 60n]],
      "loops": () => [[3001, 3001, 0], [3002, 3002, 999]],
      "many light edges": (below) =>
        Array.from({ length: 150 }, () => [below(3000), below(3000), 0]),
    };
    const lowered = { ...LOWEST, blockBytes: 4000, batchEdges: 1000 };
    const before = { ...calls };
    setScript(pace, [0, 1], false);
    for (const [seed, [about, surprise]] of Object.entries(surprises).entries()) {
      const below = randomBelow(seed + 1);
      const weigh = () => 1 + below(seed % 2 ? 3 : 500);
      const edges = Array.from({ length: 24_000 }, () => [below(3000), below(3000), weigh()]);
      for (const at of [500, 12_245, edges.length]) {
        const text = asRows(edges.toSpliced(at, 0, ...surprise(below)));
        await expectPlain(text, BARE, { lowered, about, goal: { maximum: below(3) === 0 } });
      }
    }
    const [readTwice, settled] = ["readTwice", "settled"].map((name) => calls[name] - before[name]);
    assert.ok(settled > 5 && readTwice > settled + 5, `${settled} of ${readTwice}`);
  }));

Deno.test("a second pass may fill the collector, which then filters by a limit of its own", () =>
  withTeam(async (expectPlain) => {
    // Light edges keep within fours, so there is no giant component and every heavy edge passes.
    const below = randomBelow(3);
    const edges = Array.from({ length: 130_000 }, (_, i) => {
      const u = below(9000);
      return i % 5 === 0 ? [u, u ^ below(4), below(1000)] : [u, below(9000), 1000 + below(1e6)];
    });
    const { readTwice } = calls;
    setScript(pace, [0, 1], false);
    const lowered = { ...LOWEST, blockBytes: 1 << 18, batchEdges: 1000 };
    await expectPlain(asRows(edges), BARE, { lowered });
    assert.equal(calls.readTwice, readTwice + 1);
  }));

Deno.test("threads share Parquet's row groups, and find the first faulty row", () =>
  withTeam(async (expectPlain) => {
    const { parquetWriteBuffer } = await import("npm:hyparquet-writer@0.17.0");
    const { takeBlock } = SharedGroups.prototype;
    // A slow main thread leaves the workers a share.
    SharedGroups.prototype.takeBlock = async function () {
      await new Promise((resolve) => setTimeout(resolve, 8));
      return takeBlock.call(this);
    };
    const fileOf = (rows) => {
      const columnData = ["from", "to", "cost"].map((name, at) => ({
        name,
        type: typeof rows[0][at] === "string" ? "STRING" : "DOUBLE",
        data: rows.map((row) => row[at]),
      }));
      return new Uint8Array(parquetWriteBuffer({ columnData, rowGroupSize: 200 }));
    };
    const inParts = (rows, count) => (path) => {
      if (lookAt(path)) Deno.removeSync(path, { recursive: true });
      if (count === 1) return Deno.writeFileSync(path, fileOf(rows));
      Deno.mkdirSync(path);
      const size = rows.length / count;
      for (let part = 0; part < count; part++) {
        Deno.writeFileSync(
          `${path}/${part}.parquet`,
          fileOf(rows.slice(part * size, (part + 1) * size)),
        );
      }
    };
    const { received } = calls;
    for (const [seed, count] of [1, 3, 1, 3].entries()) {
      const nameOf = (id) => seed < 2 ? id : `v${id}`;
      const rows = randomEdges(seed + 1, 300, 6000, (below) => below(9))
        .map(([u, v, weight]) => [nameOf(u), nameOf(v), weight]);
      const { warnings } = await expectPlain(
        inParts(rows.with(4321, [...rows[0].slice(0, 2), null]), count),
        {},
      );
      assert.match(warnings.join(), /line 4323: 1 edge has no weight/);
      const faulty = rows.map((row, at) => at >= 3190 && at % 70 === 40 ? row.with(1, null) : row);
      assert.match((await expectPlain(inParts(faulty, count), {})).error, /^line 3192: /);
    }
    SharedGroups.prototype.takeBlock = takeBlock;
    assert.ok(calls.received > received + 20, `${calls.received - received} parcels`);
  }));

Deno.test("rows that a worker scans ahead give the same matrices, warnings and errors", () =>
  withTeam(async (expectPlain) => {
    const { take } = RowsAhead.prototype;
    const [clock, taken] = [new Int32Array(new SharedArrayBuffer(4)), {}];
    let about;
    // A slow main thread lets the worker keep ahead.
    RowsAhead.prototype.take = function () {
      Atomics.wait(clock, 0, 0, 0.3);
      const row = take.call(this);
      taken[about] = (taken[about] ?? 0) + +!!row;
      return row;
    };
    const below = randomBelow(8);
    const square = (weigh, size = 60) => {
      const rows = Array.from({ length: size }, () => new Array(size).fill(0));
      for (let u = 0; u < size; u++) for (let v = 0; v < u; v++) rows[u][v] = rows[v][u] = weigh();
      return rows;
    };
    const labelled = (rows) => [
      ["", ...rows.map((_, at) => `é${at}`)],
      ...rows.map((row, at) => [at % 3 ? `é${at}` : `"é${at}"`, ...row]).reverse(),
    ];
    const [ties, tenths] = [square(() => below(4)), square(() => (1 + below(99)) / 10)];
    const odd = (cell) => ties.with(50, ties[50].with(37, cell)).with(37, ties[37].with(50, cell));
    const texts = {
      "ties and zeros": asRows(ties),
      "a byte-order mark, and CRLF": `\ufeff${asRows(tenths).replaceAll("\n", "\r\n")}`,
      "no last line end": asRows(ties).trimEnd(),
      "labels, in another order": asRows(labelled(tenths), ","),
      "decimal commas": asRows(labelled(tenths), ";").replaceAll(".", ","),
      "a triangle": asRows(tenths.map((row, at) => row.slice(0, at + 1))),
      "comments and blank lines": asRows(ties).replaceAll("3\n", "3\n\n# 1 2 3\n"),
      "a late decimal": asRows(odd(0.5)),
      "a missing weight": asRows(odd("NA")),
      "a word": asRows(odd("far")),
      "a short row": asRows(ties.with(55, ties[55].slice(1))),
      "a judge's cases": `3\n${[ties, ties, odd(1)].map((rows) => `60\n${asRows(rows)}`).join("")}`,
      "one digit after another": `200\n${`2\n0 1\n1 0\n3\n0 1 2 1 0 3 2 3 0\n`.repeat(100)}`,
    };
    try {
      for (about of Object.keys(texts)) {
        const lowered = { ...LOWEST, blockBytes: texts[about].length >> 4 };
        const { error } = await expectPlain(texts[about], {}, { lowered, about });
        assert.equal(!!error, /word|short/.test(about), about);
        assert.ok(taken[about] > 0, about);
      }
    } finally {
      RowsAhead.prototype.take = take;
    }
  }));

Deno.test("a mailbox gives its parcels in order, whether it runs empty or stays nearly full", () => {
  const [below, mailbox] = [randomBelow(5), new Mailbox()];
  let [sent, taken] = [0, 0];
  while (taken < 3000) {
    for (let more = below(25); more > 0 && sent - taken < 24; more--) {
      const ends = Uint32Array.of(sent++);
      const edges = { count: 1, source: ends, target: ends, weight: Float64Array.from(ends) };
      mailbox.send({ edges, edgesRead: 1, hasNote: false });
    }
    for (let more = below(25); more > 0 && taken < sent; more--) {
      assert.equal(mailbox.peek(false).edges.weight[0], taken++);
      mailbox.discard();
    }
  }
});

Deno.test("threads search points and profiles as the plain path does", () =>
  inFolder({}, async (path) => {
    const below = randomBelow(11);
    for (const [from, width] of [["points", 2], ["points", 20], ["profiles", 9]]) {
      const rows = Array.from({ length: 500 }, () => Array.from({ length: width }, () => below(6)));
      Deno.writeTextFileSync(path("rows"), asRows(rows));
      const options = { from, label: "none" };
      assert.deepEqual(
        await withThresholds(
          LOWEST,
          () => outcome(path("rows"), options, { workers: workersFor([], 3) }),
        ),
        await outcome(path("rows"), options, { plain: true }),
      );
    }
  }));

Deno.test("at their usual thresholds, threads read a pipe and a file as one thread does", () =>
  inFolder({}, async (path) => {
    await lexmst(["generate", "ties", "40000", "2000000", "-o", path("big")], {
      permissions: ["-RW"],
    });
    const command = `cat big | "${Deno.execPath()}" run -R "${ROOT}main.ts" --threads 3`;
    const piped = await execute("sh", ["-c", command], { cwd: path() });
    const alone = await lexmst([path("big"), "--threads", "1"]);
    for (const { stdout, stderr } of [piped, await lexmst([path("big"), "--threads", "3"])]) {
      assert.ok(stdout.length > 0 && stdout === alone.stdout, stderr);
      assert.equal(stderr.split("\n")[2], alone.stderr.split("\n")[2]);
    }
  }));
