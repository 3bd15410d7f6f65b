/** The host's side of `screen.as.ts`. */
import type { Edges } from "../../formats/edge_batch.ts";
import { FIRST_LABEL_KEY } from "../../graph/numbering.ts";
import { compileKernel } from "../../threads/wasm.ts";
import { BINARY } from "./binary.ts";

/** A place in the edge order. Edges up to it are light. */
export interface Limit {
  /** -1 where the heaviest forest is wanted, else 1. It multiplies every weight. */
  readonly sign: number;
  readonly weight: number;
  /** An edge of just that weight is heavy if both its keys are small integers above this. */
  readonly source: number;
}

/** A limit, and the core: vertices that light edges connect. It stays true as more edges arrive. */
export interface Core extends Limit {
  /** One bit a vertex: first the small integers, then from `firstLabelBit` the other labels. */
  readonly members: Int32Array;
  readonly firstLabelBit: number;
}

type Exports =
  & Record<"setCore" | "screen", (...args: number[]) => number>
  & Record<Uppercase<string>, WebAssembly.Global>
  & { memory: WebAssembly.Memory };

export class ScreenKernel {
  readonly #exports = new WebAssembly.Instance(compileKernel(BINARY)).exports as unknown as Exports;
  readonly #memory = this.#exports.memory.buffer;
  readonly mostEdges: number = this.#exports.MOST_EDGES.value;
  readonly #source = new Uint32Array(this.#memory, this.#exports.SOURCES.value, this.mostEdges);
  readonly #target = new Uint32Array(this.#memory, this.#exports.TARGETS.value, this.mostEdges);
  readonly #wholes = new Int32Array(this.#memory, this.#exports.WEIGHTS.value, this.mostEdges);
  readonly #doubles = new Float64Array(this.#memory, this.#exports.WEIGHTS.value, this.mostEdges);
  #core: Core | undefined;

  /** The edges of a range that pass. They are valid until the next call. */
  screen(core: Core, edges: Edges, from: number, to: number): Edges {
    if (core !== this.#core) this.#load(this.#core = core);
    const areWhole = edges.weight instanceof Int32Array;
    const weight = areWhole ? this.#wholes : this.#doubles;
    this.#source.set(edges.source.subarray(from, to));
    this.#target.set(edges.target.subarray(from, to));
    weight.set(edges.weight.subarray(from, to));
    const count = this.#exports.screen(to - from, +areWhole);
    return { count, source: this.#source, target: this.#target, weight, exact: [] };
  }

  #load({ sign, weight, source, members, firstLabelBit }: Core): void {
    new Int32Array(this.#memory, this.#exports.MEMBERS.value).set(members);
    this.#exports.setCore(
      sign,
      weight,
      source,
      FIRST_LABEL_KEY,
      firstLabelBit,
      32 * members.length,
    );
  }
}
