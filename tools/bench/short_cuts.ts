/** The benchmark's section on what each short cut buys. */
import { type Thresholds, thresholds } from "../../core/thresholds.ts";
import {
  BENCH,
  DENO,
  digest,
  expectSame,
  footprint,
  generated,
  input,
  LONG,
  printTable,
  RANDOM,
  ratio,
  timeAll,
} from "./measure.ts";
import { streets } from "./real_files.ts";

const SMALL = "random 100000 1000000 1000000000";

/** The inputs that the generator does not make, by what they are called in the table. */
const OTHER_INPUTS: Record<string, () => string> = {
  "a million edges between names": () =>
    input("short-names", `awk 'NR > 1 { print "v" $1 ",v" $2 "," $3 }' ${generated(SMALL)}`),
  "3,000 graphs of 1,000 edges": () =>
    input(
      "many-graphs",
      `for _ in $(seq 3000); do cat ${generated("random 300 1000 1000000")}; done`,
    ),
  "`matrix 6000`, in thousandths": () =>
    input(
      "decimal-matrix",
      `awk '{ for (i = 1; i <= NF; i++) printf "%s%s", $i / 1000, i < NF ? " " : "\\n" }' ` +
        generated("matrix 6000"),
    ),
  "200,000 lines, as GeoJSON": streets,
  "200,000 points at 900 places": () =>
    input(
      "crowded-points",
      `awk 'BEGIN { print "x y"; for (i = 0; i < 2e5; i++) print i % 30, i % 899 % 30 }'`,
    ),
};

/** Each short cut's threshold, a value that switches it off, and an input on which it should pay. */
const SHORT_CUTS: [threshold: keyof Thresholds, off: number, input: string][] = [
  ["blockBytes", 1 << 14, RANDOM],
  ["scannerKernelBytes", Infinity, SMALL],
  ["tableSpellings", Infinity, "a million edges between names"],
  ["tunedEdges", Infinity, "random 250000 1000000 3"],
  ["batchEdges", Infinity, "random 2000 10000000 1000000000"],
  ["sharedRows", 0, "3,000 graphs of 1,000 edges"],
  ["bytesPerReader", Infinity, LONG],
  ["aheadBytes", Infinity, "`matrix 6000`, in thousandths"],
  ["parcelEdges", 0, RANDOM],
  ["twoPassVertices", Infinity, RANDOM],
  ["countedEdges", Infinity, "grid 2000"],
  ["printedEdges", Infinity, "grid 2000"],
  ["squareSize", 0, "cases"],
  ["prunedSize", Infinity, "matrix 6000"],
  ["packedPositions", 0, "200,000 lines, as GeoJSON"],
  ["searchedRows", Infinity, "points 3000 2"],
  ["mergedRows", Infinity, "200,000 points at 900 places"],
  ["sharedCoordinates", Infinity, "points 1000000 2"],
  ["sketchedDimensions", Infinity, "points 10000 100"],
  ["sharedPairWork", Infinity, "points 10000 100"],
];

export function shortCuts(): void {
  printTable(
    "Without a short cut",
    ["Threshold", "Input", "Times as long", "Peak memory with", "Without"],
    SHORT_CUTS.map(([name, off, kind]) => {
      const file = OTHER_INPUTS[kind]?.() ?? generated(kind);
      const commands = [thresholds[name], off].map((value) =>
        `${DENO} run -R '${BENCH}without.ts' ${name} ${value} ${file}`
      );
      expectSame(name, digest(commands[1]), digest(commands[0]));
      const [usual, without] = timeAll(commands);
      const peaks = commands.map((command) => footprint(command)[1]);
      return [
        `\`${name}\``,
        kind in OTHER_INPUTS ? kind : `\`${kind}\``,
        ratio(without, usual),
        ...peaks,
      ];
    }),
  );
}
