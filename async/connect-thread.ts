// Async calls in both directions between two threads.
import type { MessagePort, Worker } from "node:worker_threads";
import { type BirpcReturn, createBirpc } from "birpc";

/** An error loses its class and members between threads, so both ends name the classes that must survive, in one order. */
export type ErrorClasses = readonly { prototype: Error }[];

interface SentError {
  classIndex: number;
  message: string;
  stack: string | undefined;
  members: [string, unknown][];
  cause: SentError | undefined;
}

function encode(thrown: unknown, classes: ErrorClasses): SentError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  return {
    classIndex: classes.findIndex(({ prototype }) => Object.prototype.isPrototypeOf.call(prototype, error)),
    message: error.message,
    stack: error.stack,
    members: Object.entries(error).filter(([, value]) => typeof value !== "function" && typeof value !== "object"),
    cause: error.cause === undefined ? undefined : encode(error.cause, classes),
  };
}

function decode({ classIndex, message, stack, members, cause }: SentError, classes: ErrorClasses): Error {
  const error = new Error(message, cause && { cause: decode(cause, classes) });
  Object.setPrototypeOf(error, (classes[classIndex] ?? Error).prototype);
  return Object.assign(error, Object.fromEntries(members), { stack });
}

export function connectThread<Remote extends object>(
  port: MessagePort | Worker,
  handlers: object,
  classes: ErrorClasses,
): BirpcReturn<Remote, object> {
  return createBirpc<Remote, object>(handlers, {
    post: (message) => port.postMessage(message),
    on: (listener) => void port.on("message", listener),
    // birpc carries an error in the member `e`.
    serialize: (message) => (message.e ? { ...message, e: encode(message.e, classes) } : message),
    deserialize: (message) => (message.e ? { ...message, e: decode(message.e, classes) } : message),
    timeout: -1,
  });
}
