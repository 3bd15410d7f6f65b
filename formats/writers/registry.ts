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
    description: "for tree viewers",
    extensions: ["newick", "nwk", "tree", "tre"],
    write: async (forests) => (await import("./newick.ts")).writeNewick(forests),
  },
  {
    name: "geojson",
    description: "a line for each edge between places, for GIS programs",
    extensions: ["geojson"],
    write: async (forests) => (await import("./geojson.ts")).writeGeojson(forests),
  },
  {
    name: "svg",
    description: "a picture",
    extensions: ["svg"],
    isPicture: true,
    write: async (...args) => (await import("./svg.ts")).writeSvg(...args),
  },
  {
    name: "html",
    description: "one page to pan, zoom, search and cut into clusters",
    extensions: ["html", "htm"],
    isPicture: true,
    write: async (...args) => (await import("./html.ts")).writeHtml(...args),
  },
]);
