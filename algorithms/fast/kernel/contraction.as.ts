/**
 * AssemblyScript. Merging components in rounds, with no branch that depends on the data.
 *
 * In a round, each component either points to another that it joins, or is a root and holds the
 * complement of its number in the next round.
 */
import { COMPONENTS, EDGE, FIRST, LINK_BYTES, SECOND } from "./memory.as";

export function pointerOf(component: i32): i32 {
  return load<i32>(4 * component, COMPONENTS);
}

export function setPointer(component: i32, pointer: i32): void {
  store<i32>(4 * component, pointer, COMPONENTS);
}

/** Moves pointers towards their roots' numbers. Returns 1 if some are not there yet. */
export function jump(from: i32, to: i32): i32 {
  let all = -1;
  for (let component = from; component < to; component++) {
    const pointer = step(step(step(pointerOf(component))));
    setPointer(component, pointer);
    all &= pointer;
  }
  return i32(all >= 0);
}

function step(pointer: i32): i32 {
  return select(pointer, pointerOf(pointer & ~(pointer >> 31)), pointer < 0);
}

/** Renumbers some links' ends, copies those that still join two components, and returns how many. */
export function contract(link: usize, count: i32, into: usize): i32 {
  const start = into;
  for (const end = link + LINK_BYTES * count; link < end; link += LINK_BYTES) {
    const first = ~pointerOf(load<i32>(link, FIRST));
    const second = ~pointerOf(load<i32>(link, SECOND));
    const rest = load<u64>(link, EDGE);
    store<u64>(into, <u64> <u32> second << 32 | <u32> first, FIRST);
    store<u64>(into, rest, EDGE);
    into += LINK_BYTES * i32(first != second);
  }
  return <i32> ((into - start) / LINK_BYTES);
}
