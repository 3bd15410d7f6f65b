import { explain, type Findings } from "../../analysis/explain.ts";
import { TextBuffer } from "../../formats/text/text_buffer.ts";
import type { Chunk } from "../../formats/writer.ts";
import { writeEdgeFields } from "../../formats/writers/json.ts";
import { NONE } from "../../graph/graph.ts";
import { subnetwork, totalOf } from "../../graph/network.ts";
import type { Arguments } from "../arguments.ts";
import { explanationText } from "../explanation_text.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";

export function explainCommand(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  return Session.run(args, async (session) => {
    const findings = (await session.solutions()).map(explain);
    const heading = (index: number): string => findings.length > 1 ? `Case ${index + 1}\n` : "";
    await session.write(
      json
        ? asJson(findings)
        : [findings.map((found, i) => heading(i) + explanationText(found)).join("\n")],
    );
  });
}

function* asJson(findings: readonly Findings[]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const { rivals, ties, count, shares, note } of findings) {
    const { problem: { network }, tree } = rivals.solution;
    out.text(
      `{"unique":${ties.length === 0},"count":${count === null ? null : `"${count}"`},` +
        `"note":${JSON.stringify(note ?? null)},"total":${
          totalOf(subnetwork(network, tree))
        },"edges":[`,
    );
    yield* out.each(network.graph.edgeCount, (edge) => {
      out.text(edge > 0 ? ",{" : "{");
      writeEdgeFields(out, network, edge);
      out.text(',"status":"');
      out.text(rivals.status(edge));
      out.text(rivals.inTree[edge] ? '","inTree":true,"share":' : '","inTree":false,"share":');
      if (Number.isNaN(shares[edge])) out.text("null");
      else out.number(shares[edge]);
      if (rivals.rival[edge] === NONE) return out.text(',"margin":null,"rival":null}');
      out.text(',"margin":');
      out.number(rivals.margin(edge)!);
      out.text(',"rival":{');
      writeEdgeFields(out, network, rivals.rival[edge]);
      out.text("}}");
    });
    out.text("]}\n");
  }
  yield out.take();
}
