/** Names the formats that lexmst does not read, so that none is taken for an edge list. */
import { InputError } from "../../diagnostics/errors.ts";

const SAVE_AS_CSV = "save the sheet as CSV";
const COPY_TABLE = "copy its table into a spreadsheet and save that as CSV";
const UNPACK = "unpack it first; lexmst unpacks only gzip";
const EXPORT = "export it as GraphML, node-link JSON or an edge list";

/** What the first bytes are, read as Latin-1; what that is; and what to do. */
const SIGNATURES: [start: string, what: string, advice: string][] = [
  ["\xd0\xcf\x11\xe0", "an Excel workbook (xls) or another Office file", SAVE_AS_CSV],
  ["\xfd7zXZ", "xz-compressed", UNPACK],
  ["\x28\xb5\x2f\xfd", "zstd-compressed", UNPACK],
  ["7z\xbc\xaf", "a 7-Zip archive", UNPACK],
  ["\x1f\x8b", "gzipped twice", "unpack it once first"],
  ["%PDF-", "a PDF document", COPY_TABLE],
  ["PAR1\x15", "a Parquet file", "export it as CSV"],
  ["\x93NUMPY", "a NumPy array", "write it with numpy.savetxt"],
  ["SQLite format 3", "an SQLite database", "export the edge table as CSV"],
  ["MATLAB 5.0", "a MATLAB file", "write the matrix with writematrix"],
];

/** Tried on the head, less its leading comments. */
const PATTERNS: [pattern: RegExp, what: string, advice: string][] = [
  [/^((Creator|Version)\b.*\s+)*graph\s*\[/i, "GML", `${EXPORT} (NetworkX: read_gml)`],
  [/^\*(vertices|network|arcs|edges)\b/i, "Pajek", `${EXPORT} (NetworkX: read_pajek)`],
  [
    /^(strict\s+)?(di)?graph\s*("[^"]*"|[^\s{]+)?\s*\{/i,
    "Graphviz DOT",
    `${EXPORT} (NetworkX: read_dot)`,
  ],
  [/^<(?=[?!a-z])[^]*?<?gexf\b/i, "GEXF", EXPORT],
  [
    /^<(!doctype html|html|table)\b/i,
    "HTML",
    COPY_TABLE,
  ],
  [/^<(\?xml|!--|[a-z][\w:]*(\s+[\w:]+=|>\s*<))/i, "XML, but not GraphML", EXPORT],
  [/^(\{\s*"|\[\s*[[{])/, "JSON with comments", "remove them"],
  [/^nodedef>/i, "GDF", EXPORT],
  [/^dl[\s,]+n\s*=/i, "UCINET DL", EXPORT],
  [/^33d32945\b/i, "SteinLib STP", 'keep the "E u v w" lines, without the E'],
  [/^LEDA\.GRAPH/, "a LEDA graph", EXPORT],
  [/^\([^\t]*[,:][^\t]*\)[^\s;]*;\s*$/, "a Newick tree", "list its edges as rows of u v weight"],
  [
    /^\S+ \S+ \{('|\})/,
    "an edge list with Python dictionaries",
    "write it with NetworkX's write_weighted_edgelist",
  ],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "fetch the file itself with git lfs pull"],
  [/^[┌┏╔╭│┃║]/, "a table drawn with boxes", "export it as CSV"],
  [/^```/, "in a Markdown code fence", "remove the lines of backticks"],
];

/** Throws if the input is not text. */
export function refuseBinary(bytes: Uint8Array): void {
  const start = String.fromCharCode(...bytes);
  if (start.startsWith("PK\x03\x04")) {
    const isWorkbook = /\[Content_Types\]|xl\/|_rels|docProps|opendocument/.test(start);
    throw isWorkbook
      ? refusal("a spreadsheet workbook (xlsx or ods)", SAVE_AS_CSV)
      : refusal("a zip archive or an xlsx workbook", `unpack it, or ${SAVE_AS_CSV}`);
  }
  if (/^BZh\d1AY/.test(start)) throw refusal("bzip2-compressed", UNPACK);
  if (start.startsWith("ustar", 257)) throw refusal("a tar archive", "unpack it first");
  for (const [signature, what, advice] of SIGNATURES) {
    if (start.startsWith(signature)) throw refusal(what, advice);
  }
  // Tabs, line ends and the escape of terminal colours all turn up in text.
  const controls = bytes.filter((byte) =>
    byte < 0x09 || (byte > 0x0d && byte < 0x20 && byte !== 0x1b)
  );
  if (controls.length > 1 + bytes.length / 50) {
    throw refusal("binary data", "save the graph as text: an edge list, a matrix, JSON or GraphML");
  }
}

/** Throws if the input is text in a format that lexmst does not read. */
export function refuseUnsupportedText(head: string): void {
  let text = head.trimStart();
  for (let comment; (comment = /^(?:(?:#|%|\/\/).*|\/\*[^]*?\*\/)\s*/.exec(text));) {
    text = text.slice(comment[0].length);
  }
  text = text.slice(0, 2048);
  for (const [pattern, what, advice] of PATTERNS) {
    if (pattern.test(text)) throw refusal(what, advice);
  }
}

function refusal(what: string, advice: string): InputError {
  return new InputError(`this is ${what}, which lexmst does not read; ${advice}`);
}
