/** Text inside XML and HTML. */

/** The GraphML key under which a label that XML cannot hold is kept, percent-encoded. */
export const EXACT_ID_KEY = "lexmst.id";

// deno-lint-ignore no-control-regex
const NOT_IN_XML = /[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/;

/** Whether XML 1.0 has a way to write every character of a text. */
export function fitsXml(text: string): boolean {
  return !NOT_IN_XML.test(text);
}

/** Text that is safe as content or as an attribute's value. It must fit XML. */
export function escapeMarkup(text: string): string {
  // Parsers turn a literal tab or line end in an attribute into a space.
  return text.replace(/[&<>"'\t\n\r\x7f-\x9f\u2028]/g, (character) => {
    const name = { "&": "amp", "<": "lt", ">": "gt", '"': "quot" }[character];
    return `&${name ?? `#${character.charCodeAt(0)}`};`;
  });
}
