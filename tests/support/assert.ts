/** The only module that imports an assertion library. Every test imports it. */

export { default as assert } from "node:assert/strict";
