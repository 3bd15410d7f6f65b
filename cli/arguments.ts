/** Reads the command line. The only module that imports an argument parser. */

import { UsageError } from "../core/errors.ts";
import { quoted, suggestion, visible } from "../core/wording.ts";
import { type CommandName, COMMANDS, type Flag, type FlagName, FLAGS } from "./flags.ts";

type Token =
  | { kind: "positional"; value: string }
  | { kind: "option"; name: string; rawName: string; value?: string; inlineValue?: boolean }
  | { kind: "option-terminator" };

async function tokenize(args: readonly string[]): Promise<Token[]> {
  const flags = Object.entries<Flag>(FLAGS);
  // Loading the parser takes longer than solving a small graph; files and switches do not need it.
  const plain = args.flatMap((arg): Token | [] => {
    if (!/^-./.test(arg)) return { kind: "positional", value: arg };
    const [name] = flags.find(([name, { short, value }]) =>
      !value && (arg === `--${name}` || arg === `-${short}`)
    ) ?? [];
    return name ? { kind: "option", name, rawName: arg } : [];
  });
  if (plain.length === args.length) return plain;

  const { parseArgs } = await import("node:util");
  const options = Object.fromEntries(flags.map(([name, { short, value }]) => [
    name,
    { type: value ? "string" as const : "boolean" as const, ...(short ? { short } : {}) },
  ]));
  // Lenient, so that the messages are ours and `--cut -5` works.
  return parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens;
}

/** A checked command line. */
export class Arguments {
  readonly command: CommandName;
  /** Whether the command was spelled out. */
  readonly namesCommand: boolean;
  readonly operands: string[];
  readonly #values = new Map<FlagName, string[]>();

  static async parse(args: readonly string[]): Promise<Arguments> {
    return new Arguments(await tokenize(args));
  }

  private constructor(tokens: readonly Token[]) {
    // Deno will not open /dev/stdin or /dev/stdout by name without every permission.
    const positionals = tokens.flatMap((token) =>
      token.kind === "positional" ? token.value.replace(/^\/dev\/stdin$/, "-") : []
    );
    const first = tokens.find(({ kind }) => kind !== "option");
    this.namesCommand = first?.kind === "positional" && Object.hasOwn(COMMANDS, first.value);
    this.command = this.namesCommand ? positionals[0] as CommandName : "solve";
    this.operands = positionals.slice(this.namesCommand ? 1 : 0);
    for (const token of tokens) {
      if (token.kind === "option") {
        this.#add(token.name, token.rawName, token.value, token.inlineValue);
      }
    }
  }

  has(flag: FlagName): boolean {
    return this.#values.has(flag);
  }

  /** The flag's last value. */
  text<Value extends string = string>(flag: FlagName): Value | undefined {
    return this.#values.get(flag)?.at(-1) as Value | undefined;
  }

  all(flag: FlagName): string[] {
    return this.#values.get(flag) ?? [];
  }

  integer(flag: FlagName, least: number): number | undefined {
    const text = this.text(flag);
    return text === undefined ? undefined : integerOf(`--${flag}`, text, least);
  }

  #add(name: string, typed: string, value: string | undefined, isInline?: boolean): void {
    const allowed: readonly string[] = COMMANDS[this.command].flags;
    if (!Object.hasOwn(FLAGS, name)) {
      const hint = suggestion(typed, allowed.map((flag) => `--${flag}`));
      throw new UsageError(`unknown flag ${visible(typed)}${hint || "; see lexmst --help"}`);
    }
    const flag = name as FlagName;
    if (!allowed.includes(flag)) {
      const owners = Object.entries(COMMANDS).filter(([, { flags }]) =>
        (flags as readonly string[]).includes(flag)
      );
      const hint = this.namesCommand
        ? ""
        : suggestion(this.operands[0] ?? "", Object.keys(COMMANDS));
      throw new UsageError(
        `--${flag} goes with ${
          owners.map(([command]) => command).join(", ")
        }, not ${this.command}${hint}`,
      );
    }
    const wanted = (FLAGS[flag] as Flag).value;
    if (!wanted && value !== undefined) throw new UsageError(`--${flag} takes no value`);
    const isLikeFlag = !isInline && /^-[-a-zA-Z]/.test(value ?? "") && !/^-inf/i.test(value!);
    if (wanted && (!value || isLikeFlag)) {
      throw new UsageError(`--${flag} needs a value: ${wanted}`);
    }
    const choices = ((FLAGS[flag] as Flag).choices ?? wanted)?.split("|") ?? [];
    if (choices.length > 1 && !choices.includes(value!)) {
      throw new UsageError(
        `--${flag} is ${choices.join(" or ")}, not ${quoted(value!)}${suggestion(value!, choices)}`,
      );
    }
    if (flag === "output" && value === "/dev/stdout") value = "-";
    this.#values.set(flag, [...this.all(flag), value ?? ""]);
  }
}

/** A whole number from the command line. */
export function integerOf(what: string, text: string, least: number): number {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new UsageError(`${what} must be a whole number from ${least} up, not ${quoted(text)}`);
}
