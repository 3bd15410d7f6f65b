/** DIMACS: `p sp N M` with arcs `a u v weight`, or `p edge N M` with edges `e u v`. */
import { InputError } from "../../core/errors.ts";
import { NONE } from "../../core/graph.ts";
import { checkVertexCount } from "../../core/limits.ts";
import { quoted } from "../../core/wording.ts";
import { noEdgeWeights, withNoEdgeWords } from "../detect/no_edge.ts";
import type { TextJob } from "../reader.ts";
import { WHITESPACE } from "../text/dialect.ts";
import type { Input } from "../text/input.ts";
import { countsIn, wholeNumber } from "../text/weight_text.ts";
import { extraRowError, readEdgeRows } from "./edge_rows/read_rows.ts";

const EDGE_TAGS = new Map([["sp", "a"], ["edge", "e"], ["edges", "e"], ["col", "e"]]);
/** Lines about single vertices, or about how the graph was made. */
const IGNORED = "ndvx";
const DIALECT = { ...WHITESPACE, commentMark: "c".charCodeAt(0) };

export async function readDimacs(job: TextJob): Promise<void> {
  const { input } = job;
  const { scanner } = input;
  scanner.dialect = DIALECT;
  if (!await nextStatement(input)) throw new InputError('there is no "p" line');
  const [p, ...counts] = scanner.cells();
  const problem = counts.length > 2 ? counts.shift()! : undefined;
  if (p !== "p" || countsIn(counts) !== 2) {
    throw scanner.error('expected "p sp N M" or "p edge N M"');
  }
  let tag = EDGE_TAGS.get(problem?.toLowerCase() ?? "edge");
  if (!tag) {
    throw scanner.error(
      `lexmst reads the DIMACS problems "sp" and "edge", not ${quoted(problem!)}; ` +
        "save the arcs as an edge list",
    );
  }
  const [vertexCount, rows] = counts.map(wholeNumber);
  const promised = { rows, line: scanner.rowLine };
  checkVertexCount(vertexCount, promised.line);

  let weighted = tag === "a";
  if (await nextStatement(input)) {
    // With no word for the problem, the first edge shows which it is.
    if (!problem && scanner.text(0) === "a") tag = "a";
    weighted ||= scanner.width > 3;
    scanner.unread();
  }
  job.adopt({ isDirected: tag === "a" });
  const sink = job.newGraph();
  const width = weighted ? 4 : 3;
  await readEdgeRows(
    job,
    {
      dialect: withNoEdgeWords(DIALECT, job.options),
      tag: { edge: tag, ignored: IGNORED },
      source: 1,
      target: 2,
      weight: weighted && job.options.weight !== "none" ? 3 : NONE,
      noEdge: noEdgeWeights(job.options),
      width,
      fewest: width,
      ids: { least: 1, most: vertexCount },
    },
    sink,
    promised,
  );
  if (await nextStatement(input)) throw extraRowError(scanner.rowLine, promised);
  sink.declareVertices(1, vertexCount);
}

async function nextStatement(input: Input): Promise<boolean> {
  while (await input.loadRow()) if (!IGNORED.includes(input.scanner.text(0)[0])) return true;
  return false;
}
