/** The only module that imports an assertion library. Every test imports it. */
import { scratch } from "../../graph/scratch.ts";

scratch.poisons = true;

export { default as assert } from "node:assert/strict";
