/** What solving has taken on this thread. */
export class Effort {
  /** In milliseconds. */
  readonly timing = { solve: 0, canonicalize: 0 };
  /** What `auto` has chosen. */
  readonly strategies: Set<string> = new Set();

  timed<Result>(phase: keyof Effort["timing"], work: () => Result): Result {
    const start = performance.now();
    const result = work();
    this.timing[phase] += performance.now() - start;
    return result;
  }
}
