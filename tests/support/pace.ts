/**
 * Forces the order in which reading threads meet. A script says which thread takes each block. A
 * worker may then hold its block, unparsed, until the main thread has taken a snapshot of the vertices,
 * until its own next turn, or until the input has stopped.
 */
import { VertexTable } from "../../core/vertex_table.ts";
import { EdgeRowParser } from "../../formats/readers/edge_rows/row_parser.ts";
import { SharedInput } from "../../pipeline/threads/shared_input.ts";

const [TURN, SNAPSHOTS, HOLDING, HOLDS, BLOCKS_HELD, RACES, LENGTH, SCRIPT] = [
  0,
  1,
  2,
  3,
  4,
  5,
  6,
  7,
];

export function newPace() {
  return new Int32Array(new SharedArrayBuffer(1024));
}

export function setScript(pace, script, holds) {
  pace.set([script.length, ...script], LENGTH);
  pace[HOLDS] = +holds;
}

/** How many blocks were held, and how many snapshots were followed at once by a worker's names. */
export const meetings = (pace) => ({ held: pace[BLOCKS_HELD], races: pace[RACES] });

/** Makes this thread keep to the script. */
export function keepPace(pace, threadOf) {
  const isDue = () => pace[SCRIPT + Atomics.load(pace, TURN) % pace[LENGTH]] === threadOf();
  const pause = () => Atomics.wait(pace, TURN, pace[TURN], 0.2);
  const passTurn = () => (Atomics.add(pace, TURN, 1), Atomics.notify(pace, TURN));
  let afterParsing;

  const { takeBlock } = SharedInput.prototype;
  SharedInput.prototype.takeBlock = async function (...args) {
    const isRunning = () => this.ifRunning(() => true);
    while (!isDue() && await isRunning()) pause();
    if (!await takeBlock.apply(this, args)) return false;
    afterParsing = passTurn;
    if (threadOf() === 0 || !pace[HOLDS]) return true;
    const snapshots = Atomics.load(pace, SNAPSHOTS);
    for (const word of [HOLDING, BLOCKS_HELD]) Atomics.add(pace, word, 1);
    afterParsing = () => Atomics.sub(pace, HOLDING, 1);
    passTurn();
    while (Atomics.load(pace, SNAPSHOTS) === snapshots && !isDue() && await isRunning()) pause();
    return true;
  };

  const { read } = EdgeRowParser.prototype;
  EdgeRowParser.prototype.read = function (...args) {
    try {
      read.apply(this, args);
    } finally {
      afterParsing?.();
      afterParsing = undefined;
    }
  };
  if (threadOf() !== 0) return;

  const { of } = SharedInput;
  SharedInput.of = (...args) => (pace[TURN] = 0, of(...args));
  for (const name of ["paddedNumbering", "unorderedNumbering"]) {
    const original = VertexTable.prototype[name];
    VertexTable.prototype[name] = function () {
      const snapshot = original.call(this);
      pace[RACES] += +(Atomics.load(pace, HOLDING) > 0);
      while (Atomics.load(pace, HOLDING) > 0 && pace[HOLDS]) {
        Atomics.add(pace, SNAPSHOTS, 1);
        pause();
      }
      return snapshot;
    };
  }
}
