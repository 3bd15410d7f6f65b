import { InputError } from "../errors.ts";
import { partitionPoint, STEP } from "../graph.ts";
import { growTo, type Kernel, loadKernel } from "../kernel_loader.ts";
import { checkLabelLength, checkVertexCount, MAX_TOTAL_LABEL_BYTES } from "../limits.ts";
import { SharedLock } from "../shared_lock.ts";
import { BINARY } from "./binary.ts";
import { CELL_BYTES, LabelStore } from "./store.ts";

type Loops = Kernel<"setLayout" | "findAll" | "keepPlain" | "addAbsent" | "clearSlots" | "reindex">;

/** Spans of some bytes, in ascending order, and none of them empty. */
export interface Spans {
  readonly bytes: Uint8Array;
  readonly starts: Int32Array;
  readonly ends: Int32Array;
}

/** Which absent labels to add. A plain one is its own canonical spelling, and no small integer. */
export type Joining = "none" | "plain" | "all";

const FIRST_PAGES = 40;
/** Both leave room for a whole group. */
const FEWEST_SLOTS = 1 << 12;
const MOST_GROUP_CELLS = 1 << 12;
/** Every thread waits while the slots are rebuilt, so up to this many they grow in long strides. */
const MOST_SPARE_SLOTS = 1 << 21;
/** Enough for the limits on labels, with room for their slots within 4 GiB. */
const MOST_CELLS = 180_000_000;

/** Numbers byte strings, many at a time. Threads can share it, and then all get the same numbers. */
export class LabelTable {
  /** Post this to share it. */
  readonly memory: WebAssembly.Memory;
  readonly #thread: number;
  readonly #kernel: Loops;
  readonly #header: Int32Array;
  readonly #lock: SharedLock;
  readonly #text: Uint8Array;
  readonly #group: Record<"starts" | "ends" | "numbers", Int32Array>;
  /** The room for cells and slots when this thread last looked. It rises whenever the slots move. */
  #layout = 0;

  /** A new table or, for a thread with a number of its own, one that is shared. */
  constructor(shared?: { memory: WebAssembly.Memory; thread: number }) {
    const memory = this.memory = shared?.memory ??
      new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: 2 ** 16, shared: true });
    this.#thread = shared?.thread ?? 0;
    this.#kernel = loadKernel(BINARY, { env: { memory } });
    const { INBOXES, INBOX_BYTES, TEXT, TEXT_BYTES, STARTS, ENDS, NUMBERS, GROUP } = this.#kernel;
    const inbox = INBOXES + this.#thread * INBOX_BYTES;
    const [starts, ends, numbers] = [STARTS, ENDS, NUMBERS].map((column) =>
      new Int32Array(memory.buffer, inbox + column, GROUP)
    );
    this.#group = { starts, ends, numbers };
    this.#text = new Uint8Array(memory.buffer, inbox + TEXT, TEXT_BYTES);
    this.#header = new Int32Array(memory.buffer, 0, INBOXES / 4);
    this.#lock = new SharedLock(this.#header.subarray(this.#kernel.LOCK));
    if (shared) return;
    // Differs from run to run, so that no file can be made to collide. Results never depend on it.
    this.#header[this.#kernel.SEED] = Math.random() * 2 ** 31;
    this.#grow();
  }

  /** A table of a store's labels. Coming in the same order, they get the same numbers. */
  static of(store: LabelStore): LabelTable {
    const table = new LabelTable();
    const labels = new Int32Array(store.numbers());
    const starts = labels.map((label) => store.startOf(label));
    const ends = labels.map((label, i) => starts[i] + store.lengthOf(label));
    table.numberAll({ bytes: store.bytes, starts, ends }, labels, "all");
    return table;
  }

  /** How many threads can use it. */
  get mostThreads(): number {
    return this.#kernel.MOST_THREADS;
  }

  get count(): number {
    return Atomics.load(this.#header, this.#kernel.COUNT);
  }

  /** The labels so far. They never move. */
  store(): LabelStore {
    return this.#lock.reading(() => {
      this.#catchUp();
      const bytes = new Uint8Array(this.memory.buffer, this.#kernel.CELLS);
      return new LabelStore(
        bytes,
        this.#header[this.#kernel.COUNT],
        this.#header[this.#kernel.CELL_COUNT],
      ).snapshot();
    });
  }

  /** Finds each span's number, or `NONE` if it is absent and may not join. Returns how many are. */
  numberAll(spans: Spans, numbers: Int32Array, joining: Joining): number {
    let leftOut = 0;
    for (let first = 0, end; first < spans.starts.length; first = end) {
      // Bytes go into shared memory a word at a time only if both sides are aligned alike.
      const base = spans.starts[first] & ~7;
      end = this.#load(spans, first, base);
      const absent = this.#lock.reading(() => {
        this.#catchUp();
        return this.#kernel.findAll(end - first, base);
      });
      let added = joining === "none" ? 0 : absent;
      if (joining === "plain") added = this.#kernel.keepPlain(absent);
      if (added > 0) this.#lock.writing(() => this.#addAbsent(added));
      leftOut += absent - added;
      numbers.set(this.#group.numbers.subarray(0, end - first), first);
    }
    return leftOut;
  }

  /** Copies in as many spans as fit, and returns the first that does not. */
  #load({ bytes, starts, ends }: Spans, first: number, base: number): number {
    let end = Math.min(starts.length, first + this.#group.starts.length);
    const room = this.#text.length;
    if (ends[end - 1] - base > room) {
      end = first + partitionPoint(end - first, (span) => ends[first + span] - base <= room);
    }
    // Only one that has nearly all the room can be too long.
    checkLabelLength(ends[first] - starts[first]);
    this.#text.set(bytes.subarray(base, ends[end - 1]));
    this.#group.starts.set(starts.subarray(first, end));
    this.#group.ends.set(ends.subarray(first, end));
    return end;
  }

  #addAbsent(count: number): void {
    const header = this.#header;
    const { COUNT, CELL_COUNT, CELL_ROOM, SLOT_COUNT, BYTE_COUNT } = this.#kernel;
    this.#catchUp();
    const mostCells = header[CELL_COUNT] + MOST_GROUP_CELLS;
    if (mostCells > header[CELL_ROOM] || 2 * header[COUNT] > header[SLOT_COUNT]) this.#grow();
    this.#kernel.addAbsent(count);
    checkVertexCount(header[COUNT]);
    if (header[BYTE_COUNT] > MAX_TOTAL_LABEL_BYTES) {
      throw new InputError("the vertices' names together are longer than the limit of 1 GiB");
    }
  }

  /** Builds larger slots further on, and leaves the old ones' memory to the cells. */
  #grow(): void {
    const header = this.#header;
    const { COUNT, CELL_COUNT, CELL_ROOM, SLOT_COUNT } = this.#kernel;
    const cellCount = header[CELL_COUNT];
    const count = Math.max(1, header[COUNT]);
    const wanted = Math.max(2.5 * count, Math.min(10 * count, MOST_SPARE_SLOTS));
    const slotCount = Math.max(FEWEST_SLOTS, 2 ** Math.ceil(Math.log2(wanted)));
    // The cells should last as long as the slots, which are full at half.
    const cells = 1.2 * cellCount / count * slotCount / 2;
    // A multiple of four cells keeps each probe's eight slots within one cache line.
    const cellRoom = Math.min(
      MOST_CELLS,
      Math.max(header[CELL_ROOM], 4 * Math.ceil(cells / 4) + 2 * MOST_GROUP_CELLS),
    );
    growTo(this.memory, this.#kernel.CELLS + CELL_BYTES * cellRoom + 4 * slotCount);
    header[SLOT_COUNT] = slotCount;
    header[CELL_ROOM] = cellRoom;
    this.#useLayout();
    this.#kernel.clearSlots();
    for (let label = 0; label < cellCount;) {
      label = this.#kernel.reindex(label, Math.min(cellCount, label + STEP));
    }
  }

  #catchUp(): void {
    const { CELL_ROOM, SLOT_COUNT } = this.#kernel;
    if (this.#layout !== this.#header[CELL_ROOM] + this.#header[SLOT_COUNT]) this.#useLayout();
  }

  #useLayout(): void {
    const header = this.#header;
    const { CELL_ROOM, SLOT_COUNT, SEED } = this.#kernel;
    // Growing by nothing shows this thread what another has grown.
    this.memory.grow(0);
    this.#kernel.setLayout(this.#thread, header[CELL_ROOM], header[SLOT_COUNT], header[SEED]);
    this.#layout = header[CELL_ROOM] + header[SLOT_COUNT];
  }
}
