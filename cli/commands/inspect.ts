import { type Alternative, InputError } from "../../core/errors.ts";
import { counted, visible } from "../../core/wording.ts";
import { forShell } from "../../formats/detect/alternatives.ts";
import { type Inspection, inspectionOf } from "../../pipeline/inspection.ts";
import type { Arguments } from "../arguments.ts";
import { writeOutput } from "../output.ts";
import { wantsJson } from "../report_format.ts";
import { Session } from "../session.ts";
import { columns } from "../terminal.ts";

export function inspect(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  return Session.run(args, async (session) => {
    const inputs = await session.inspections().catch(async (error) => {
      if (json && error instanceof InputError) {
        const message = error.message.slice(0, error.message.length - error.advice.length);
        await writeOutput([asJson({ error: message, alternatives: error.alternatives })]);
      }
      throw error;
    });
    const reports = inputs.map((graphs) => {
      const inspection = inspectionOf(graphs);
      return json
        ? asJson(inspection)
        : (inputs.length > 1 ? `${visible(graphs[0].logs[0].file!)}\n` : "") + asText(inspection);
    });
    await session.write([reports.join(json ? "" : "\n")]);
  });
}

function asJson(report: Inspection | { error: string; alternatives: Alternative[] }): string {
  const text = JSON.stringify(
    report,
    (key, value) =>
      key === "options" ? undefined : typeof value === "bigint" ? String(value) : value,
  );
  return `${visible(text)}\n`;
}

function asText(inspection: Inspection): string {
  const { reading, evidence, graphs, vertices, edges, firstEdges, doubts, warnings, flags } =
    inspection;
  const { alternatives } = inspection;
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
    (alternatives.length > 0
      ? section(
        "Other readings",
        alternatives.flatMap((
          { flags, reading },
        ) => [[flags.map(forShell).join(" ")], [`    ${reading}`]]),
      )
      : "") +
    (warnings.length > 0 ? section("Warnings", warnings.map((warning) => [warning])) : "") +
    `Flags: ${visible(flags.map(forShell).join(" "))}\n`;
}
