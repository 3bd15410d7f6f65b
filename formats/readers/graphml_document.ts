/** Picks GraphML's keys, nodes and edges out of the XML. No entity is fetched or expanded. */
import { SaxesParser, type SaxesTagPlain } from "npm:saxes@6.0.0";
import { InputError } from "../../diagnostics/errors.ts";
import { checkItemCount, MAX_NESTING } from "../../diagnostics/limits.ts";

export interface Key {
  readonly name: string;
  readonly domain: string;
  fallback?: string;
}

/** A node or an edge. */
export interface Item {
  readonly attributes: Record<"id" | "source" | "target" | "weight", string | undefined>;
  /** The text of its `data` children, by key id. */
  data: [key: string, text: string][] | undefined;
  readonly line: number;
}

export interface GraphmlGraph {
  readonly nodes: Item[];
  readonly edges: Item[];
}

/** Graphs nested in nodes are flattened into the graph at the top. */
export function parseGraphml(text: string): { keys: Map<string, Key>; graphs: GraphmlGraph[] } {
  const keys = new Map<string, Key>();
  const graphs: GraphmlGraph[] = [];
  const parser = new SaxesParser();
  let itemCount = 0;
  /** For each open element, what it made. */
  const open: (Key | Item | undefined)[] = [];
  /** While inside `data` or `default`, whose children are not GraphML. */
  let value: { depth: number; text: string; store(text: string): void } | undefined;
  const fail = (reason: string): never => {
    throw new InputError(reason, parser.line);
  };

  const begin = ({ name, attributes }: SaxesTagPlain): Key | Item | undefined => {
    const element = name.slice(name.indexOf(":") + 1);
    const parent = open.at(-1);
    const depth = open.length;
    if (depth === 0 && element !== "graphml") fail(`expected <graphml>, found <${name}>`);
    if (element === "hyperedge") fail("lexmst does not read hyperedges; split them into edges");
    if (element === "locator") fail("this graph is kept in another file; pass that file instead");
    if (element === "graph" && depth === 1) graphs.push({ nodes: [], edges: [] });
    if (element === "key") {
      const key = {
        name: attributes["attr.name"] ?? attributes.id,
        domain: attributes.for ?? "all",
      };
      // yEd keeps each edge's drawing under a key of its own.
      if (!attributes["yfiles.type"] && attributes.id !== undefined) keys.set(attributes.id, key);
      return key;
    }
    if (element === "node" || element === "edge") {
      const graph = graphs.at(-1) ?? fail(`<${element}> must be inside a <graph>`);
      checkItemCount(++itemCount);
      const { id, source, target, weight } = attributes;
      const item: Item = {
        attributes: { id, source, target, weight },
        data: undefined,
        line: parser.line,
      };
      (element === "node" ? graph.nodes : graph.edges).push(item);
      return item;
    }
    if (element === "data" || element === "default") {
      const store = (text: string): void => {
        // A list made to size: most items have one entry, and there may be millions of them.
        if (parent && "data" in parent) {
          if (!parent.data?.push([attributes.key, text])) parent.data = [[attributes.key, text]];
        } else if (parent) parent.fallback = text;
      };
      value = { depth, text: "", store };
    }
    return undefined;
  };

  parser.on("opentag", (tag) => {
    if (open.length >= MAX_NESTING) fail(`the XML nests deeper than the limit of ${MAX_NESTING}`);
    open.push(value ? undefined : begin(tag));
  });
  parser.on("closetag", () => {
    open.pop();
    if (value?.depth !== open.length) return;
    value.store(value.text.trim());
    value = undefined;
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (text: string) => {
      if (value?.depth === open.length - 1) value.text += text;
    });
  }
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    fail(
      `invalid XML: ${cause}${/entity/.test(cause) ? "; lexmst expands only XML's own five" : ""}`,
    );
  });
  // Blank lines above the declaration are not XML, but they are harmless.
  parser.write(text.replace(/^(\s+)<\?xml[^>]*\?>/, "$1")).close();
  return { keys, graphs };
}
