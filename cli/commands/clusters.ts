import { cluster, type ClusterRule } from "../../analysis/clusters.ts";
import { renumber } from "../../analysis/renumbering.ts";
import { UsageError } from "../../core/errors.ts";
import { counted, listed, quoted } from "../../core/wording.ts";
import { POINT } from "../../formats/text/ascii.ts";
import { isNumber, parseWeight } from "../../formats/text/weight_text.ts";
import {
  type Grouping,
  writeClusterJson,
  writeClusterRows,
} from "../../formats/writers/clusters.ts";
import { writers } from "../../formats/writers/registry.ts";
import type { Arguments } from "../arguments.ts";
import { inputAt } from "../files.ts";
import { checkPictureFlags, pictureOptions } from "../picture_flags.ts";
import { reportFormat } from "../report_format.ts";
import { Session } from "../session.ts";
import { say, warn } from "../terminal.ts";

export function clusters(args: Arguments): Promise<boolean> {
  let format = reportFormat(args, ["text", "csv", "json", "svg", "html"]);
  if (format === "csv" && !args.has("to")) {
    warn(
      "this .csv file gets tabs and no header, which programs rely on; --to csv gives true CSV, and --to text confirms",
    );
    format = "text";
  }
  const picture = format === "svg" || format === "html" ? writers.get(format) : undefined;
  checkPictureFlags(args, !!picture);
  const rules = rulesOf(args);
  const names = [
    "vertex",
    ...rules.map((rule) => "cut" in rule ? `cluster_at_${rule.cut}` : "cluster"),
  ];
  const prefixes = rules.map((rule) => rules.length > 1 && "cut" in rule ? `at ${rule.cut}: ` : "");
  return Session.run(args, async (session) => {
    const path = args.text("previous");
    const earlier = path === undefined
      ? undefined
      : await (await import("../../pipeline/read_clusters.ts")).readClusters(
        inputAt(path),
        names,
        warn,
      );
    const forests = (await session.forests(picture)).map(({ result }) => result);
    if (earlier && forests.length > 1) {
      throw new UsageError("--previous goes with one graph; pick it with --case");
    }
    const changes: string[] = [];
    const groupings = forests.map((forest) =>
      rules.map((rule, at): Grouping => {
        const grouping = {
          ...cluster(forest, rule, session.solver.goal),
          vertices: forest.vertices,
        };
        return earlier
          ? asBefore(grouping, earlier[at], (change) => changes.push(prefixes[at] + change))
          : grouping;
      })
    );
    await session.write(
      picture
        ? await picture.write(forests.flatMap((forest) => rules.map(() => forest)), {
          ...await pictureOptions(session, forests),
          clusters: groupings.flatMap((byRule) =>
            byRule.map((grouping, at) => ({ ...grouping, rule: rules[at] }))
          ),
        })
        : format === "json"
        ? writeClusterJson(groupings.flat())
        : writeClusterRows(groupings, format === "csv" ? names : undefined),
    );
    for (const change of changes) say(change);
    for (const byRule of args.has("quiet") ? [] : groupings) {
      say(
        ...byRule.map(({ count, vertices }, at) =>
          `${prefixes[at]}${counted(vertices.count, "vertex", "vertices")} in ${
            counted(count, "cluster")
          }`
        ),
      );
    }
  });
}

function asBefore(
  grouping: Grouping,
  earlier: ReadonlyMap<string, number>,
  tell: (change: string) => void,
): Grouping {
  const numberOf = (vertex: number): number | undefined =>
    earlier.get(grouping.vertices.label(vertex));
  const greatest = [...earlier.values()].reduce((a, b) => Math.max(a, b), 0);
  const { numbers, merges, splits } = renumber(grouping, numberOf, greatest);
  if (numbers.every((number) => number > greatest)) warn("--previous names none of these vertices");
  for (const { from, into } of merges) {
    tell(`clusters ${listed(from.map(String))} merged into ${into}`);
  }
  for (const { from, into } of splits) {
    tell(`cluster ${from} split into ${listed(into.map(String))}`);
  }
  return { ...grouping, numbers };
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
