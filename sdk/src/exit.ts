interface Host {
  process?: { on?: (event: string, listener: () => void) => void };
  addEventListener?: (event: string, listener: () => void) => void;
}

const tasks = new Set<() => void>();
let listening = false;

function runTasks(): void {
  // A task that an earlier one adds is run too.
  for (const task of tasks) {
    tasks.delete(task);
    task();
  }
}

/** Runs a task once, when the process has nothing else left to do or the page is left. */
export function atExit(task: () => void): void {
  tasks.add(task);
  if (listening) return;
  listening = true;
  const host = globalThis as Host;
  host.process?.on?.("beforeExit", runTasks);
  if ("document" in host) host.addEventListener?.("pagehide", runTasks);
}

export function cancelAtExit(task: () => void): void {
  tasks.delete(task);
}
