import {
  type CommandInfo,
  type CommandName,
  COMMANDS,
  FLAG_GROUPS,
  type FlagName,
} from "./flags.ts";
import { columns } from "./terminal.ts";

/** One command's help or, if none was named, the overview with `solve`'s flags. */
export function helpText(command: CommandName | undefined): string {
  const info: CommandInfo = COMMANDS[command ?? "solve"];
  const overview = [
    "lexmst: one graph, one tree. The lexicographically smallest minimum spanning tree.",
    "Usage: lexmst [COMMAND] [FILE...] [FLAGS]",
    "Commands (each has its own --help):\n" + columns(
      Object.entries(COMMANDS).map((
        [name, { operands, summary }],
      ) => [`${name} ${operands}`, summary]),
    ),
  ];
  const groups = Object.entries(FLAG_GROUPS).map(([heading, group]) => {
    const rows = Object.entries(group).filter(([name]) => info.flags.includes(name as FlagName))
      .map((
        [name, { short, value = "", help }],
      ) => [`${short ? `-${short},` : "   "} --${name} ${value}`, help]);
    return rows.length > 0 ? `${heading}:\n${columns(rows)}` : undefined;
  });
  const sections = [
    ...command
      ? [`lexmst ${command}: ${info.summary}`, `Usage: lexmst ${command} ${info.operands} [FLAGS]`]
      : overview,
    info.details,
    ...groups,
    `Examples:\n${columns(info.examples.map((example) => [example]))}`,
    "Exit status: 0 done, 1 a negative verdict, 2 bad usage or bad input.",
  ];
  return sections.filter(Boolean).map((section) => `${section!.trimEnd()}\n`).join("\n");
}
