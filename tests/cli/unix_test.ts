/** Behaving as a Unix tool should, from the source and through the npm launcher. */
import { assert } from "../support/assert.ts";
import { execute, inFolder, LAUNCHER, lexmst, ROOT } from "../support/run.ts";

const GRAPH = "a b 1\nb c 2\n";
const TREE = "a\tb\t1\nb\tc\t2\n";
const write = (path) => lexmst(["-o", path], { input: GRAPH, permissions: ["-RW"] });

Deno.test("--output keeps a file's mode, its owner and the links to it", () =>
  inFolder({ kept: "old", twin: "old" }, async (path) => {
    await Deno.chmod(path("kept"), 0o666);
    if (Deno.uid() === 0) await Deno.chown(path("kept"), 1234, 4321);
    const before = await Deno.stat(path("kept"));
    await Deno.link(path("twin"), path("hard"));
    await Deno.symlink("absent", path("dangling"));
    for (const name of ["kept", "hard", "dangling"]) {
      assert.equal((await write(path(name))).code, 0);
    }
    const { mode, uid, gid } = await Deno.stat(path("kept"));
    assert.deepEqual([mode, uid, gid], [before.mode, before.uid, before.gid]);
    for (const name of ["kept", "twin", "absent"]) {
      assert.equal(await Deno.readTextFile(path(name)), TREE);
    }
    assert.ok((await Deno.lstat(path("dangling"))).isSymlink);
  }));

Deno.test("--output needs only -W, and bad input leaves the file as it was", () =>
  inFolder({ old: "old" }, async (path) => {
    const run = (name, input) => lexmst(["-o", path(name)], { input, permissions: ["-W"] });
    for (const name of ["old", "new"]) assert.equal((await run(name, "a b 1\nb c x\n")).code, 2);
    assert.deepEqual(
      [...Deno.readDirSync(path())].map(({ name }) => Deno.readTextFileSync(path(name))),
      ["old"],
    );
    for (const name of ["old", "new"]) {
      assert.equal((await run(name, GRAPH)).code, 0);
      assert.equal(await Deno.readTextFile(path(name)), TREE);
    }
  }));

const LAUNCHERS = {
  "the source": LAUNCHER,
  "npm's launcher": `#!/bin/sh\nexec node '${ROOT}tools/npm/lexmst.js' "$@"\n`,
};

for (const [name, script] of Object.entries(LAUNCHERS)) {
  const shell = async (path, command) => {
    await Deno.chmod(path("lexmst"), 0o755);
    const PATH = `${Deno.execPath().replace(/[^/]*$/, "")}:${Deno.env.get("PATH")}`;
    return await execute("bash", ["-c", command], { cwd: path(), env: { PATH } });
  };

  Deno.test(`under nohup, ${name} outlives hang-ups from the time it writes`, () =>
    inFolder({ lexmst: script }, async (path) => {
      const { stdout, stderr } = await shell(
        path,
        `set -m; nohup ./lexmst generate sparse 100000 6000000 -o out & job=$!
        while kill -0 $job; do ls -a | grep -q '^.lexmst-' && [ -s .lexmst-* ] && kill -HUP -- -$job && echo hung; sleep 0.02; done
        wait $job; echo "status $?"; wc -l < out`,
      );
      assert.match(stdout, /^(hung\n)+status 0\n *6000001\n$/, stderr);
    }));

  Deno.test(`${name} reads and writes inherited descriptors`, () =>
    inFolder({ lexmst: script, graph: GRAPH }, async (path) => {
      const piped = await shell(path, "./lexmst /dev/fd/3 -o /dev/fd/4 3< <(cat graph) 4>&1");
      assert.equal(piped.stdout, TREE, piped.stderr);
      const filed = await shell(path, "./lexmst /dev/fd/3 -o /dev/fd/4 3<graph 4>tree; cat tree");
      if (script === LAUNCHER) assert.match(filed.stderr, /only with -A/);
      else assert.equal(filed.stdout, TREE, filed.stderr);
    }));
}
