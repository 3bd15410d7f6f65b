import { totalOf } from "../../core/network.ts";
import { Registry } from "../../core/registry.ts";
import type { Writer } from "../writer.ts";
import { writeBottleneck, writePairs } from "./judge.ts";
import { writeCsv, writeEdges } from "./tables.ts";

/** Every writer, built in or plugged in. The rarer ones load only when they are used. */
export const writers: Registry<Writer> = new Registry<Writer>("output format", [
  {
    name: "edges",
    description: "u, v and weight, separated by tabs (default)",
    extensions: ["tsv", "tab", "edges"],
    write: writeEdges,
  },
  {
    name: "pairs",
    description: "ZOJ 3204: one line of u v u v ..., or -1 (default for matrix-cases)",
    write: writePairs,
  },
  {
    name: "bottleneck",
    description: "POJ 1861: the longest cable, the number of cables, the cables",
    write: writeBottleneck,
  },
  {
    name: "total",
    description: "the exact total weight",
    write: (forests) => [forests.map((forest) => `${totalOf(forest)}\n`).join("")],
  },
  { name: "csv", description: "source,target,weight", extensions: ["csv"], write: writeCsv },
  {
    name: "rows",
    description: "the input's own header and rows for the tree's edges, as CSV",
    needsRows: "rows",
    write: async (forests) => (await import("./source_rows.ts")).writeSourceRows(forests),
  },
  {
    name: "xlsx",
    description: "a workbook: the input's own rows if it has any, and a sheet with the total",
    extensions: ["xlsx"],
    needsRows: "any",
    isBinary: true,
    async write(forests) {
      const { onlyGraph, rowSheet, treeSummary } = await import("./typed_sheets.ts");
      const forest = onlyGraph(forests);
      return (await import("./xlsx.ts")).writeXlsx([rowSheet(forest), treeSummary(forest)]);
    },
  },
  {
    name: "parquet",
    description: "source, target and weight, with their types",
    extensions: ["parquet", "pq"],
    isBinary: true,
    async write(forests) {
      const { edgeSheet, onlyGraph } = await import("./typed_sheets.ts");
      return (await import("./parquet.ts")).writeParquet(edgeSheet(onlyGraph(forests)));
    },
  },
  {
    name: "linkage",
    description: "SciPy's single-linkage matrix",
    write: async (forests, options) =>
      (await import("./linkage.ts")).writeLinkage(forests, options?.warn),
  },
  {
    name: "json",
    description: "node-link JSON, one line a graph",
    extensions: ["json", "jsonl", "ndjson"],
    write: async (forests) => (await import("./json.ts")).writeJson(forests),
  },
  {
    name: "graphml",
    description: "for Gephi, Cytoscape and NetworkX",
    extensions: ["graphml"],
    write: async (forests) => (await import("./graphml.ts")).writeGraphml(forests),
  },
  {
    name: "dot",
    description: "for Graphviz",
    extensions: ["dot", "gv"],
    write: async (forests) => (await import("./dot.ts")).writeDot(forests),
  },
  {
    name: "newick",
    description: "with inner vertices named, for FigTree, iTOL and Biopython",
    extensions: ["newick", "nwk", "tree", "tre"],
    write: async (forests) => (await import("./newick.ts")).writeNewick(forests),
  },
  {
    name: "newick-leaves",
    description: "with every vertex a leaf, for GrapeTree and Microreact",
    write: async (forests, options) =>
      (await import("./newick.ts")).writeNewick(forests, true, options?.warn),
  },
  {
    name: "geojson",
    description: "the chosen lines, or a line for each edge between places, for GIS programs",
    needsRows: "lines",
    extensions: ["geojson"],
    write: async (forests, options) =>
      (await import("./geojson.ts")).writeGeojson(forests, options?.crs),
  },
  {
    name: "svg",
    description: "a picture",
    extensions: ["svg"],
    isPicture: true,
    needsRows: "lines",
    write: async (...args) => (await import("./svg.ts")).writeSvg(...args),
  },
  {
    name: "html",
    description: "one page to pan, zoom, search and cut into clusters",
    extensions: ["html", "htm"],
    isPicture: true,
    needsRows: "lines",
    write: async (...args) => (await import("./html.ts")).writeHtml(...args),
  },
]);
