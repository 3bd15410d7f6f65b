/** Running and timing shell commands in the benchmark's own folder. */
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const BENCH: string = fileURLToPath(new URL(".", import.meta.url));
/** The inputs are large, and are kept here between runs. */
export const FOLDER: string = Deno.env.get("BENCH_DIR") ?? join(tmpdir(), "lexmst-bench");
export const RUNS: number = Number(Deno.env.get("BENCH_RUNS") ?? 5);
export const DENO: string = `'${Deno.execPath()}'`;
export const LEXMST: string = `${DENO} run -R '${join(BENCH, "../../main.ts")}'`;

/** The generator's arguments for the two inputs that most sections use. */
export const RANDOM = "random 1000000 10000000 1000000000";
export const LONG = "random 1000000 100000000 1000000000";

Deno.mkdirSync(FOLDER, { recursive: true });

function attempt(command: string): Deno.CommandOutput {
  return new Deno.Command("bash", { args: ["-o", "pipefail", "-c", command], cwd: FOLDER })
    .outputSync();
}

export function succeeds(command: string): boolean {
  return attempt(command).success;
}

/** A command's standard output. Throws if it fails. */
export function shell(command: string): string {
  const { success, stdout, stderr } = attempt(command);
  if (!success) throw new Error(`${command}\n${new TextDecoder().decode(stderr)}`);
  return new TextDecoder().decode(stdout).trim();
}

/** Makes a file from a command's output, unless it is there already. Returns its name. */
export function input(name: string, command: string): string {
  shell(`[ -f ${name} ] || { ${command} > draft && mv draft ${name}; }`);
  return name;
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Each command's median wall time in seconds. They take turns, so that noise hits all alike. */
export function timeAll(commands: readonly string[], runs: number = RUNS): number[] {
  const times = commands.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    commands.forEach((command, index) => {
      // The shell's own clock leaves out the time it takes to start.
      times[index].push(Number(shell(`TIMEFORMAT=%R; { time ${command} >/dev/null 2>&1; } 2>&1`)));
    });
  }
  return times.map(median);
}

export function expectSame(what: string, actual: string, expected: string): void {
  if (actual !== expected) throw new Error(`${what}: got ${actual}, expected ${expected}`);
}

export function printTable(
  title: string,
  header: readonly string[],
  rows: readonly string[][],
): void {
  const lines = [header, header.map(() => "---"), ...rows].map((cells) =>
    `| ${cells.join(" | ")} |`
  );
  console.log(`\n## ${title}\n\n${lines.join("\n")}`);
}

export function seconds(time: number): string {
  return `${time.toFixed(time < 0.5 ? 3 : 2)} s`;
}

export function ratio(a: number, b: number): string {
  return (a / b).toFixed(2);
}

export function skip(what: string, debianPackage: string): void {
  console.log(`\nSkipped ${what}: install it with \`apt-get install ${debianPackage}\`.`);
}

/** Builds one of the C++ programs beside this. False if it does not build. */
export function build(program: string, flags = ""): boolean {
  return succeeds(`g++ -O2 -o ${program} '${BENCH}${program}.cpp' ${flags}`);
}

export function generated(kind: string): string {
  return input(kind.replaceAll(" ", "-"), `./generate ${kind}`);
}

export function digest(command: string): string {
  return shell(`${command} | cksum`);
}

/** One run's seconds, peak memory, and seconds of processor time. `before` may pipe its input in. */
export function footprint(
  command: string,
  before = "",
): [time: number, memory: string, processorTime: number] {
  const report = shell(`${before} /usr/bin/time -f '%e %M %U %S' ${command} -q 2>&1 >/dev/null`);
  const [time, kibibytes, user, system] = report.split("\n").at(-1)!.split(" ").map(Number);
  return [time, `${Math.round(kibibytes * 1024 / 1e6)} MB`, user + system];
}

/** The command for a Python that has a module, with OpenBLAS left to choose its own kernels. */
export function pythonWith(module: string): string | undefined {
  const python = ["python3", "/usr/bin/python3"].find((name) =>
    succeeds(`${name} -c 'import ${module}'`)
  );
  return python && `env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE ${python}`;
}
