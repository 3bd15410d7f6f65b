/** GML: lists of keys and values, as NetworkX, igraph, Gephi and yEd write them. */
import { decodeHTMLStrict } from "npm:entities@9.0.0/decode";
import { InputError } from "../../core/errors.ts";
import type { TextJob } from "../reader.ts";
import { GraphDocument, readDocument } from "./documents/graph_document.ts";
import { Tokens } from "./documents/tokens.ts";

const BLANK = /\s+|#.*/y;
const KEY = /[A-Za-z_]\w*/y;
const VALUE = /"[^"]*"|[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?|nan)(?![\w.])/iy;

export async function readGml(job: TextJob): Promise<void> {
  const tokens = new Tokens(await job.input.text("GML"), "GML", BLANK);
  const graphs: GraphDocument[] = [];
  while (!tokens.isAtEnd) {
    const key = tokens.take(KEY) ?? tokens.fail("a key");
    if (key.toLowerCase() === "graph" && tokens.take("[")) {
      graphs.push(parseGraph(tokens, graphs.at(-1)));
    } else parseValue(tokens, 0);
  }
  if (graphs.length === 0) throw new InputError('this GML holds no "graph ["');
  for (const graph of graphs) {
    readDocument(job, graph, { format: "gml", labels: ["label", "name"] });
  }
}

function parseGraph(tokens: Tokens, previous: GraphDocument | undefined): GraphDocument {
  const graph = new GraphDocument(previous);
  while (!tokens.take("]")) {
    const { line } = tokens;
    const key = tokens.take(KEY) ?? tokens.fail('a key or "]"');
    if ((key !== "node" && key !== "edge") || !tokens.take("[")) {
      if (parseValue(tokens, 1) === "1" && key === "directed") graph.isDirected = true;
      continue;
    }
    const values = parseList(tokens, 2);
    const needed = (name: string): string => {
      const value = values.get(name);
      if (value === undefined) throw new InputError(`this ${key} has no ${name}`, line);
      values.delete(name);
      return value;
    };
    const item = key === "node"
      ? graph.declare(needed("id"), line)
      : graph.addEdge(graph.mention(needed("source")), graph.mention(needed("target")), line);
    const attributes = key === "node" ? graph.nodeValues : graph.edgeValues;
    for (const [name, value] of values) graph.set(attributes, name, item, value);
  }
  return graph;
}

/** A list's plain values. Lists within it, such as `graphics`, are passed over. */
function parseList(tokens: Tokens, depth: number): Map<string, string> {
  tokens.checkDepth(depth);
  const values = new Map<string, string>();
  while (!tokens.take("]")) {
    const key = tokens.take(KEY) ?? tokens.fail('a key or "]"');
    const value = parseValue(tokens, depth);
    if (value === undefined) continue;
    // A repeated key makes a list, which can be neither a name nor a weight.
    values.set(key, values.has(key) ? `[${values.get(key)!.slice(0, 20)}, ...]` : value);
  }
  return values;
}

function parseValue(tokens: Tokens, depth: number): string | undefined {
  if (tokens.take("[")) return void parseList(tokens, depth + 1);
  const value = tokens.take(VALUE) ?? tokens.fail('a number, a string or "["');
  return value[0] === '"' ? decodeHTMLStrict(value.slice(1, -1)) : value.replace(/^\+/, "");
}
