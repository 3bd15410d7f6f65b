/** GraphML, with key defaults. Graphs nested in nodes are flattened into the graph at the top. */
import { InputError, onLine } from "../../core/errors.ts";
import type { TextJob } from "../reader.ts";
import { EXACT_ID_KEY } from "../text/markup.ts";
import { walkXml, type XmlAttributes, type XmlVisitor } from "../text/xml.ts";
import { type Attributes, GraphDocument, readDocument } from "./documents/graph_document.ts";
import { addItem, checkTagCount, type Item, setValue } from "./documents/xml_graph.ts";

interface Key {
  readonly name: string;
  readonly domain: string;
  fallback?: string;
}

export async function readGraphml(job: TextJob): Promise<void> {
  const text = await job.input.whole("GraphML");
  checkTagCount(text);
  const parts = new GraphmlParts();
  walkXml(text.drain(), parts);
  const { keys, graphs } = parts;
  if (graphs.length === 0) throw new InputError("this GraphML holds no <graph>");
  for (const graph of graphs) {
    graph.nodeValues.get(EXACT_ID_KEY)?.forEach((exact, node) => {
      graph.ids[node] = onLine(graph.nodeLines[node]!, () => exactId(exact!));
    });
    graph.nodeValues = byName(graph.nodeValues, keys);
    graph.edgeValues = byName(graph.edgeValues, keys);
    const defaults = [...keys.values()].filter(({ domain, fallback }) =>
      fallback !== undefined && /^(edge|all)$/.test(domain)
    );
    // Columns go by their order of first use, and a default is used by the first edge.
    graph.edgeValues = new Map([
      ...defaults.map(({ name }): [string, string[]] => [name, []]),
      ...graph.edgeValues,
    ]);
    for (const { name, fallback } of defaults.reverse()) graph.setDefault(name, fallback!);
    readDocument(job, graph, { format: "graphml" });
  }
}

class GraphmlParts implements XmlVisitor {
  readonly keys = new Map<string, Key>();
  readonly graphs: GraphDocument[] = [];
  /** By depth, what each open element made. */
  readonly #open: (Key | Item | undefined)[] = [];
  /** While inside `data` or `default`, whose children are not GraphML: its depth and key. */
  #valueDepth = Infinity;
  #valueKey = "";

  open(element: string, attributes: XmlAttributes, depth: number, line: number): void {
    if (depth <= this.#valueDepth) {
      this.#open[depth] = this.#begin(element, attributes, depth, line);
    }
  }

  close(_: string, text: string, depth: number): void {
    if (depth !== this.#valueDepth) return;
    this.#valueDepth = Infinity;
    const parent = this.#open[depth - 1];
    const value = text.trim();
    if (parent && "domain" in parent) parent.fallback = value;
    else if (parent && value !== "") setValue(this.graphs.at(-1)!, parent, this.#valueKey, value);
  }

  #begin(
    element: string,
    attributes: XmlAttributes,
    depth: number,
    line: number,
  ): Key | Item | undefined {
    if (depth === 0 && element !== "graphml") {
      throw new InputError(`expected <graphml>, found <${element}>`);
    }
    const graph = this.graphs.at(-1);
    switch (element) {
      case "node":
      case "edge":
        return addItem(graph, element, attributes, line);
      case "data":
      case "default":
        this.#valueDepth = depth;
        this.#valueKey = attributes.key ?? "";
        return undefined;
      case "key": {
        const { id, for: domain = "all" } = attributes;
        const key = { name: attributes["attr.name"] ?? id ?? "", domain };
        // yEd keeps each edge's drawing under a key of its own.
        if (!attributes["yfiles.type"] && id !== undefined) this.keys.set(id, key);
        return key;
      }
      case "graph":
        if (depth === 1) this.graphs.push(new GraphDocument(graph));
        if (depth === 1) this.graphs.at(-1)!.isDirected = attributes.edgedefault === "directed";
        return undefined;
      case "hyperedge":
        throw new InputError("lexmst does not read hyperedges; split them into edges");
      case "locator":
        throw new InputError("this graph is kept in another file; pass that file instead");
    }
  }
}

/** NetworkX writes two keys with one name when weights mix integers and decimals. */
function byName<Value>(byKey: Attributes<Value>, keys: Map<string, Key>): Attributes<Value> {
  const named: Attributes<Value> = new Map();
  for (const [id, values] of byKey) {
    const name = keys.get(id)?.name ?? id;
    const twin = named.get(name);
    if (twin) values.forEach((value, item) => twin[item] = value);
    else named.set(name, values);
  }
  return named;
}

function exactId(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new InputError(`${EXACT_ID_KEY} must be percent-encoded UTF-8`);
  }
}
