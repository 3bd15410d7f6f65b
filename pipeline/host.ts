/** What a program that runs the pipeline can add to it. The library adds nothing. */
export interface Host {
  workers?(): Workers;
  /** Hears that a graph is being solved and, if the work is quadratic, what fraction is done. */
  onSolving?(fraction?: number): void;
}

export interface Workers {
  /** How many may run beside the main thread. */
  readonly most: number;
  /** The size of the input, as far as it is known in advance. */
  readonly expectedBytes: number;
  /** Whether the user has asked for them, and so gets them on less input. */
  readonly areRequested: boolean;
  /** One that runs `serveReading`, or one that passes its message to the search's `help`. */
  start(job: "reading" | "search"): Port;
}

/** One end of the line between two threads. */
export interface Port {
  onmessage: ((event: MessageEvent) => void) | null;
  postMessage(message: unknown): void;
  terminate(): void;
}
