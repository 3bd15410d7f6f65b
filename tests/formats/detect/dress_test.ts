/** The reading's two promises: never wrong in silence, and never a warning on a clean file. */
import { InputError, inspect, minimumSpanningTree } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { chooser, CLEAN_DRESSES, someGraph, WILD_DRESSES } from "../../support/dress.ts";
import { solved } from "../../support/run.ts";

const RUNS = Number(Deno.env.get("DRESS_RUNS") ?? 400);

function* dressed(dress) {
  for (let seed = 1; seed <= RUNS; seed++) {
    const choose = chooser(seed);
    const [text, edges] = dress(someGraph(choose), choose);
    yield [text, minimumSpanningTree(edges).edges];
  }
}

for (const [name, dress] of Object.entries(CLEAN_DRESSES)) {
  Deno.test(`a clean file gets its tree and no message: ${name}`, async () => {
    for (const [text, tree] of dressed(dress)) {
      const { trees, warnings } = await solved(text).catch((error) =>
        assert.fail(`${error}\n${text}`)
      );
      assert.deepEqual([trees[0].edges, warnings], [tree, []], `${warnings}\n${text}`);
    }
  });
}

for (const [name, dress] of Object.entries(WILD_DRESSES)) {
  Deno.test(`any file gets its tree or a message, and its flags settle it: ${name}`, async () => {
    for (const [text, tree] of dressed(dress)) {
      const result = await solved(text).catch((error) =>
        assert.ok(error instanceof InputError, error)
      );
      if (!result) continue;
      if (result.warnings.length === 0) assert.deepEqual(result.trees[0].edges, tree, text);

      const { options, doubts } = await inspect(text);
      for (const { message, flag } of doubts) assert.ok(message.includes(flag), message);
      const fixed = await solved(text, { ...options, strict: true }).catch((error) =>
        assert.fail(`${error}\n${text}`)
      );
      assert.deepEqual(fixed.trees, result.trees, text);
    }
  });
}
