interface Host {
  process?: { on?: (event: string, listener: () => void) => void };
  document?: { hidden?: boolean };
  addEventListener?: (event: string, listener: () => void) => void;
}

const host = globalThis as Host;
/** Each task, and whether it also runs when the page is hidden. */
const tasks = new Map<() => void, boolean>();
const finalTasks = new Set<() => void>();
let listening = false;
let left = false;

/** Whether this is a page that may be ended without notice. */
export const isPageHidden = (): boolean => left || !!host.document?.hidden;

function runTasks(ending: boolean): void {
  // A task that an earlier one adds is run too.
  for (const [task, whenHidden] of tasks) {
    if (ending) tasks.delete(task);
    if (ending || whenHidden) task();
  }
}

function listen(): void {
  if (listening) return;
  listening = true;
  try {
    host.process?.on?.("beforeExit", () => runTasks(true));
    host.process?.on?.("exit", () => {
      for (const task of finalTasks) task();
    });
  } catch {
    // In Next's Edge runtime `process.on` exists and throws. There is no exit to hear of there.
  }
  if (!host.document) return;
  host.addEventListener?.("visibilitychange", () => isPageHidden() && runTasks(false));
  host.addEventListener?.("pagehide", () => {
    left = true;
    runTasks(true);
    left = false;
  });
}

/** Runs a task once, when the process has nothing else left to do or the page is left. */
export function onBeforeExit(task: () => void, whenHidden = false): void {
  tasks.set(task, whenHidden);
  listen();
}

/** Runs a synchronous task as the process ends, also by `process.exit()` or an uncaught error. */
export function onProcessExit(task: () => void): void {
  finalTasks.add(task);
  listen();
}

export function offProcessExit(task: () => void): void {
  finalTasks.delete(task);
}

export function offBeforeExit(task: () => void): void {
  tasks.delete(task);
}
