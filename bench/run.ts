/** The benchmark. Name sections to run only those; docs/performance.md has the method. */
import {
  against,
  BENCH,
  DENO,
  expectSame,
  input,
  LEXMST,
  median,
  printTable,
  RUNS,
  seconds,
  shell,
  succeeds,
  timeAll,
} from "./measure.ts";

for (const program of ["baseline", "generate"]) {
  shell(`g++ -O2 -o ${program} '${BENCH}${program}.cpp'`);
}

const RANDOM = "random 1000000 10000000 1000000000";
const LARGE = [RANDOM, "random 1000000 10000000 3", "grid 2000"];
const generated = (kind: string): string => input(kind.replaceAll(" ", "-"), `./generate ${kind}`);
const digest = (command: string): string => shell(`${command} | cksum`);
const totalOf = (file: string): string => shell(`${LEXMST} -q --to total ${file}`);
const SUM_WEIGHTS = `awk '{ sum += $3 } END { printf "%.0f", sum }'`;

function skip(peer: string, debianPackage: string): void {
  console.log(`\nSkipped ${peer}: install it with \`apt-get install ${debianPackage}\`.`);
}

function baseline(): void {
  printTable(
    "Against C++",
    ["Input", "C++", "lexmst", "Ratio (target 0.6)", "On one thread"],
    LARGE.map((kind) => {
      const commands = ["./baseline", LEXMST, `${LEXMST} --threads 1`].map((program) =>
        `${program} ${generated(kind)}`
      );
      for (const command of commands.slice(1)) {
        expectSame(command, digest(command), digest(commands[0]));
      }
      const [cpp, ours, alone] = timeAll(commands);
      return [`\`${kind}\``, seconds(cpp), seconds(ours), against(ours / cpp, 0.6), seconds(alone)];
    }),
  );
}

function peers(): void {
  const python = ["python3", "/usr/bin/python3"].find((name) =>
    succeeds(`${name} -c 'import scipy'`)
  );
  const scipy = python &&
    `env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE ${python} '${BENCH}scipy_peer.py'`;
  const hasLemon = succeeds(`g++ -O2 -o lemon '${BENCH}lemon.cpp' -llemon`);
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
      return [name, `\`${kind}\``, seconds(theirs), seconds(ours), (ours / theirs).toFixed(2)];
    }),
  );

  printTable(
    "The solve alone",
    ["Input", "SciPy", "Kruskal", "Prim", "Borůvka"],
    [RANDOM, "grid 2000"].map((kind) => {
      const file = generated(kind);
      const theirs = scipy
        ? median([1, 2, 3].map(() => Number(shell(`${scipy} ${file}`).split(" ")[1])))
        : undefined;
      const ours = solveTimes(file, 3).map((time) =>
        seconds(time) + (theirs && time > theirs ? " (missed)" : "")
      );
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
  const kinds: [string, string, number][] = [
    ["Six decimal places", respell("decimals", "", `"%s %s %.6f\\n", $1, $2, $3 / 1e6`), 1.5],
    ["Seventeen digits", respell("doubles", "", `"%s %s %.17g\\n", $1, $2, $3 / 1000003`), 1.5],
    [
      "1M text labels in CSV",
      respell("labels", '"from,to,cost"', `"node%s,node%s,%s\\n", $1, $2, $3`),
      3,
    ],
  ];
  const total = totalOf(plain);
  expectSame("labels", totalOf("labels"), total);
  expectSame("decimals", String(Math.round(1e6 * Number(totalOf("decimals")))), total);
  expectSame(
    "doubles",
    (1000003 * Number(totalOf("doubles"))).toPrecision(9),
    Number(total).toPrecision(9),
  );
  const [base, ...times] = timeAll(
    [plain, ...kinds.map(([, file]) => file)].map((file) => `${LEXMST} ${file}`),
  );
  printTable(
    "Other spellings of the first input",
    ["Spelling", "Time", "Over integers", "Target"],
    kinds.map(([name, , target], i) => [
      name,
      seconds(times[i]),
      against(times[i] / base, target),
      String(target),
    ]),
  );
}

function small(): void {
  const files = [`'${BENCH}../examples/connect-them.txt'`, generated("cases")];
  expectSame("the sample", shell(`${LEXMST} ${files[0]}`), "1 2 1 3\n-1");
  const [empty, ...times] = timeAll([
    `${DENO} run ${input("empty.ts", "true")}`,
    ...files.map((file) => `${LEXMST} ${file}`),
  ], 5 * RUNS);
  printTable("Small inputs", ["Input", "Time", "Over an empty script", "Target"], [
    ["An empty script", seconds(empty), "1", ""],
    ["The judge's sample", seconds(times[0]), against(times[0] / empty, 1.7), "1.7"],
    ["`cases`", seconds(times[1]), against(times[1] / empty, 2.5), "2.5"],
  ]);
}

function memory(): void {
  if (!succeeds("/usr/bin/time -f %M true")) return skip("memory", "time");
  const kinds: [string, number?][] = [[RANDOM], ["random 1000000 100000000 1000000000", 500], [
    "matrix 10000",
    300,
  ]];
  printTable(
    "Through a pipe",
    ["Input", "Time", "Peak memory", "Target"],
    kinds.map(([kind, target]) => {
      const report = shell(
        `./generate ${kind} | /usr/bin/time -f '%e %M' ${LEXMST} -q --connected 2>&1 >/dev/null`,
      );
      const [time, kibibytes] = report.split(" ").map(Number);
      const megabytes = Math.round(kibibytes * 1024 / 1e6);
      return [
        `\`${kind}\``,
        seconds(time),
        `${megabytes} MB${target && megabytes > target ? " (missed)" : ""}`,
        target ? `${target} MB` : "",
      ];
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
        ...times.map((time) => `${seconds(time)}, ratio ${against(time / solve, 5)}`),
      ];
    }),
  );
}

const SECTIONS: Record<string, () => void> = {
  baseline,
  peers,
  spellings,
  small,
  memory,
  shapes,
  analysis,
};
const chosen = Deno.args.length > 0 ? Deno.args : Object.keys(SECTIONS);
if (!chosen.every((name) => name in SECTIONS)) {
  throw new Error(`the sections are ${Object.keys(SECTIONS).join(", ")}`);
}
console.log(`Deno ${Deno.version.deno} on ${navigator.hardwareConcurrency} cores`);
for (const name of chosen) SECTIONS[name]();
