/** What solving has taken. */
export class Effort {
  /** In milliseconds, on the main thread. */
  readonly timing = { solve: 0, canonicalize: 0 };
  /** What `auto` has chosen. */
  readonly strategies: Set<string> = new Set();
  threads = 1;

  timed<Result>(phase: keyof Effort["timing"], work: () => Result): Result {
    const start = performance.now();
    const result = work();
    this.timing[phase] += performance.now() - start;
    return result;
  }
}
