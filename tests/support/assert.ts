/** The only module that imports an assertion library. */
export { default as assert } from "node:assert/strict";
