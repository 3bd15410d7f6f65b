/** Pipes, sockets and terminals that another program has made non-blocking. */
import { assert } from "../support/assert.ts";
import { denoRun, execute, inFolder, lexmst, pythonWith, testWith } from "../support/run.ts";

/** Feeds a file to a command in dribbles, and drains the command's output slowly. */
const SLOW_PEER = `
import os, pty, socket, subprocess, sys, threading, time, tty
kind, path, *command = sys.argv[1:]
def channel(kind):
    if kind == "pipe": return os.pipe()
    if kind == "socket": return [end.detach() for end in socket.socketpair()]
    ends = pty.openpty()
    tty.setraw(ends[1])
    return ends
(stdin, feed), (drain, stdout) = channel("socket" if kind == "socket" else "pipe"), channel(kind)
for end in stdin, stdout: os.set_blocking(end, False)
child = subprocess.Popen(command, stdin=stdin, stdout=stdout)
for end in stdin, stdout: os.close(end)
def dribble():
    with open(path, "rb") as source, open(feed, "wb") as pipe:
        while piece := source.read(30001):
            pipe.write(piece); pipe.flush(); time.sleep(0.01)
threading.Thread(target=dribble).start()
try:
    while piece := os.read(drain, 5003):
        sys.stdout.buffer.write(piece); time.sleep(0.002)
except OSError: pass
sys.exit(child.wait())
`;

const python = pythonWith("pty");

for (const kind of ["pipe", "socket", "terminal"]) {
  testWith(python, "Python", `every byte crosses a non-blocking ${kind} once`, async () => {
    const graph = (await lexmst(["generate", "sparse", "30000", "40000"])).stdout;
    await inFolder({ graph }, async (path) => {
      // Short lines, then one very long one.
      for (const to of ["edges", "json"]) {
        const command = [Deno.execPath(), ...denoRun(), "-q", "--to", to];
        const slow = await execute(python, ["-c", SLOW_PEER, kind, path("graph"), ...command]);
        const { stdout } = await lexmst(["--to", to, path("graph")]);
        assert.deepEqual([slow.code, slow.stderr, slow.stdout.length], [0, "", stdout.length]);
        assert.ok(slow.stdout === stdout);
      }
    });
  });
}
