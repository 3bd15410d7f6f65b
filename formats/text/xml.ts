/** The one way through XML. No entity is fetched or expanded. */
import { SaxesParser } from "npm:saxes@6.0.0";
import { InputError, placed } from "../../core/errors.ts";
import { MAX_NESTING } from "../../core/limits.ts";

export type XmlAttributes = Record<string, string | undefined>;

/** Elements go by their names without any prefix. The outermost has a depth of 0. */
export interface XmlVisitor {
  open(element: string, attributes: XmlAttributes, depth: number, line: number): void;
  /** `text` is what the element holds since its last child, with CDATA. */
  close?(element: string, text: string, depth: number): void;
}

/** The XML may be in pieces. */
export function walkXml(xml: string | Iterable<string>, visitor: XmlVisitor): void {
  const parser = new SaxesParser();
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  let depth = 0;
  let text = "";
  parser.on("opentag", ({ name, attributes }) => {
    if (depth >= MAX_NESTING) {
      throw new InputError(`the XML nests deeper than the limit of ${MAX_NESTING}`);
    }
    text = "";
    visitor.open(local(name), attributes, depth++, parser.line);
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(local(name), text, depth);
    text = "";
  });
  for (const event of ["text", "cdata"] as const) parser.on(event, (more: string) => text += more);
  parser.on("error", ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, "");
    throw new InputError(
      `invalid XML: ${cause}${/entity/.test(cause) ? "; lexmst expands only XML's own five" : ""}`,
    );
  });
  try {
    let isFirst = true;
    for (const piece of typeof xml === "string" ? [xml] : xml) {
      // Blank lines above the declaration are not XML, but they are harmless.
      parser.write(isFirst ? piece.replace(/^(\s+)<\?xml[^>]*\?>/, "$1") : piece);
      isFirst = false;
    }
    parser.close();
  } catch (error) {
    throw placed(error, parser.line);
  }
}
