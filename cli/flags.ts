/** Every flag and command, as both the parser and the help see them. */

export interface Flag {
  readonly short?: string;
  /** What its value is called; absent for a switch. Choices are separated by `|`. */
  readonly value?: string;
  /** The choices, if they are too many to stand in `value`. */
  readonly choices?: string;
  readonly help: string;
}

const ANSWER = {
  algorithm: {
    short: "a",
    value: "NAME",
    help: "auto (default), kruskal, prim, boruvka or a plugin",
  },
  maximum: { help: "the heaviest forest instead of the lightest" },
  minimum: { help: "the lightest, even if the weights look like similarities" },
  require: { value: "FILE", help: "pairs that must be in the tree" },
  forbid: { value: "FILE", help: "pairs that must not be in the tree" },
  connected: { help: "exit 1 if a graph is disconnected" },
};
const INPUT = {
  from: { short: "f", value: "FORMAT", help: "input format (default: detected from the content)" },
  merge: { help: "treat all the files as one graph" },
  case: { value: "K", help: "only the K-th graph of a file that holds several" },
  source: { value: "COL", help: "one endpoint's column, by name or position from 1" },
  target: { value: "COL", help: "the other endpoint's column" },
  weight: { value: "COL", help: "the weight's column or attribute; none makes every weight 1" },
  zero: { value: "weight|no-edge", help: "what 0 means off a matrix's diagonal" },
  "no-edge": { value: "VALUE", help: "a weight or word that means no edge, or none; repeatable" },
  strict: { help: "a doubt about the reading is an error" },
};
const ROWS = {
  metric: { value: "NAME", help: "how to weigh two points or profiles; see lexmst list" },
  columns: { value: "A,B,...", help: "the coordinates or loci, by name, position or range" },
  transpose: { help: "the columns are the vertices, as in a table of returns by date" },
  unknown: { value: "VALUE", help: "an allele that means no call, such as -1; repeatable" },
  label: { value: "COL", help: "the column, property or attribute that names the vertices" },
};
const TEXT = {
  header: { value: "names|counts|none", help: "what a table's first row holds" },
  skip: { value: "N", help: "how many lines stand above the table" },
  separator: {
    value: "NAME",
    help: "tab, space, comma, semicolon, pipe, punctuation, or any for the last and spaces",
    choices: "tab|space|comma|semicolon|pipe|punctuation|any",
  },
  decimal: { value: "point|comma", help: "the decimal mark" },
  comments: { value: "skip|keep", help: "what to do with lines that start with # or %" },
  totals: { value: "skip|keep", help: "what to do with a last row that may be totals" },
  encoding: { value: "NAME", help: "a legacy code page, such as windows-1251" },
  sheet: { value: "NAME|N", help: "a workbook's sheet (default: the first that reads well)" },
};
const RUNNING = {
  threads: { value: "N", help: "most threads to use on large inputs (default: the cores)" },
  plain: { help: "take no short cut: one thread, the whole graph, the textbook code" },
  plugin: { value: "MODULE", help: "load an algorithm or a format; repeatable" },
};
const PICTURES = {
  layout: { value: "tidy|scaled|map", help: "how to draw a picture (default: whichever suits)" },
  metadata: { value: "FILE", help: "a table about the vertices, to colour a picture by" },
  color: {
    value: "COL",
    help: "the column of --metadata to colour by (default: the first after names)",
  },
  crs: { value: "NAME", help: "for geojson: the system that x and y are in, such as EPSG:25832" },
};
const OUTPUT = {
  to: { short: "t", value: "FORMAT", help: "output format" },
  output: { short: "o", value: "FILE", help: "write there, whole or not at all" },
  quiet: { short: "q", help: "no summary, timing or progress" },
};
const OWN = {
  runs: { value: "N", help: "timed runs of each algorithm (default: 5, and 3 in a sweep)" },
  sweep: {
    value: "KIND",
    help:
      "no FILE: time ever larger graphs of a kind that generate makes, or ever more edges with density",
  },
  seconds: { value: "N", help: "how long a sweep may take (default: 20)" },
  canonical: { help: "exit 1 unless the tree is the canonical one" },
  objective: { value: "total|bottleneck", help: "what must be least (default: total)" },
  limit: { value: "N", help: "most trees to print; 0 for all (default: 1000)" },
  count: { value: "K", help: "make K clusters" },
  cut: { value: "WEIGHT,...", help: "keep the edges of this weight or less; a column for each" },
  previous: { value: "FILE", help: "an earlier output for the same cuts, whose numbers are kept" },
  seed: { value: "N", help: "the same seed gives the same bytes (default: 1)" },
  "max-weight": { value: "N", help: "weights run from 1 to this" },
};
const ABOUT = {
  help: { short: "h", help: "show this help" },
  version: { short: "V", help: "show the version" },
};

/** The help's headings, the commonest first. */
export const FLAG_GROUPS: Record<string, Record<string, Flag>> = {
  "This command": OWN,
  "Output": OUTPUT,
  "Which tree": ANSWER,
  "Input": INPUT,
  "Points and profiles": ROWS,
  "A table's layout": TEXT,
  "Pictures and maps": PICTURES,
  "Running": { ...RUNNING, ...ABOUT },
};

const ON_ANY_GRAPH = { ...OUTPUT, ...ANSWER, ...INPUT, ...ROWS, ...TEXT, ...RUNNING, ...ABOUT };
export const FLAGS = { ...ON_ANY_GRAPH, ...PICTURES, ...OWN } satisfies Record<string, Flag>;
export type FlagName = keyof typeof FLAGS;

const EVERYWHERE: FlagName[] = ["output", "quiet", "help", "version"];
const ON_GRAPHS = Object.keys(ON_ANY_GRAPH) as FlagName[];

export interface CommandInfo {
  readonly operands: string;
  readonly summary: string;
  readonly flags: readonly FlagName[];
  readonly details?: string;
  readonly examples: readonly string[];
}

export const COMMANDS = {
  solve: {
    operands: "[FILE...]",
    summary: "the canonical minimum spanning tree of each file (default)",
    flags: [...ON_GRAPHS, "layout", "metadata", "color", "crs"],
    details: "No FILE, or -, is standard input. `lexmst list` names the formats.",
    examples: [
      "lexmst examples/offices.csv",
      "lexmst examples/network.txt --algorithm prim --to bottleneck",
      "lexmst examples/offices.csv --output tree.svg",
    ],
  },
  inspect: {
    operands: "FILE",
    summary: "how the file is read, what is in doubt, and the flags that settle it",
    flags: ON_GRAPHS,
    examples: [
      "lexmst inspect examples/offices.csv",
      "lexmst inspect examples/samples.tsv --to json",
    ],
  },
  compare: {
    operands: "FILE",
    summary: "time every algorithm, and check that they agree",
    flags: [
      "runs",
      "sweep",
      "seconds",
      "seed",
      ...ON_GRAPHS.filter((flag) => flag !== "algorithm" && flag !== "connected"),
    ],
    examples: [
      "lexmst generate sparse 20000 | lexmst compare --runs 3",
      "lexmst compare --sweep density --seconds 1 --output sweep.svg",
    ],
  },
  trace: {
    operands: "FILE",
    summary: "each strategy's steps, with their reasons; --to html plays them side by side",
    flags: ON_GRAPHS,
    details: "Up to 5,000 vertices and 125,000 edges; for html, 200 and 20,000.",
    examples: [
      "lexmst trace examples/network.txt --algorithm kruskal",
      "lexmst trace examples/offices.csv --output steps.html",
    ],
  },
  verify: {
    operands: "FILE TREE",
    summary: "is TREE a minimum spanning tree of FILE, and the canonical one?",
    flags: ["canonical", "objective", ...ON_GRAPHS],
    details:
      "TREE is pairs with or without weights, a total, a total and then pairs, or any output that lexmst can read back.",
    examples: ["lexmst verify examples/offices.csv examples/offices-plan.txt"],
  },
  explain: {
    operands: "FILE",
    summary: "is the tree unique; which edges are in every, some or no minimum tree?",
    flags: ON_GRAPHS,
    examples: [
      "lexmst explain examples/offices.csv",
      "lexmst explain examples/offices.csv --to json",
    ],
  },
  all: {
    operands: "FILE",
    summary: "every minimum tree, in lexicographic order",
    flags: ["limit", ...ON_GRAPHS],
    examples: ["lexmst all examples/network.txt --limit 5"],
  },
  clusters: {
    operands: "FILE",
    summary: "single-linkage groups, by --count or --cut",
    flags: ["count", "cut", "previous", ...ON_GRAPHS, "layout", "metadata", "color"],
    details: "--to is text, csv, json, svg or html.",
    examples: [
      "lexmst clusters examples/samples.tsv --cut 5",
      "lexmst clusters examples/offices.csv --count 3",
    ],
  },
  generate: {
    operands: "KIND [SIZE...]",
    summary: "seeded graphs to test and compare on",
    flags: ["seed", "max-weight", ...EVERYWHERE],
    details: [
      "Kinds:",
      "  sparse [N] [M]  connected and random (default: 1000 vertices, 4N edges)",
      "  ties [N] [M]    the same, with weights from 1 to 3",
      "  dense [N]       every pair joined (default: 100 vertices)",
      "  grid [SIDE]     a square lattice (default: 30 by 30)",
      '  cases [T] [N]   "Connect them" input (default: 10 cases of 10 vertices)',
    ].join("\n"),
    examples: ["lexmst generate ties 8 --seed 7", "lexmst generate cases 3 5 | lexmst"],
  },
  list: {
    operands: "",
    summary: "the registered algorithms, metrics and formats",
    flags: ["to", "plugin", ...EVERYWHERE],
    examples: ["lexmst list --plugin examples/reverse_delete.ts"],
  },
} as const satisfies Record<string, CommandInfo>;

export type CommandName = keyof typeof COMMANDS;
