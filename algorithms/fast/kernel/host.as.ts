/** AssemblyScript. What the kernel asks of the host where ranks tie. There is only one edge order. */

export declare function precedes(a: i32, b: i32): bool;

/** Gives `count` links, from the `first` in memory, ranks that all differ. */
export declare function rerank(first: u32, count: i32): void;
