/** Turns a counted edge list into Parquet, laid out as DuckDB would: `to_parquet.ts FILE > OUT`. */
import { parquetWriteBuffer } from "npm:hyparquet-writer@0.17.0";

const [, ...rows] = Deno.readTextFileSync(Deno.args[0]).trimEnd().split("\n");
const columnData = ["source", "target", "weight"].map((name, cell) => ({
  name,
  type: "INT64" as const,
  encoding: "PLAIN" as const,
  data: BigInt64Array.from(rows, (row) => BigInt(row.split(" ")[cell])),
}));
const bytes = parquetWriteBuffer({ columnData, rowGroupSize: 122_880 });
await new Blob([bytes]).stream().pipeTo(Deno.stdout.writable);
