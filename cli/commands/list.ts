import { algorithms } from "../../algorithms/registry.ts";
import { readers } from "../../formats/readers/registry.ts";
import { writers } from "../../formats/writers/registry.ts";
import { UsageError } from "../../core/errors.ts";
import { metrics } from "../../algorithms/rows/registry.ts";
import type { Named } from "../../core/registry.ts";
import { visible } from "../../core/wording.ts";
import type { Arguments } from "../arguments.ts";
import { loadPlugins } from "../input_flags.ts";
import { writeOutput } from "../output.ts";
import { wantsJson } from "../report_format.ts";
import { columns } from "../terminal.ts";

export async function list(args: Arguments): Promise<boolean> {
  const json = wantsJson(args);
  if (args.operands.length > 0) throw new UsageError("list takes no files");
  await loadPlugins(args);
  const entries = {
    algorithms: algorithms.all(),
    readers: readers.all(),
    writers: writers.all(),
    metrics: metrics.all(),
  };
  const section = (title: string, named: Named[]): string =>
    `${title}\n${columns(named.map(({ name, description = "" }) => [name, visible(description)]))}`;
  const text = json
    ? `${JSON.stringify(entries, [...Object.keys(entries), "name", "description"])}\n`
    : [
      section("Algorithms (--algorithm)", entries.algorithms),
      section("Input formats (--from)", entries.readers),
      section("Output formats (--to)", entries.writers),
      section("Metrics (--metric)", entries.metrics),
    ].join("\n");
  await writeOutput([text], args.text("output"));
  return true;
}
