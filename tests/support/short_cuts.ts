/** Small seeded graphs that take every short cut, and the plain path to hold them to. */
import { algorithms } from "../../algorithms/registry.ts";
import { inputAt } from "../../cli/files.ts";
import { thresholds } from "../../core/thresholds.ts";
import { writers } from "../../formats/writers/registry.ts";
import { toSpanningTree } from "../../pipeline/public_objects.ts";
import { readAll } from "../../pipeline/read.ts";
import { Routes } from "../../pipeline/routes.ts";
import { Solver } from "../../pipeline/solver.ts";
import { asRows, randomBelow } from "./graphs.ts";
import { plainKruskal } from "./oracle.ts";

export const LOWEST = {
  blockBytes: 320,
  scannerKernelBytes: 0,
  tableLabels: 4,
  tableSpellings: 8,
  tunedEdges: 0,
  batchEdges: 24,
  sharedRows: 0,
  bytesPerReader: 1,
  aheadBytes: 0,
  parcelEdges: 6,
  twoPassVertices: 0,
  prunedSize: 2,
  countedEdges: 0,
  printedEdges: 0,
  searchedRows: 2,
  sketchedDimensions: 1,
  mergedRows: 0,
  sharedCoordinates: 0,
  sharedPairWork: 0,
};

export async function withThresholds(changed, work) {
  const usual = { ...thresholds };
  Object.assign(thresholds, changed);
  try {
    return await work();
  } finally {
    Object.assign(thresholds, usual);
  }
}

/** Lowers most thresholds, so that short cuts are also tried without each other. */
export function someLowered(below, always = []) {
  return Object.fromEntries(
    Object.entries(LOWEST).filter(([name]) => below(5) > 0 || always.includes(name)),
  );
}

/** All that a user could see of a file's forests. An error is a result too. */
export async function outcome(path, options, { goal, algorithm = "auto", plain, workers } = {}) {
  const warnings = [];
  const solver = new Solver(algorithms.get(algorithm), goal, plain);
  try {
    const graphs = await readAll(
      [{ ...inputAt(path), name: undefined }],
      { ...options, plain, warn: (message) => warnings.push(message) },
      new Routes(solver, "forest", { workers: workers && (() => workers) }),
    );
    const forests = graphs.map(({ result }) => result);
    const decoder = new TextDecoder();
    return {
      trees: forests.map(toSpanningTree),
      text: Array.from(writers.get("edges").write(forests), (bytes) => decoder.decode(bytes))
        .join(""),
      edgesRead: graphs.map(({ edgesRead }) => edgesRead),
      warnings,
    };
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return { error: error.message.split("\n")[0] };
  }
}

/** Counts the calls to some methods, to show that a test has reached them. */
export function countCalls(methods) {
  const calls = {};
  for (const [name, [owner, method, counts = () => true]] of Object.entries(methods)) {
    const original = owner[method];
    calls[name] = 0;
    owner[method] = function (...args) {
      const result = original.apply(this, args);
      if (counts(result, ...args)) calls[name]++;
      return result;
    };
  }
  return calls;
}

const padded = (id) => String(id).padStart(4, "0");

/** Each keeps the order of the ids, so that the oracle can go by those. */
const NAMES = {
  "from 0": (id) => id - 1,
  "from 1": (id) => id,
  "from 500": (id) => id + 499,
  "of nine digits": (id) => id + 99_999_980,
  "with gaps": (id) => 3 * id,
  "far apart": (id) => 600_000 * id,
  "signed": (id, count) => id - (count >> 1),
  "words": (id) => `v${padded(id)}${"é_".repeat(id % 11)}`,
  "of all kinds": (id, count) =>
    [id - count - 1, id, 1e9 + id, `${1e15 + id}000`, `w${padded(id)}`][
      Math.floor(5 * (id - 1) / count)
    ],
};

const WEIGHTS = {
  "spread": (below) => below(1e9),
  "three": (below) => below(3),
  "equal": () => 1,
  "signed": (below) => below(2) * (2 ** 31 - 3) * (1 - 2 * below(2)) + below(2),
  "falling, then fractional": (_, i, count) => -i - (i < count / 2 ? 1 : 0.5),
  "close": (below) => 1 + below(40) * 2 ** -40,
  "a few huge": (below) =>
    below(25) > 0 ? below(50) : (below(2) ? 1n : -1n) * (2n ** 60n + BigInt(below(3))),
  "huge at the end": (below, i, count) =>
    i < count - 9 ? below(9) : -(2n ** 60n) - BigInt(below(3)),
};

/** The ends of edge `i`, where `along` runs from 0 to the last id. */
const SHAPES = {
  "random": (below, count) => [below(count), below(count)],
  "growing": (below, _, along) => [below(along + 1), below(along + 1)],
  "a mesh": (below, _, along) => [below(4), below(4)].map((step) => Math.max(0, along - step)),
  "clusters": (below, count) =>
    [below(3)].flatMap((c) => [0, 0].map(() => 3 * below(count / 3 - 1) + c)),
  "a hub": (below, count) => [below(3) ? 0 : below(count), below(count)],
};

/** A file of edge rows, how to read it, a goal, and the oracle's answer. */
export function edgeScenario(seed) {
  const below = randomBelow(7919 * seed + 1);
  below(1);
  const pick = (kinds) => Object.keys(kinds)[below(Object.keys(kinds).length)];
  const [shape, weights] = [pick(SHAPES), pick(WEIGHTS)];
  const names = below(3) ? pick(NAMES) : "from 1";
  const count = 9 + below(below(4) ? 50 : 150);
  const edgeCount = 100 + below(600);

  // Some vertices have only a self-loop, or only a row that is no edge.
  const lone = new Set([2 + below(count - 2), 2 + below(count - 2)].slice(below(3)));
  const rows = Array.from({ length: edgeCount }, (_, i) => {
    const ends = SHAPES[shape](below, count, Math.floor(i * count / edgeCount))
      .map((end) => lone.has(end + 1) ? end : end + 1);
    return [...ends, WEIGHTS[weights](below, i, edgeCount)];
  });
  const noEdge = below(5) === 0 ? [777] : undefined;
  for (const id of lone) {
    const row = below(2) ? [id, id, 1] : [id, id - 1, noEdge?.[0] ?? "NA"];
    rows.splice(Math.floor(id * edgeCount / count), 0, row);
  }
  const edges = rows.filter(([, , weight]) => weight !== "NA" && weight !== noEdge?.[0]);

  const goal = { maximum: below(3) === 0, forbid: [], require: [] };
  if (below(3) === 0) {
    const free = plainKruskal(edges, goal);
    goal.forbid = free.filter(() => below(6) === 0);
    // These are mostly no edges, and name vertices that may be still to come.
    for (let i = 0; i < 40; i++) {
      goal.forbid.push([1 + below(count >> 1), count - below(count >> 1)]);
    }
    goal.require = plainKruskal(edges, { ...goal, maximum: !goal.maximum }).filter(() =>
      below(9) === 0
    );
  }

  const nameOf = (id) => NAMES[names](id, count);
  const isCounted = names === "from 1" && below(2) === 0;
  const declared = count + (below(4) ? 2 : 4000);
  const spell = (id) =>
    !isCounted && /^\d+$/.test(nameOf(id)) && seed % 7 === 0 && below(4)
      ? `${nameOf(id)}.0`
      : nameOf(id);
  const separator = below(2) ? "space" : "comma";
  const labelled = (pairs) => pairs.map((pair) => pair.slice(0, 2).map((id) => String(nameOf(id))));
  const ids = isCounted
    ? Array.from({ length: declared }, (_, i) => i + 1)
    : [...new Set(rows.flatMap(([u, v]) => [u, v]))].sort((a, b) => a - b);
  return {
    below,
    about: JSON.stringify({ seed, shape, weights, names, isCounted }),
    text: asRows([
      ...isCounted ? [[declared, rows.length]] : [],
      ...rows.map(([u, v, weight]) => [spell(u), spell(v), weight]),
    ], separator === "space" ? " " : ","),
    options: {
      from: "edge-list",
      header: isCounted ? "counts" : "none",
      decimal: "point",
      source: "1",
      target: "2",
      weight: "3",
      skip: 0,
      separator,
      noEdge,
    },
    goal: { ...goal, forbid: labelled(goal.forbid), require: labelled(goal.require) },
    expected: {
      vertices: ids.map((id) => String(nameOf(id))),
      edges: plainKruskal(edges, goal).map(([u, v, weight]) =>
        [nameOf(u), nameOf(v), weight].join()
      ),
    },
  };
}
