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
        const recipe = `parallel --pipepart -a ${file} --block 250k ${job} | ./lexmst -q --merge`;
        const { stdout, stderr } = await execute("sh", ["-c", recipe], {
          cwd: path(),
          env: { PARALLEL_HOME: path() },
        });
        assert.ok(stdout.length > 0 && stdout === (await lexmst([path(file)])).stdout, stderr);
      }
    });
  },
);

const SSHD = "/usr/sbin/sshd";

/** Does some work with an sshd of its own on loopback, given the command that logs in to it. */
async function withSshd(path, work) {
  for (const key of ["host", "user"]) {
    await execute("ssh-keygen", ["-q", "-t", "ed25519", "-N", "", "-f", path(key)]);
  }
  const probe = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  const { port } = probe.addr;
  probe.close();
  // As root, sshd insists on this folder, which only its service makes.
  if (Deno.uid() === 0) await Deno.mkdir("/run/sshd", { recursive: true });
  await Deno.writeTextFile(
    path("sshd_config"),
    `ListenAddress 127.0.0.1:${port}\nHostKey ${path("host")}\nPidFile none\nStrictModes no\n` +
      `AuthorizedKeysFile ${path("user.pub")}\nPasswordAuthentication no\nUsePAM no\n` +
      `SetEnv PATH=${path()}:/usr/bin:/bin DENO_DIR=${await denoDir()}\n`,
  );
  await Deno.writeTextFile(
    path("ssh_config"),
    `Host host1 host2\nHostName 127.0.0.1\nPort ${port}\nIdentityFile ${path("user")}\n` +
      "BatchMode yes\nStrictHostKeyChecking no\nUserKnownHostsFile /dev/null\nLogLevel ERROR\n",
  );
  const ssh = `ssh -F ${path("ssh_config")}`;
  const server = new Deno.Command(SSHD, { args: ["-D", "-f", path("sshd_config")] }).spawn();
  try {
    for (let tries = 0; (await execute("sh", ["-c", `${ssh} host1 true`])).code !== 0; tries++) {
      assert.ok(tries < 50, "the test's own sshd lets nobody in");
      await new Promise((resolve) => setTimeout(resolve, 100));
    }
    await work(ssh);
  } finally {
    server.kill();
    await server.status;
  }
}

async function denoDir() {
  return JSON.parse((await execute(Deno.execPath(), ["info", "--json"])).stdout).denoDir;
}

testWith(
  succeeds("parallel", "--version") && succeeds("test", "-x", SSHD),
  "GNU parallel and sshd",
  "shards that go over SSH merge into the tree of the whole",
  async () => {
    const bare = (await lexmst(["generate", "ties", "3000", "40000"])).stdout.replace(/.*\n/, "");
    const noting = LAUNCHER.replace("\n", '\necho "$SSH_CONNECTION" >> "${0%/*}/logins"\n');
    await inFolder({ bare, lexmst: noting }, (path) =>
      withSshd(path, async (ssh) => {
        await Deno.chmod(path("lexmst"), 0o755);
        const recipe = "parallel --sshlogin host1,host2 --pipepart -a bare --block 250k " +
          "lexmst -q | ./lexmst -q --merge";
        const { stdout, stderr } = await execute("sh", ["-c", recipe], {
          cwd: path(),
          env: { PARALLEL_HOME: path(), PARALLEL_SSH: ssh },
        });
        assert.ok(stdout.length > 0 && stdout === (await lexmst([path("bare")])).stdout, stderr);
        assert.ok((await Deno.readTextFile(path("logins"))).match(/^127\.0\.0\.1 /gm).length > 1);
      }));
  },
);
