import { cluster, type Clustering, type ClusterRule, membersOf } from "../../analysis/clusters.ts";
import { LF, POINT, TAB } from "../../formats/text/ascii.ts";
import { TextBuffer } from "../../formats/text/text_buffer.ts";
import { isNumber, parseWeight } from "../../formats/text/weight_text.ts";
import type { Chunk } from "../../formats/writer.ts";
import { JSON_LABEL } from "../../formats/writers/json.ts";
import { FIRST_TSV_CELL } from "../../formats/writers/tables.ts";
import { UsageError } from "../../core/errors.ts";
import type { Numbering } from "../../core/numbering.ts";
import { counted, quoted } from "../../core/wording.ts";
import type { Arguments } from "../arguments.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { say } from "../terminal.ts";

type Grouping = Clustering & { readonly vertices: Numbering };

export function clusters(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  const rules = rulesOf(args);
  return Session.run(args, async (session) => {
    const groupings = (await session.forests()).map(({ result: forest }) =>
      rules.map((rule) => ({
        ...cluster(forest, rule, session.solver.goal),
        vertices: forest.vertices,
      }))
    );
    await session.write(json ? asJson(groupings.flat()) : asRows(groupings));
    if (args.has("quiet")) return;
    for (const byRule of groupings) {
      byRule.forEach(({ count, vertices }, at) => {
        const rule = rules[at];
        const which = rules.length > 1 && "cut" in rule ? `at ${rule.cut}: ` : "";
        say(
          `${which}${counted(vertices.count, "vertex", "vertices")} in ${
            counted(count, "cluster")
          }`,
        );
      });
    }
  });
}

function rulesOf(args: Arguments): ClusterRule[] {
  const count = args.integer("count", 1);
  const cut = args.text("cut");
  if (count !== undefined && cut === undefined) return [{ count }];
  if (count !== undefined || cut === undefined) {
    throw new UsageError("clusters needs either --count K or --cut WEIGHT");
  }
  const cuts = cut.split(",").map((part) => part.trim());
  // `1,000` is more likely a thousand than a cut at 1 and one at 000.
  if (cuts.every((part, at) => isNumber(part, POINT) && !(at > 0 && /^0\d/.test(part)))) {
    return cuts.map((part) => ({ cut: parseWeight(part, POINT) }));
  }
  throw new UsageError(
    `--cut must be a number such as 2.5, or several such as 5,10,25, not ${quoted(cut)}`,
  );
}

function* asRows(groupings: readonly Grouping[][]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const [index, byRule] of groupings.entries()) {
    const [{ vertices }] = byRule;
    if (index > 0) out.byte(LF);
    yield* out.each(vertices.count, (vertex) => {
      out.label(vertices, vertex, FIRST_TSV_CELL);
      for (const { clusterOf } of byRule) {
        out.byte(TAB);
        out.number(clusterOf[vertex] + 1);
      }
      out.byte(LF);
    });
  }
  yield out.take();
}

function* asJson(groupings: readonly Grouping[]): Generator<Chunk> {
  const out = new TextBuffer();
  for (const grouping of groupings) {
    const members = membersOf(grouping);
    out.text(`{"count":${grouping.count},"clusters":[`);
    yield* out.each(members.length, (index) => {
      members[index].forEach((vertex, place) => {
        out.text(place > 0 ? "," : index > 0 ? ",[" : "[");
        out.label(grouping.vertices, vertex, JSON_LABEL);
      });
      out.text("]");
    });
    out.text("]}\n");
  }
  yield out.take();
}
