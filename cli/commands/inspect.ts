import { counted, visible } from "../../core/wording.ts";
import { type Inspection, inspectionOf } from "../../pipeline/inspection.ts";
import type { Arguments } from "../arguments.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { columns } from "../terminal.ts";

export function inspect(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  return Session.run(args, async (session) => {
    const inputs = await session.inspections();
    const reports = inputs.map((graphs) => {
      const inspection = inspectionOf(graphs);
      return json
        ? asJson(inspection)
        : (inputs.length > 1 ? `${visible(graphs[0].logs[0].file!)}\n` : "") + asText(inspection);
    });
    await session.write([reports.join(json ? "" : "\n")]);
  });
}

function asJson({ options: _, ...inspection }: Inspection): string {
  const text = JSON.stringify(
    inspection,
    (_, value) => typeof value === "bigint" ? String(value) : value,
  );
  return `${visible(text)}\n`;
}

function asText(inspection: Inspection): string {
  const { reading, evidence, graphs, vertices, edges, firstEdges, doubts, warnings, flags } =
    inspection;
  const section = (title: string, rows: string[][]): string =>
    rows.length > 0
      ? `${title}:\n${columns(rows.map((row) => row.map(visible)))}`
      : `${title}: none\n`;
  const sizes = [
    ...graphs > 1 ? [counted(graphs, "graph")] : [],
    counted(vertices, "vertex", "vertices"),
    counted(edges, "edge"),
  ];
  return `Reading: ${visible(reading)}\n` +
    (evidence.length > 0 ? section("Because", evidence.map((name) => [name])) : "") +
    `Size: ${sizes.join(", ")}\n` +
    section("First edges", firstEdges.map((edge) => Object.values(edge).map(String))) +
    section(
      "Doubts",
      doubts.map(({ message, line }) => [line ? `line ${line}: ${message}` : message]),
    ) +
    (warnings.length > 0 ? section("Warnings", warnings.map((warning) => [warning])) : "") +
    `Flags: ${visible(flags.map(forShell).join(" "))}\n`;
}

function forShell(word: string): string {
  return /^[\w.,:=+/@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}
