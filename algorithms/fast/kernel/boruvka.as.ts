/** AssemblyScript. The passes of `../boruvka.ts`. */
import { setPointer } from "./contraction.as";
import { precedes } from "./host.as";
import { CHOSEN, COMPONENTS, EDGE, FIRST, LINK_BYTES, SECOND } from "./memory.as";

// A component's two words: its lightest edge, and that edge's rank or, later, its far end.
const LIGHTEST = COMPONENTS;
const PARTNER = COMPONENTS + 4;

let rootCount = 0;

export function forgetChoices(componentCount: i32): void {
  memory.fill(COMPONENTS, 0xff, 8 * componentCount);
  rootCount = 0;
}

/** Offers each link to the components at its ends. */
export function offer(link: usize, count: i32): void {
  for (const end = link + LINK_BYTES * count; link < end; link += LINK_BYTES) {
    // The rank is the upper half.
    const offered = load<u64>(link, EDGE);
    inline.always(keepLighter(8 * load<i32>(link, FIRST), offered));
    inline.always(keepLighter(8 * load<i32>(link, SECOND), offered));
  }
}

function keepLighter(at: usize, offered: u64): void {
  const held = load<u64>(at, LIGHTEST);
  if ((held ^ offered) >> 32 != 0) store<u64>(at, min(held, offered), LIGHTEST);
  else if (precedes(<i32> offered, <i32> held)) store<u64>(at, offered, LIGHTEST);
}

/** Tells each component the far end of its lightest edge, if that is among some links. */
export function findPartners(link: usize, count: i32): void {
  for (const end = link + LINK_BYTES * count; link < end; link += LINK_BYTES) {
    const first = load<i32>(link, FIRST);
    const second = load<i32>(link, SECOND);
    const edge = load<i32>(link, EDGE);
    inline.always(noteIfLightest(8 * first, edge, second));
    inline.always(noteIfLightest(8 * second, edge, first));
  }
}

function noteIfLightest(at: usize, edge: i32, farEnd: i32): void {
  store<i32>(at, select(farEnd, load<i32>(at, PARTNER), load<i32>(at, LIGHTEST) == edge), PARTNER);
}

/**
 * Points each component to its partner, and lists the edges between them in `CHOSEN`. Returns how
 * many. Of two that chose each other the lesser is a root; one with no edge takes no number.
 *
 * The pointers overwrite the choices from the front, so only later components' may be read.
 */
export function joinPartners(from: i32, to: i32): i32 {
  let listed = 0;
  let roots = rootCount;
  for (let component = from; component < to; component++) {
    const edge = load<i32>(8 * component, LIGHTEST);
    const partner = load<i32>(8 * component, PARTNER);
    const isRoot = i32(partner > component) &
      i32(load<i32>(8 * max(partner, component), LIGHTEST) == edge);
    setPointer(component, select(~roots, partner, isRoot));
    store<i32>(4 * listed, edge, CHOSEN);
    listed += i32(edge >= 0) - isRoot;
    roots += isRoot;
  }
  rootCount = roots;
  return listed;
}

/** How many components the next round has. */
export function rootsFound(): i32 {
  return rootCount;
}
