/** AssemblyScript. The layout of the memory that the host and the kernel share. */

export const MOST_EDGES = 8192;
export const MOST_COLUMNS = 4096;
export const MOST_VALUES = 1 << 18;

// What a column is for.
export const SOURCE = 0;
export const TARGET = 1;
export const WEIGHT = 2;
export const UNUSED = 3;
export const LITERAL = 4;

// Where things are in memory. Only the pages that get used cost anything.
export const HEADER = 1 << 12;
export const LITERAL_TEXT = HEADER + 16;
export const ROLES = LITERAL_TEXT + 16;
export const SOURCES = ROLES + MOST_COLUMNS;
export const TARGETS = SOURCES + 4 * MOST_EDGES;
export const WEIGHTS = TARGETS + 4 * MOST_EDGES;
/** The same weights as 32-bit integers. */
export const WHOLES = WEIGHTS + 8 * MOST_EDGES;
/** Text labels: their bounds within the block, and their index from `SOURCES`. */
export const LABEL_STARTS = WHOLES + 4 * MOST_EDGES;
export const LABEL_ENDS = LABEL_STARTS + 8 * MOST_EDGES;
export const LABEL_USES = LABEL_ENDS + 8 * MOST_EDGES;
/** For each column of a table of points: its axis, or -1. */
export const AXES = LABEL_USES + 8 * MOST_EDGES;
/** The four digits of each number below 10,000, once any is printed. */
export const FOURS = AXES + 4 * MOST_COLUMNS;
export const VALUES = FOURS + 4 * 10000;
export const BLOCK = VALUES + 8 * MOST_VALUES;
