import { Registry } from "../../graph/registry.ts";
import type { Reader, ReadJob } from "../reader.ts";
import { sampleTable } from "../table/sample.ts";
import { matrixCases } from "./matrix_cases.ts";

// Most readers' code loads only when it is needed, which keeps start-up short.

/** The formats that are plain tables, in the order they are tried. The last takes anything. */
export const TABLE_READERS: readonly Reader[] = [
  matrixCases,
  {
    name: "matrix",
    description: "a square table of weights: bare or labelled, full or triangular, or PHYLIP",
    detect: async (job) =>
      await mayBeMatrix(job) && (await import("./matrix.ts")).detectMatrix(job),
    read: async (job) => (await import("./matrix.ts")).readMatrices(job),
  },
  {
    name: "edge-list",
    description: "rows of u v [weight]: bare, after counts, or CSV or TSV with a header",
    detect: () => true,
    read: async (job) => (await import("./edge_list.ts")).readEdgeList(job),
  },
];

/** Every reader, built in or plugged in. */
export const readers: Registry<Reader> = new Registry<Reader>("input format", [
  ...TABLE_READERS,
  {
    name: "dimacs",
    description: "DIMACS shortest-path (p sp) and clique or colouring (p edge) files",
    detect: ({ input }) =>
      /^p\s+[a-z]+\s+\d+\s+\d+\s*$/.test(/^[ \t]*([^c\s].*)/m.exec(input.head)?.[1] ?? ""),
    read: async (job) => (await import("./dimacs.ts")).readDimacs(job),
  },
  {
    name: "matrix-market",
    description: "Matrix Market, coordinate or array",
    detect: ({ input }) => /^\s*%+MatrixMarket/i.test(input.head),
    read: async (job) => (await import("./matrix_market.ts")).readMatrixMarket(job),
  },
  {
    name: "tsplib",
    description: "TSPLIB: explicit weights, or points",
    detect: ({ input }) =>
      /^\s*(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:/i.test(input.head) &&
      /^[ \t]*(DIMENSION[ \t]*:|\w+_SECTION)/im.test(input.head),
    read: async (job) => (await import("./tsplib.ts")).readTsplib(job),
  },
  {
    name: "json",
    description: "node-link JSON (NetworkX, D3), or an array of edges",
    detect: ({ input }) => /^\s*(\{\s*(["}]|$)|\[\s*([[{"\]]|$|-?[\d.]+\s*,))/.test(input.head),
    read: async (job) => (await import("./json.ts")).readJson(job),
  },
  {
    name: "graphml",
    description: "GraphML",
    detect: ({ input }) => /^\s*(<[?!][^]*?)?<(\w+:)?graphml[\s>]/.test(input.head),
    read: async (job) => (await import("./graphml.ts")).readGraphml(job),
  },
]);

/** A matrix with many rows has a wide one. */
async function mayBeMatrix({ input }: ReadJob): Promise<boolean> {
  const { rows } = await sampleTable(input);
  return rows.length < 20 || rows.some(({ rawWidth }) => rawWidth > 3);
}
