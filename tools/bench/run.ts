/** The benchmark. Name sections to run only those; docs/performance.md has the method. */
import {
  BENCH,
  build,
  DENO,
  digest,
  expectSame,
  footprint,
  generated,
  input,
  LEXMST,
  LONG,
  median,
  printTable,
  pythonWith,
  RANDOM,
  ratio,
  RUNS,
  seconds,
  shell,
  skip,
  timeAll,
} from "./measure.ts";
import { handingBack, parquet } from "./real_files.ts";
import { density, points, pointShapes, profiles, vectors } from "./rows.ts";
import { shortCuts } from "./short_cuts.ts";
import { steiner } from "./steiner.ts";

if (
  !["baseline", "matrix_baseline", "generate"].every((program) => build(program)) ||
  !build("tuned_baseline", "-std=c++20 -O3 -march=native -pthread")
) {
  throw new Error("the benchmark needs g++");
}

const LARGE = [RANDOM, "random 1000000 10000000 3", "grid 2000"];
const totalOf = (file: string): string => shell(`${LEXMST} -q --to total ${file}`);
const SUM_WEIGHTS = `awk '{ sum += $3 } END { printf "%.0f", sum }'`;

function baseline(): void {
  printTable(
    "Against C++",
    ["Input", "Plain C++", "Tuned C++", "lexmst", "Over plain", "Over tuned"],
    LARGE.map((kind) => {
      const commands = ["./baseline", "./tuned_baseline", LEXMST].map((program) =>
        `${program} ${generated(kind)}`
      );
      for (const command of commands.slice(1)) {
        expectSame(command, digest(command), digest(commands[0]));
      }
      const times = timeAll(commands);
      const [plain, tuned, ours] = times;
      return [`\`${kind}\``, ...times.map(seconds), ratio(ours, plain), ratio(ours, tuned)];
    }),
  );
}

function library(): void {
  const rows = [20_000, 200_000].map((names) => {
    const run = (who: string): number[] =>
      shell(`${DENO} run '${BENCH}library.ts' ${who} ${names}`).split(" ").map(Number);
    const runs = [1, 2, 3].map(() => ["plain", "lexmst", "mapped"].map(run));
    expectSame("the library", String(runs[0][1][1]), String(runs[0][0][1]));
    const [plain, ours, mapped] = [0, 1, 2].map((who) => median(runs.map((all) => all[who][0])));
    return [String(names), seconds(plain), seconds(ours), ratio(ours, plain), ratio(mapped, ours)];
  });
  printTable("The library", [
    "Names",
    "`Array.sort` and a `Map`",
    "lexmst",
    "Ratio",
    "Without `tableLabels`",
  ], rows);
}

function matrix(): void {
  const bare = generated("matrix 6000");
  const labelled = input(
    "labelled-matrix",
    `awk -v OFS='\\t' 'NF == 1 { next } !row++ { for (i = 1; i <= NF; i++) printf "\\ts%d", i; print "" } ` +
      `{ $1 = $1; print "s" row, $0 }' ${bare}`,
  );
  expectSame("matrix", digest(`${LEXMST} ${bare}`), digest(`./matrix_baseline ${bare}`));
  expectSame("labelled matrix", totalOf(labelled), totalOf(bare));
  const [cpp, ...times] = timeAll(
    [`./matrix_baseline ${bare}`, `${LEXMST} ${bare}`, `${LEXMST} ${labelled}`],
  );
  printTable(
    "A matrix",
    ["Input", "C++ on the bare one", "lexmst", "Ratio"],
    ["`matrix 6000`", "The same with labels"].map((
      name,
      i,
    ) => [name, seconds(cpp), seconds(times[i]), ratio(times[i], cpp)]),
  );
}

function threads(): void {
  const kind = LONG;
  const commands = [1, 2].map((count) => `${LEXMST} --threads ${count} ${generated(kind)}`);
  expectSame(kind, digest(commands[1]), digest(commands[0]));
  const [one, two, tuned] = timeAll([...commands, `./tuned_baseline ${generated(kind)}`], 3);
  printTable("Threads", ["Input", "One thread", "Two", "Tuned C++", "Over tuned"], [
    [`\`${kind}\``, ...[one, two, tuned].map(seconds), ratio(two, tuned)],
  ]);
}

function peers(): void {
  const python = pythonWith("scipy");
  const scipy = python && `${python} '${BENCH}scipy_peer.py'`;
  const hasLemon = build("lemon", "-llemon");
  if (!scipy) skip("SciPy", "python3-scipy");
  if (!hasLemon) skip("LEMON", "liblemon-dev");
  const graphlib = `${DENO} run -R --no-lock '${BENCH}graphlib_peer.ts'`;
  const races = [
    ...[RANDOM, "grid 2000"].flatMap((kind) => [
      ...scipy ? [["SciPy", kind, scipy, "cut -d' ' -f1"]] : [],
      ...hasLemon ? [["LEMON", kind, "./lemon", SUM_WEIGHTS]] : [],
    ]),
    ["graphlib", "random 50000 500000 1000000000", graphlib, "cat"],
  ];
  printTable(
    "Against other libraries",
    ["Peer", "Input", "Its time", "lexmst", "Ratio"],
    races.map(([name, kind, peer, toTotal]) => {
      const file = generated(kind);
      expectSame(name, shell(`${peer} ${file} | ${toTotal}`), totalOf(file));
      const [theirs, ours] = timeAll([`${peer} ${file}`, `${LEXMST} ${file}`], 3);
      return [name, `\`${kind}\``, seconds(theirs), seconds(ours), ratio(ours, theirs)];
    }),
  );

  printTable(
    "The solve alone",
    ["Input", "SciPy", "Kruskal", "Prim", "Borůvka"],
    LARGE.map((kind) => {
      const file = generated(kind);
      const theirs = scipy
        ? median([1, 2, 3].map(() => Number(shell(`${scipy} ${file}`).split(" ")[1])))
        : undefined;
      const ours = solveTimes(file, 3).map(seconds);
      return [`\`${kind}\``, theirs ? seconds(theirs) : "skipped", ...ours];
    }),
  );
}

/** Kruskal's, Prim's and Borůvka's times on the whole graph. `compare` fails if they disagree. */
function solveTimes(file: string, runs: number): number[] {
  const results: { algorithm: string; medianMs: number }[] =
    JSON.parse(shell(`${LEXMST} compare --runs ${runs} --to json ${file}`)).results;
  return ["kruskal", "prim", "boruvka"].map((name) =>
    results.find(({ algorithm }) => algorithm === name)!.medianMs / 1000
  );
}

function spellings(): void {
  const plain = generated(RANDOM);
  const respell = (name: string, header: string, row: string): string =>
    input(name, `awk 'NR == 1 { print ${header}; next } { printf ${row} }' ${plain}`);
  const longId = (column: string): string => `1e9 + 8191 * ${column}`;
  const kinds = [
    ["Six decimal places", respell("decimals", "", `"%s %s %.6f\\n", $1, $2, $3 / 1e6`)],
    ["Seventeen digits", respell("doubles", "", `"%s %s %.17g\\n", $1, $2, $3 / 1000003`)],
    ["Names in CSV", respell("labels", '"from,to,cost"', `"node_%s,node_%s,%s\\n", $1, $2, $3`)],
    [
      "Ten-digit ids",
      respell("ids", '""', `"%.0f %.0f %s\\n", ${longId("$1")}, ${longId("$2")}, $3`),
    ],
  ];
  const total = totalOf(plain);
  for (const file of ["labels", "ids"]) expectSame(file, totalOf(file), total);
  expectSame("decimals", String(Math.round(1e6 * Number(totalOf("decimals")))), total);
  expectSame(
    "doubles",
    (1000003 * Number(totalOf("doubles"))).toPrecision(9),
    Number(total).toPrecision(9),
  );
  const [cpp, ...times] = timeAll(
    [`./baseline ${plain}`, ...kinds.map(([, file]) => `${LEXMST} ${file}`)],
  );
  printTable(
    "Other spellings of the first input",
    ["Spelling", "Time", "Over C++ on integers"],
    kinds.map(([name], i) => [name, seconds(times[i]), ratio(times[i], cpp)]),
  );
}

function oddValues(): void {
  const plain = generated("random 100000 1000000 1000000000");
  const named = (name: string, letter: string): string =>
    input(
      name,
      `LC_ALL=C awk 'NR > 1 { print "${letter}" $1 "," "${letter}" $2 "," $3 }' ${plain}`,
    );
  const ascii = named("ascii-names", "ee");
  const kinds = [
    [
      "One weight of 2^63 - 1",
      input("one-huge", `awk 'NR == 500000 { $3 = "9223372036854775807" } 1' ${plain}`),
      plain,
    ],
    ["An accent in each name", named("accented-names", "\\303\\251"), ascii],
    ["The same in Windows-1252", named("legacy-names", "\\351"), ascii],
  ];
  printTable(
    "Odd values",
    ["A million edges, with", "Time", "Over the same without"],
    kinds.map(([name, ...files]) => {
      expectSame(name, totalOf(files[0]), totalOf(files[1]));
      const [odd, usual] = timeAll(files.map((file) => `${LEXMST} ${file}`));
      return [name, seconds(odd), ratio(odd, usual)];
    }),
  );
}

function small(): void {
  const many = input(
    "many-cases",
    `awk 'BEGIN { print n = 100000; while (n--) { a = n % 7; b = n % 11; c = n % 13; ` +
      `print "3\\n0 " a " " b "\\n" a " 0 " c "\\n" b " " c " 0" } }'`,
  );
  const files = {
    "The judge's sample": `'${BENCH}../../examples/connect-them.txt'`,
    "`cases`": generated("cases"),
    "100,000 cases of three vertices": many,
  };
  const commands = Object.values(files).map((file) => `${LEXMST} ${file}`);
  expectSame("the sample", shell(commands[0]), "1 2 1 3\n-1");
  shell(`${DENO} run -A '${BENCH}../build/install.ts' --root "$PWD/installed"`);
  const installed = Object.values(files).map((file) => `installed/bin/lexmst ${file}`);
  const [empty, ...times] = timeAll(
    [`${DENO} run ${input("empty.ts", "true")}`, ...commands, ...installed],
    5 * RUNS,
  );
  const cellOf = (time: number): string => `${seconds(time)}, ratio ${ratio(time, empty)}`;
  printTable("Small inputs", ["Input", "`deno run`", "Installed", "Peak memory"], [
    ["An empty script", seconds(empty), "", ""],
    ...Object.keys(files).map((
      name,
      i,
    ) => [name, cellOf(times[i]), cellOf(times[commands.length + i]), footprint(commands[i])[1]]),
  ]);
}

function memory(): void {
  printTable(
    "Through a pipe",
    ["Input", "Time", "Peak memory"],
    [RANDOM, LONG, "matrix 10000"].map((kind) => {
      const [time, memory] = footprint(`${LEXMST} --connected`, `./generate ${kind} |`);
      return [`\`${kind}\``, seconds(time), memory];
    }),
  );
}

/** awk expressions for edge `i` of `m`, among `n` vertices. */
const SHAPES = {
  "sorted weights": "id(), id(), i",
  "reversed weights": "id(), id(), m - i",
  "equal weights": "id(), id(), 1",
  "skewed weights": "id(), id(), 2 ^ int(-900 * rand())",
  "a star": "0, i + 1, int(9 * rand())",
  "a path": "i, i + 1, m - i",
  "sparse huge ids": 'id() "000000000007", id() "000000000007", id()',
};

function shapes(): void {
  const rows = Object.entries(SHAPES).map(([name, edge]) => {
    const [quarter, whole] = [500_000, 2_000_000].map((m) => {
      const program =
        `function id() { return 1 + int(n * rand()) } BEGIN { for (i = 0; i < m; i++) print ${edge} }`;
      const file = input(
        `${name.replaceAll(" ", "-")}-${m}`,
        `awk -v m=${m} -v n=${m / 4} '${program}'`,
      );
      const commands = ["kruskal", "prim", "boruvka"].map((algorithm) =>
        `${LEXMST} -q -f edge-list -a ${algorithm} ${file}`
      );
      for (const command of commands.slice(1)) {
        expectSame(command, digest(command), digest(commands[0]));
      }
      return timeAll(commands, 1);
    });
    return [
      name,
      ...whole.map((time, i) => `${seconds(time)} (${(time / quarter[i]).toFixed(1)}×)`),
    ];
  });
  printTable("Awkward shapes", ["2M edges (over 0.5M)", "Kruskal", "Prim", "Borůvka"], rows);
}

function analysis(): void {
  printTable(
    "explain",
    ["Input", "solve", "explain", "explain --to json"],
    ["random 100000 1000000 1000000000", "random 250000 1000000 3"].map((kind) => {
      const [solve, ...times] = timeAll(
        ["solve", "explain", "explain --to json"].map((command) =>
          `${LEXMST} ${command} ${generated(kind)}`
        ),
      );
      return [
        `\`${kind}\``,
        seconds(solve),
        ...times.map((time) => `${seconds(time)}, ratio ${ratio(time, solve)}`),
      ];
    }),
  );
}

const SECTIONS: Record<string, () => void> = {
  baseline,
  matrix,
  threads,
  library,
  points,
  vectors,
  pointShapes,
  profiles,
  density,
  steiner,
  peers,
  spellings,
  oddValues,
  parquet,
  handingBack,
  small,
  memory,
  shapes,
  analysis,
  shortCuts,
};
const chosen = Deno.args.length > 0 ? Deno.args : Object.keys(SECTIONS);
if (!chosen.every((name) => name in SECTIONS)) {
  throw new Error(`the sections are ${Object.keys(SECTIONS).join(", ")}`);
}
console.log(`Deno ${Deno.version.deno} on ${navigator.hardwareConcurrency} cores`);
for (const name of chosen) SECTIONS[name]();
