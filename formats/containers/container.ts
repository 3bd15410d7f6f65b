import type { ReadOptions } from "../options.ts";
import type { ByteSource } from "../text/byte_source.ts";

/** A container's table, as CSV. */
export interface Unpacked {
  readonly source: ByteSource;
  /** Which table it is, for the summary. */
  readonly summary: string;
  /** The options that would pick it. */
  readonly options?: ReadOptions;
  readonly warning?: string;
}

export interface Container {
  readonly name: string;
  readonly description: string;
  /** Its first bytes, read as Latin-1. */
  readonly signature: string;
  unpack(source: ByteSource, options: ReadOptions): Promise<Unpacked>;
}
