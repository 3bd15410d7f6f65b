import { Registry } from "../../graph/registry.ts";
import type { Reader } from "../reader.ts";
import { dimacs } from "./dimacs.ts";
import { edgeList } from "./edge_list.ts";
import { matrix } from "./matrix.ts";
import { matrixCases } from "./matrix_cases.ts";
import { matrixMarket } from "./matrix_market.ts";

/** A format that its first lines give away, and whose code loads only when it is read. */
function lazy(
  name: string,
  description: string,
  start: RegExp,
  load: () => Promise<Reader["read"]>,
): Reader {
  return {
    name,
    description,
    detect: ({ input }) => start.test(input.head),
    read: async (job) => (await load())(job),
  };
}

/** The formats that are plain tables, in the order they are tried. The last takes anything. */
export const TABLE_READERS: readonly Reader[] = [matrixCases, matrix, edgeList];

/** Every reader, built in or plugged in. */
export const readers: Registry<Reader> = new Registry("input format", [
  ...TABLE_READERS,
  dimacs,
  matrixMarket,
  lazy(
    "tsplib",
    "TSPLIB: explicit weights, or points",
    /^\s*(NAME|TYPE|COMMENT|DIMENSION|EDGE_WEIGHT_TYPE)[ \t]*:(?:[^]*?[\r\n][ \t]*(DIMENSION[ \t]*:|\w+_SECTION))/i,
    async () => (await import("./tsplib.ts")).readTsplib,
  ),
  lazy(
    "json",
    "node-link JSON (NetworkX, D3), or an array of edges",
    /^\s*(\{\s*(["}]|$)|\[\s*([[{"\]]|$|-?[\d.]+\s*,))/,
    async () => (await import("./json.ts")).readJson,
  ),
  lazy(
    "graphml",
    "GraphML",
    /^\s*(<[?!][^]*?)?<(\w+:)?graphml[\s>]/,
    async () => (await import("./graphml.ts")).readGraphml,
  ),
]);
