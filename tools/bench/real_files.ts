/** The benchmark's sections on Parquet, and on handing back an input's own rows and lines. */
import {
  BENCH,
  DENO,
  digest,
  expectSame,
  footprint,
  generated,
  input,
  LEXMST,
  printTable,
  RANDOM,
  ratio,
  seconds,
  shell,
  timeAll,
} from "./measure.ts";

export function parquet(): void {
  const typedFile = input(
    "random.parquet",
    `${DENO} run -R --no-lock '${BENCH}to_parquet.ts' ${generated(RANDOM)}`,
  );
  const commands = [generated(RANDOM), typedFile].map((file) => `${LEXMST} ${file}`);
  expectSame("Parquet", digest(commands[1]), digest(commands[0]));
  const [text, typed] = timeAll(commands);
  printTable("Parquet", ["As text", "As Parquet", "Ratio", "Peak memory"], [
    [seconds(text), seconds(typed), ratio(typed, text), footprint(commands[1])[1]],
  ]);
}

/** A street grid of 200,000 lines, as GeoJSON. */
const STREETS = `
  function at(i, j) { return sprintf("[%.6f,%.6f]", 24 + i / 1e3 + (i * j * 7919 % 400) / 1e6, 60 + j / 1e3 + ((i + j) * 104729 % 400) / 1e6) }
  BEGIN {
    printf "{\\"type\\":\\"FeatureCollection\\",\\"features\\":["
    for (k = 0; k < 200000; k++) {
      i = int(k / 632); j = int(k / 2) % 316
      printf "%s\\n{\\"type\\":\\"Feature\\",\\"properties\\":{\\"name\\":\\"road %d\\"},", k ? "," : "", k
      printf "\\"geometry\\":{\\"type\\":\\"LineString\\",\\"coordinates\\":[%s,%s]}}", at(i, j), at(i + k % 2, j + 1 - k % 2)
    }
    print "]}"
  }`;

export function streets(): string {
  return input("streets.geojson", `awk '${STREETS}'`);
}

export function handingBack(): void {
  const owned = input(
    "owned-edges",
    `awk -F' ' -v OFS=, 'NR == 1 { print "from,to,cost,owner"; next } ` +
      `{ print "node_" $1, "node_" $2, $3, "firm_" NR % 97 }' ${
        generated("random 300000 3000000 1000000000")
      }`,
  );
  const jobs = [
    ["Three million named edges, with a fourth column", owned, "rows"],
    ["200,000 lines, as GeoJSON", streets(), "geojson"],
  ];
  printTable(
    "Handing back",
    [
      "Input",
      "`--to`",
      "The tree alone",
      "Time",
      "Ratio",
      "Processor time",
      "Peak memory",
      "Alone",
    ],
    jobs.map(([name, file, format]) => {
      const commands = [`${LEXMST} ${file}`, `${LEXMST} --to ${format} ${file}`];
      const total = `${LEXMST} -q --to total`;
      expectSame(name, shell(`${commands[1]} -q | ${total}`), shell(`${total} ${file}`));
      const [alone, time] = timeAll(commands);
      const [[, least], [, memory, processorTime]] = commands.map((command) => footprint(command));
      return [
        name,
        `\`${format}\``,
        seconds(alone),
        seconds(time),
        ratio(time, alone),
        seconds(processorTime),
        memory,
        least,
      ];
    }),
  );
}
