import { assert } from "../support/assert.ts";
import { execute, inFolder, LAUNCHER, lexmst, succeeds, testWith } from "../support/run.ts";

testWith(
  succeeds("parallel", "--version"),
  "GNU parallel",
  "the trees of GNU parallel's shards merge into the tree of the whole",
  async () => {
    const counted = (await lexmst(["generate", "ties", "3000", "40000"])).stdout;
    const bare = counted.slice(counted.indexOf("\n") + 1);
    const named = `from,to,cost\n${bare.replace(/(\d+) (\d+) /g, "n$1,n$2,")}`;
    await inFolder({ bare, counted, named, lexmst: LAUNCHER }, async (path) => {
      await Deno.chmod(path("lexmst"), 0o755);
      for (
        const [file, job] of [["bare", "./lexmst -q"], ["named", "--header 1 ./lexmst -q"], [
          "counted",
          "--header 1 'tail -n +2 | ./lexmst -q'",
        ]]
      ) {
        const recipe = `parallel --pipepart -a ${file} --block 150k ${job} | ./lexmst -q --merge`;
        const { stdout, stderr } = await execute("sh", ["-c", recipe], {
          cwd: path(),
          env: { PARALLEL_HOME: path() },
        });
        assert.ok(stdout.length > 0 && stdout === (await lexmst([path(file)])).stdout, stderr);
      }
    });
  },
);
