// A thread that is called like a set of async functions.
import { Worker, type WorkerOptions } from "node:worker_threads";
import { connectThread, type ErrorCodec, type Handlers, type ThreadCalls } from "./thread-calls.ts";

interface ThreadOptions<SentError> extends Pick<WorkerOptions, "workerData" | "resourceLimits"> {
  /** What an error calls it. */
  name: string;
  /** What the thread may call on this one. */
  handlers?: Handlers;
  errors: ErrorCodec<SentError>;
}

/** The thread keeps the process alive only while it has work. If it dies, its calls fail and the next starts another. */
export function startThread<Remote extends Handlers, SentError>(
  script: URL,
  { name, handlers = {}, errors, ...options }: ThreadOptions<SentError>,
): ThreadCalls<Remote>["call"] {
  let running: { thread: Worker; calls: ThreadCalls<Remote>; unanswered: number } | undefined;

  function start(): NonNullable<typeof running> {
    const thread = new Worker(script, options);
    const calls = connectThread<Remote, SentError>(thread, handlers, errors);
    thread.on("error", (error) => {
      running = undefined;
      calls.failAll(new Error(`${name} has failed: ${error.message}`));
    });
    thread.unref();
    return { thread, calls, unanswered: 0 };
  }

  running = start();
  return (method, ...args) => {
    running ??= start();
    const current = running;
    current.unanswered++;
    current.thread.ref();
    return current.calls.call(method, ...args).finally(() => {
      current.unanswered--;
      if (current.unanswered === 0) current.thread.unref();
    });
  };
}
