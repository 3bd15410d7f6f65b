/** The benchmark's sections on points and profiles. */
import {
  BENCH,
  build,
  digest,
  expectSame,
  footprint,
  generated,
  input,
  LEXMST,
  printTable,
  pythonWith,
  ratio,
  seconds,
  shell,
  skip,
  timeAll,
} from "./measure.ts";

export function points(): void {
  if (!build("points_baseline", "-lgmp -lmpfr")) return skip("points", "libcgal-dev");
  const kinds = ["points 1000000 2", "points 1000000 3", "points 100000 8"];
  const baseline = `./points_baseline ${generated(kinds[0])}`;
  const commands = kinds.map((kind) => `${LEXMST} --from points --to total ${generated(kind)}`);
  const [theirs, ours] = [baseline, commands[0]].map((command) =>
    Number(shell(command)).toPrecision(9)
  );
  expectSame("points", ours, theirs);
  const [cpp, ...times] = timeAll([baseline, ...commands]);
  printTable(
    "Points",
    ["Input", "CGAL on the first", "lexmst", "Ratio", "Peak memory"],
    kinds.map((
      kind,
      i,
    ) => [
      `\`${kind}\``,
      seconds(cpp),
      seconds(times[i]),
      ratio(times[i], cpp),
      footprint(commands[i])[1],
    ]),
  );
}

export function vectors(): void {
  const python = pythonWith("numpy");
  if (!python) return skip("vectors", "python3-numpy libopenblas0-pthread");
  const numpy = `${python} '${BENCH}vectors_baseline.py'`;
  shell(`[ -f vectors.npy ] || ${numpy} make vectors.npy 20000 384`);
  const metrics = ["cosine", "correlation", "euclidean"];
  const commands = metrics.map((metric) => `${LEXMST} --metric ${metric} --to total vectors.npy`);
  const [theirs, ours] = [`${numpy} vectors.npy`, commands[0]].map((command) =>
    Number(shell(command)).toPrecision(6)
  );
  expectSame("vectors", ours, theirs);
  const [peer, ...times] = timeAll([`${numpy} vectors.npy`, ...commands], 3);
  printTable(
    "20,000 vectors of 384",
    ["Metric", "NumPy, by cosine", "lexmst", "Ratio", "Peak memory"],
    metrics.map((
      metric,
      i,
    ) => [
      metric,
      seconds(peer),
      seconds(times[i]),
      ratio(times[i], peer),
      footprint(commands[i])[1],
    ]),
  );
}

export function density(): void {
  const numpy = pythonWith("numpy");
  if (numpy) {
    shell(
      `[ -f vectors.npy ] || ${numpy} '${BENCH}vectors_baseline.py' make vectors.npy 20000 384`,
    );
  }
  const python = pythonWith("fast_hdbscan") ?? pythonWith("sklearn.cluster._hdbscan") ??
    pythonWith("hdbscan");
  if (!python) {
    console.log("\nSkipped the peer: it needs fast_hdbscan, hdbscan or scikit-learn 1.3.");
  }
  const jobs = [
    ["`points 100000 2`", "--from points", generated("points 100000 2")],
    ["`points 1000000 2`", "--from points", generated("points 1000000 2")],
    ...numpy ? [["20,000 vectors of 384, by cosine", "--metric cosine", "vectors.npy"]] : [],
  ];
  printTable(
    "Density clusters of at least 15",
    ["Input", "The plain tree", "Clusters", "Ratio", "Peak memory", "Python's"],
    jobs.map(([name, flags, file], at) => {
      const commands = ["solve", "clusters --min-cluster-size 15"].map((job) =>
        `${LEXMST} ${job} ${flags} ${file}`
      );
      const [tree, clusters] = timeAll(commands, 3);
      // Only fast_hdbscan takes a million points in minutes.
      const isRaced = python && (at === 0 || (at === 1 && pythonWith("fast_hdbscan")));
      const theirs = isRaced ? shell(`${python} '${BENCH}hdbscan_peer.py' ${file}`) : "";
      return [
        name,
        seconds(tree),
        seconds(clusters),
        ratio(clusters, tree),
        footprint(commands[1])[1],
        theirs,
      ];
    }),
  );
}

/** awk expressions for point `i` of `n`. */
const SHAPES = {
  "a lattice": "i % int(sqrt(n)), int(i / int(sqrt(n)))",
  "a line": "0.37 * i, 0.61 * i",
  "a circle": "cos(6.283185307 * i / n), sin(6.283185307 * i / n)",
  "tight clusters": "i % 50 * 7 % 50 + rand() / 1e6, i % 50 * 13 % 31 + rand() / 1e6",
  "equal points": "3, 4",
  "two slanted lines": "i / n + i % 2, i / n - i % 2",
  "a circle and many centres": "i % 2 * cos(6.283185307 * i / n), i % 2 * sin(6.283185307 * i / n)",
  "two diagonals by manhattan": "i + i % 2 * n, i - i % 2 * n",
};

/** The command that joins `n` points of some shape. */
function pointsOf(name: string, point: string, n: number): string {
  const program =
    `BEGIN { print "x y"; for (i = 0; i < n; i++) printf "%.12g %.12g\\n", ${point} }`;
  return `${LEXMST} --to total --metric ${name.split(" by ")[1] ?? "euclidean"} ${
    input(`${name.replaceAll(" ", "-")}-${n}`, `awk -v n=${n} '${program}'`)
  }`;
}

export function pointShapes(): void {
  const rows = Object.entries(SHAPES).map(([name, point]) => {
    const [tenth, whole] = timeAll([100_000, 1_000_000].map((n) => pointsOf(name, point, n)), 1);
    return [name, seconds(tenth), seconds(whole), ratio(whole, tenth)];
  });
  // Rounding alone decides among their pairs, so a million of these would take minutes.
  const tenths = pointsOf(
    "two diagonals in tenths by manhattan",
    "(i + i % 2 * n) / 10, (i - i % 2 * n) / 10",
    100_000,
  );
  rows.push(["the same in tenths", seconds(timeAll([tenths], 1)[0]), "", ""]);
  printTable("Awkward points", ["Shape", "100,000 points", "1,000,000", "Ratio"], rows);

  const spreads = ["1e-2", "1e-4", "1e-6"];
  const [random, ...times] = timeAll(
    ["rand() - 0.5", ...spreads.map((spread) => `1 + ${spread} * rand()`)].map((value, at) => {
      const program =
        `BEGIN { for (i = 1; i <= 1e6; i++) printf "%.12g%s", ${value}, i % 100 ? " " : "\\n" }`;
      return `${LEXMST} --to total --metric cosine ${input(`parallel-${at}`, `awk '${program}'`)}`;
    }),
    1,
  );
  printTable(
    "10,000 vectors of 100, by cosine",
    ["Coordinates within", "Time", "Over random ones"],
    spreads.map((spread, at) => [`${spread} of 1`, seconds(times[at]), ratio(times[at], random)]),
  );
}

export function profiles(): void {
  if (!build("profiles_baseline", "-O3 -march=native")) return skip("profiles", "g++");
  const [few, many] = ["profiles 10000 3000", "profiles 50000 3000"];
  const commands = ["./profiles_baseline", LEXMST].map((program) => `${program} ${generated(few)}`);
  expectSame(few, digest(commands[1]), digest(commands[0]));
  const [cpp, ours] = timeAll(commands, 1);
  const [time, memory] = footprint(`${LEXMST} ${generated(many)}`);
  printTable("Profiles", ["Input", "C++", "lexmst", "Ratio", "Peak memory"], [
    [`\`${few}\``, seconds(cpp), seconds(ours), ratio(ours, cpp), footprint(commands[1])[1]],
    [`\`${many}\``, "", seconds(time), "", memory],
  ]);
}
