/**
 * The sizes from which each short cut is taken. No result depends on them: the tests lower them, so
 * that small graphs take every short cut, and the benchmark raises each to see what it buys.
 */
export const thresholds = {
  /** The bytes that are read and scanned at once. */
  blockBytes: 1 << 20,
  /** The input that repays loading the scanner's kernel. */
  scannerKernelBytes: 1 << 12,
  /** The labels, and the spellings from a file, that repay a hash table in WebAssembly. */
  tableLabels: 1 << 16,
  tableSpellings: 1 << 13,
  /** The edges from which a strategy's tuned twin is quicker than the textbook code. */
  tunedEdges: 256,
  /** The fewest edges that are cut down at once. They fit the processor's cache. */
  batchEdges: 64_000,
  /** The rows still to come, and the input for each worker, that repay sharing the reading. */
  sharedRows: 1 << 14,
  bytesPerReader: 32 * 2 ** 20,
  /** The size of a matrix's file that repays a worker to scan its rows ahead. */
  aheadBytes: 128 * 2 ** 20,
  /** The edges that a worker gathers before it sends them on. */
  parcelEdges: 20_000,
  /** The vertices that repay two passes over a file. A smaller graph's batches cost little. */
  twoPassVertices: 1 << 15,
  /** The largest matrix that is solved whole as a square, and the least that is pruned. */
  squareSize: 1024,
  prunedSize: 1025,
  /** The forest's edges that repay putting them in order, and printing them, in a kernel. */
  countedEdges: 1 << 16,
  printedEdges: 1024,
  /** The most positions of a line that is held packed. It is unpacked whole each time it is used. */
  packedPositions: 32,
  /** The rows that repay a search. Of fewer, a picture can also show the ties. */
  searchedRows: 201,
  /** The dimensions from which 16-bit sketches rule out pairs before they are measured. */
  sketchedDimensions: 8,
  /** The rows among which equal points are merged before a search. */
  mergedRows: 1000,
  /** The coordinates in a k-d tree, and the pairs times columns without one, that repay threads. */
  sharedCoordinates: 100_000,
  sharedPairWork: 5e8,
};

export type Thresholds = typeof thresholds;
