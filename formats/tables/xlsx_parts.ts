/** The strings and the styles that a workbook's cells refer to. */
import { walkXml, type XmlVisitor } from "../text/xml.ts";

/** Gathers the runs of a string, without their phonetic readings. */
export class RichText implements XmlVisitor {
  #text = "";
  #isPhonetic = false;

  open(element: string): void {
    if (element === "rPh") this.#isPhonetic = true;
  }

  close(element: string, text: string): void {
    if (element === "rPh") this.#isPhonetic = false;
    if (element === "t" && !this.#isPhonetic) this.#text += text;
  }

  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\da-f]{4})_/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

export function sharedStrings(xml: string): string[] {
  const strings: string[] = [];
  const rich = new RichText();
  walkXml(xml, {
    open: (element) => rich.open(element),
    close: (element, text) =>
      element === "si" ? strings.push(rich.take()) : rich.close(element, text),
  });
  return strings;
}

/** For each cell style, whether it shows a number as a date or a time. */
export function dateStyles(xml: string): boolean[] {
  const codes = new Map<number, string>();
  const formats: number[] = [];
  let list = "";
  walkXml(xml, {
    open(element, { numFmtId = "0", formatCode = "" }, depth) {
      if (depth === 1) list = element;
      if (list === "numFmts" && element === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (list === "cellXfs" && element === "xf") formats.push(Number(numFmtId));
    },
  });
  const BUILT_IN = [[14, 22], [27, 36], [45, 47], [50, 58]];
  return formats.map((id) => {
    const code = codes.get(id)?.replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, "");
    return code === undefined
      ? BUILT_IN.some(([first, last]) => id >= first && id <= last)
      : /[dmyhs]/i.test(code);
  });
}
