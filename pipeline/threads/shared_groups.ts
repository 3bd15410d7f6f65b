import type { TypedInput } from "../../formats/tables/typed_input.ts";
import { SharedRows } from "./shared_rows.ts";

const PAST_ALL_GROUPS = 2 ** 30;

/**
 * A typed table whose row groups threads claim in turn. Each reads a group to its end even once
 * another has met a fault, so the first fault is always among those that are found.
 */
export class SharedGroups extends SharedRows {
  readonly cursor: TypedInput;

  constructor(input: TypedInput, memory: SharedArrayBuffer = new SharedArrayBuffer(8)) {
    super(memory);
    this.cursor = input;
  }

  takeBlock(): Promise<boolean> {
    return this.cursor.refill();
  }

  override stop(): Promise<void> {
    Atomics.store(this.cursor.nextGroup!, 0, PAST_ALL_GROUPS);
    return super.stop();
  }
}
