interface Host {
  process?: { on?: (event: string, listener: () => void) => void };
  document?: { hidden?: boolean };
  addEventListener?: (event: string, listener: () => void) => void;
}

const host = globalThis as Host;
/** Each task, and whether it also runs when the page is hidden. */
const tasks = new Map<() => void, boolean>();
let listening = false;
let left = false;

/** Whether this is a page that may be ended without notice. */
export const isHidden = (): boolean => left || !!host.document?.hidden;

function runTasks(ending: boolean): void {
  // A task that an earlier one adds is run too.
  for (const [task, whenHidden] of tasks) {
    if (ending) tasks.delete(task);
    if (ending || whenHidden) task();
  }
}

/** Runs a task once, when the process has nothing else left to do or the page is left. */
export function atExit(task: () => void, whenHidden = false): void {
  tasks.set(task, whenHidden);
  if (listening) return;
  listening = true;
  host.process?.on?.("beforeExit", () => runTasks(true));
  if (!host.document) return;
  host.addEventListener?.("visibilitychange", () => isHidden() && runTasks(false));
  host.addEventListener?.("pagehide", () => {
    left = true;
    runTasks(true);
    left = false;
  });
}

export function cancelAtExit(task: () => void): void {
  tasks.delete(task);
}
