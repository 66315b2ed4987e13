// A thread that keeps no state, and so can be replaced when it dies.
import { Worker, type WorkerOptions } from "node:worker_threads";
import type { BirpcReturn } from "birpc";
import { connectThread, type ErrorClasses } from "./connect-thread.ts";

interface ThreadOptions extends Pick<WorkerOptions, "resourceLimits"> {
  /** What an error calls it. */
  name: string;
  errors: ErrorClasses;
}

export type OnThread<Remote extends object> = <Result>(
  call: (remote: BirpcReturn<Remote, object>) => Promise<Result>,
) => Promise<Result>;

/** The thread keeps the process alive only while it has work. If it dies, its calls fail and the next starts another. */
export function startThread<Remote extends object>(
  script: URL,
  { name, errors, ...options }: ThreadOptions,
): OnThread<Remote> {
  let running: { thread: Worker; remote: BirpcReturn<Remote, object>; unanswered: number } | undefined;

  function start(): NonNullable<typeof running> {
    const thread = new Worker(script, options);
    const remote = connectThread<Remote>(thread, {}, errors);
    thread.on("error", (error) => {
      running = undefined;
      remote.$rejectPendingCalls(({ reject }) => reject(new Error(`${name} has failed: ${error.message}`)));
    });
    thread.unref();
    return { thread, remote, unanswered: 0 };
  }

  running = start();
  return (call) => {
    running ??= start();
    const current = running;
    current.unanswered++;
    current.thread.ref();
    return call(current.remote).finally(() => {
      current.unanswered--;
      if (current.unanswered === 0) current.thread.unref();
    });
  };
}
