/** Binary files that hold a table. Each is turned into CSV as it is read, so it gets the same reading. */
import { InputError } from "../../core/errors.ts";
import type { ReadOptions } from "../options.ts";
import type { Container } from "./container.ts";

export const CONTAINERS: readonly Container[] = [
  {
    name: "xlsx",
    description: "an Excel workbook that holds any of the tables above",
    signature: "PK\x03\x04",
    unpack: async (...args) => (await import("./xlsx.ts")).unpackXlsx(...args),
  },
  {
    name: "parquet",
    description: "an Apache Parquet file that holds any of them",
    signature: "PAR1\x15",
    unpack: async (source) => (await import("./parquet.ts")).unpackParquet(source),
  },
  {
    name: "npy",
    description: "a NumPy array that holds any of them",
    signature: "\x93NUMPY",
    unpack: async (source) => (await import("./npy.ts")).unpackNpy(source),
  },
];

/** The container that starts with some bytes, if any does. */
export function containerOf(start: Uint8Array, { sheet }: ReadOptions): Container | undefined {
  const text = String.fromCharCode(...start.subarray(0, 8));
  const container = CONTAINERS.find(({ signature }) => text.startsWith(signature));
  if (sheet === undefined || container?.name === "xlsx") return container;
  throw new InputError("--sheet goes with a workbook, and this is not one");
}
