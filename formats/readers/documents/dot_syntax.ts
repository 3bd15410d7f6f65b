/**
 * The grammar of DOT. @ts-graphviz/ast refuses several graphs in a file, joined strings, and edges
 * within an edge's subgraph, all of which the language allows.
 */
import { checkItemCount } from "../../../core/limits.ts";
import { GraphDocument } from "./graph_document.ts";
import { Tokens } from "./tokens.ts";

const BLANK = /\s+|\/\/.*|#.*|\/\*[^]*?\*\//y;
/** igraph writes exponents, though DOT has none. */
const WORD =
  /[A-Za-z_\x80-\uffff][\w\x80-\uffff]*|-?(?:\.\d+|\d+(?:\.\d*)?)(?:e[-+]\d+)?(?![\w.])/y;
const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![\\w\\x80-\\uffff])`, "iy");
const [STRICT, GRAPH, SUBGRAPH, DEFAULTS] = [
  "strict",
  "graph|digraph",
  "subgraph",
  "graph|node|edge",
].map(keyword);
const EDGE = /--|->/y;
const SEPARATOR = /[;,]/y;

type Values = Map<string, string>;

/** A graph or a subgraph: its defaults so far, and the nodes in it. */
interface Scope {
  node: Values;
  edge: Values;
  readonly members: Set<number>;
}

export function parseDot(text: string): GraphDocument[] {
  const tokens = new Tokens(text, "DOT", BLANK);
  const graphs: GraphDocument[] = [];
  do graphs.push(new GraphParser(tokens, graphs.at(-1)).graph); while (!tokens.isAtEnd);
  return graphs;
}

class GraphParser {
  readonly graph: GraphDocument;
  readonly #tokens: Tokens;
  readonly #isDirected: boolean;
  /** In a strict graph, the one edge between each pair, which later statements amend. */
  readonly #edgeOfPair: Map<string, number> | undefined;
  readonly #subgraphs = new Map<string, Scope>();
  #memberships = 0;

  constructor(tokens: Tokens, previous: GraphDocument | undefined) {
    this.graph = new GraphDocument(previous);
    this.#tokens = tokens;
    if (tokens.take(STRICT)) this.#edgeOfPair = new Map();
    this.#isDirected = /^d/i.test(tokens.take(GRAPH) ?? tokens.fail('"graph" or "digraph"'));
    this.#id();
    if (!tokens.take("{")) tokens.fail('"{"');
    this.#statements({ node: new Map(), edge: new Map(), members: new Set() }, 1);
  }

  #statements(scope: Scope, depth: number): void {
    const tokens = this.#tokens;
    tokens.checkDepth(depth);
    for (; !tokens.take("}"); tokens.take(";")) {
      const kind = tokens.take(DEFAULTS)?.toLowerCase();
      if (!kind) this.#nodesOrEdges(scope, depth);
      else if (kind === "node" || kind === "edge") {
        scope[kind] = new Map([...scope[kind], ...this.#attributes()]);
      } else this.#attributes();
    }
  }

  #nodesOrEdges(scope: Scope, depth: number): void {
    const { graph } = this;
    const tokens = this.#tokens;
    const { line } = tokens;
    const groups = [this.#group(scope, depth)];
    while (tokens.take(EDGE)) groups.push(this.#group(scope, depth));
    const values = this.#attributes();
    if (groups.length === 1) {
      for (const node of groups[0]) {
        for (const [name, value] of values) graph.set(graph.nodeValues, name, node, value);
      }
    }
    for (let i = 1; i < groups.length; i++) {
      checkItemCount(groups[i - 1].length * groups[i].length);
      for (const u of groups[i - 1]) {
        for (const v of groups[i]) this.#addEdge(u, v, line, scope.edge, values);
      }
    }
  }

  #addEdge(u: number, v: number, line: number, defaults: Values, values: Values): void {
    const { graph } = this;
    const pair = this.#edgeOfPair ? this.#isDirected || u < v ? `${u} ${v}` : `${v} ${u}` : "";
    let edge = this.#edgeOfPair?.get(pair);
    if (edge === undefined) {
      edge = graph.addEdge(u, v, line);
      this.#edgeOfPair?.set(pair, edge);
      for (const [name, value] of defaults) graph.set(graph.edgeValues, name, edge, value);
    }
    for (const [name, value] of values) graph.set(graph.edgeValues, name, edge, value);
  }

  /** The nodes of a subgraph, or of a list such as `a:port, b`. None for `name = value`. */
  #group(scope: Scope, depth: number): number[] {
    const tokens = this.#tokens;
    const isNamed = tokens.take(SUBGRAPH) !== undefined;
    if (isNamed || tokens.text[tokens.position] === "{") {
      return this.#subgraph(scope, isNamed ? this.#id() : undefined, depth);
    }
    const nodes = [];
    do {
      const id = this.#needId();
      if (tokens.take("=")) return this.#needId(), [];
      while (tokens.take(":")) this.#needId();
      nodes.push(this.#node(id, scope));
    } while (tokens.take(","));
    return nodes;
  }

  #subgraph(outer: Scope, name: string | undefined, depth: number): number[] {
    const scope = this.#subgraphs.get(name!) ?? { ...outer, members: new Set<number>() };
    if (name !== undefined) this.#subgraphs.set(name, scope);
    if (this.#tokens.take("{")) this.#statements(scope, depth + 1);
    else if (name === undefined) this.#tokens.fail('"{"');
    checkItemCount((this.#memberships += scope.members.size) / 8);
    for (const node of scope.members) outer.members.add(node);
    return [...scope.members];
  }

  #node(id: string, scope: Scope): number {
    const { graph } = this;
    const node = graph.mention(id);
    scope.members.add(node);
    if (graph.nodeLines[node] !== undefined) return node;
    graph.declare(id, this.#tokens.line);
    for (const [name, value] of scope.node) graph.set(graph.nodeValues, name, node, value);
    return node;
  }

  #attributes(): Values {
    const tokens = this.#tokens;
    const values: Values = new Map();
    while (tokens.take("[")) {
      for (; !tokens.take("]"); tokens.take(SEPARATOR)) {
        values.set(this.#needId(), tokens.take("=") ? this.#needId() : "true");
      }
    }
    return values;
  }

  #needId(): string {
    return this.#id() ?? this.#tokens.fail("a name, a number or a quoted string");
  }

  #id(): string | undefined {
    const tokens = this.#tokens;
    const first = tokens.text[tokens.position];
    if (first === "<") return this.#html();
    if (first !== '"') return tokens.take(WORD);
    let text = this.#string();
    while (tokens.take("+")) text += this.#string();
    return text;
  }

  /** Only a quote and a line end are escaped here. Other backslashes are for labels to interpret. */
  #string(): string {
    const { text, position } = this.#tokens;
    if (text[position] !== '"') this.#tokens.fail("a quoted string");
    let end = position + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === "\\" ? 2 : 1;
    this.#closeAt(end, "a closing quote");
    return text.slice(position + 1, end).replace(
      /\\(\r?\n|[^])/g,
      (all, next) => next === '"' ? next : next.endsWith("\n") ? "" : all,
    );
  }

  /** The text of an HTML string, without its tags. */
  #html(): string {
    const { text, position } = this.#tokens;
    let end = position + 1;
    for (let depth = 1; end < text.length; end++) {
      if ((depth += +(text[end] === "<") - +(text[end] === ">")) === 0) break;
    }
    this.#closeAt(end, '">"');
    return text.slice(position + 1, end).replace(/<[^<>]*>/g, " ").replace(/\s+/g, " ").trim();
  }

  #closeAt(end: number, closer: string): void {
    const tokens = this.#tokens;
    tokens.moveTo(Math.min(tokens.text.length, end + 1));
    if (end >= tokens.text.length) tokens.fail(closer);
  }
}
