import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import { assert } from "../support/assert.ts";
import { lexmst, ROOT, testWith } from "../support/run.ts";

for (
  const line of Deno.readTextFileSync(new URL("cases.jsonl", import.meta.url)).trim().split("\n")
) {
  const { name, flags, input, exit, stdout = "", stderr = "" } = JSON.parse(line);
  Deno.test(`lexmst: ${name}`, async () => {
    const result = await lexmst(["--quiet", ...flags], { input, permissions: [] });
    assert.deepEqual([result.code, result.stdout], [exit, stdout]);
    assert.ok(result.stderr.includes(stderr), result.stderr);
  });
}

const DATA = `${ROOT}../shared/data/`;

testWith(
  existsSync(DATA),
  "the public files in ../shared/data",
  "lexmst gives each public file's known tree",
  async () => {
    const rows = Deno.readTextFileSync(`${DATA}EXPECTED.tsv`).trim().split("\n").slice(1);
    for (
      const [file, flags, vertices, components, total, digest] of rows.map((row) => row.split("\t"))
    ) {
      const { stdout, stderr } = await lexmst([DATA + file, ...flags.split(" ").filter(Boolean)]);
      const pairs = stdout.replace(/\t[^\t\n]*$/gm, "");
      const summary = /(\S+) vertices, .* (\S+) components?, total (\S+)/.exec(
        stderr.replace(/(\d),(?=\d)/g, "$1"),
      );
      assert.deepEqual(
        [
          file,
          ...summary?.slice(1) ?? [stderr],
          createHash("sha256").update(pairs).digest("hex").slice(0, 16),
        ],
        [file, vertices, components, total, digest],
      );
    }
  },
);
