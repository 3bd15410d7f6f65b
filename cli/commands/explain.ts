import { explain, type Findings } from "../../analysis/explain.ts";
import { type Phrase, phrase, TextBuffer } from "../../formats/text/text_buffer.ts";
import type { Chunk } from "../../formats/writer.ts";
import { writeEdgeFields } from "../../formats/writers/json.ts";
import { NONE } from "../../core/graph.ts";
import { treeTotal } from "../../core/network.ts";
import type { Arguments } from "../arguments.ts";
import { explanationText } from "../explanation_text.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";

export function explainCommand(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  return Session.run(args, async (session) => {
    const findings = (await session.solutions()).map((solution) =>
      explain(solution, (fraction) => session.progress.advance(fraction))
    );
    const heading = (index: number): string => findings.length > 1 ? `Case ${index + 1}\n` : "";
    await session.write(
      json
        ? asJson(findings)
        : [findings.map((found, i) => heading(i) + explanationText(found)).join("\n")],
    );
  });
}

const standing = (status: string): Phrase[] =>
  [false, true].map((inTree) => phrase(`,"status":"${status}","inTree":${inTree},"share":`));
const STANDING = { every: standing("every"), some: standing("some"), none: standing("none") };
const MARGIN = phrase(',"margin":');
const RIVAL = phrase(',"rival":{');
const NO_RIVAL = phrase(',"margin":null,"rival":null}');

function* asJson(findings: readonly Findings[]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const { sensitivity, ties, count, shares, note } of findings) {
    const { network } = sensitivity.solution.problem;
    out.text(
      `{"unique":${ties.length === 0},"count":${count === null ? null : `"${count}"`},` +
        `"note":${JSON.stringify(note ?? null)},"total":${
          treeTotal(sensitivity.solution)
        },"edges":[`,
    );
    yield* out.each(network.graph.edgeCount, (edge) => {
      out.text(edge > 0 ? ",{" : "{");
      writeEdgeFields(out, network, edge);
      out.phrase(STANDING[sensitivity.status(edge)][sensitivity.inTree[edge]]);
      if (Number.isNaN(shares[edge])) out.text("null");
      else out.number(shares[edge]);
      if (sensitivity.rival[edge] === NONE) return out.phrase(NO_RIVAL);
      out.phrase(MARGIN);
      out.number(sensitivity.margin(edge)!);
      out.phrase(RIVAL);
      writeEdgeFields(out, network, sensitivity.rival[edge]);
      out.text("}}");
    });
    out.text("]}\n");
  }
  yield out.take();
}
