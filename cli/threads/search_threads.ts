import type { SearchHost } from "../../pipeline/rows.ts";

/** Starts `count` workers. `onDone` hears how many threads did any of the work. */
export function startSearchThreads(
  count: number,
  onDone: (threadsUsed: number) => void,
): ReturnType<SearchHost["helpers"]> {
  const workers = Array.from({ length: count }, () => {
    const worker = new Worker(new URL("./search_worker.ts", import.meta.url), { type: "module" });
    // One that fails to load takes no task, and one that fails in a task says so through the queue.
    worker.onerror = (event) => event.preventDefault();
    return worker;
  });
  return {
    count,
    invite: (invitations) =>
      workers.forEach((worker, index) => worker.postMessage(invitations[index])),
    dismiss(threadsUsed) {
      for (const worker of workers) worker.terminate();
      onDone(threadsUsed);
    },
  };
}
