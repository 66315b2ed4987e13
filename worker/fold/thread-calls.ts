// Async calls in both directions between two threads.

import type { MessagePort, Worker } from "node:worker_threads";
import { messageOf } from "../../schemas/errors.ts";
import { StoreError } from "../../store/index.ts";

/** An error as it crosses threads, with what `isDataError` and `isDamageError` read. */
interface SentError {
  message: string;
  storeCause?: { message: string; code: unknown };
}

type Message = { id: number; name: string; args: unknown[] } | { id: number; result?: unknown; error?: SentError };

// biome-ignore lint/suspicious/noExplicitAny: each handler states its own parameters.
export type Handlers = Record<string, (...args: any[]) => unknown>;

export interface ThreadCalls<Remote extends Handlers> {
  call<Name extends keyof Remote & string>(
    name: Name,
    ...args: Parameters<Remote[Name]>
  ): Promise<Awaited<ReturnType<Remote[Name]>>>;
  /** Rejects every call that is still waiting. */
  failAll(error: Error): void;
}

function toSentError(error: unknown): SentError {
  const cause = error instanceof StoreError ? error.cause : undefined;
  return {
    message: messageOf(error),
    ...(cause !== undefined && { storeCause: { message: messageOf(cause), code: Object(cause).code } }),
  };
}

function fromSentError({ message, storeCause }: SentError): Error {
  if (!storeCause) return new Error(message);
  return new StoreError(message, { cause: Object.assign(new Error(storeCause.message), { code: storeCause.code }) });
}

export function connectThread<Remote extends Handlers>(
  port: MessagePort | Worker,
  handlers: Handlers,
): ThreadCalls<Remote> {
  const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  let lastId = 0;

  port.on("message", async (message: Message) => {
    const { id } = message;
    if ("name" in message) {
      try {
        port.postMessage({ id, result: await handlers[message.name]?.(...message.args) });
      } catch (error) {
        port.postMessage({ id, error: toSentError(error) });
      }
      return;
    }
    if (message.error) waiting.get(id)?.reject(fromSentError(message.error));
    else waiting.get(id)?.resolve(message.result as never);
    waiting.delete(id);
  });

  return {
    call: (name, ...args) =>
      new Promise((resolve, reject) => {
        waiting.set(++lastId, { resolve, reject });
        port.postMessage({ id: lastId, name, args });
      }),
    failAll(error) {
      for (const { reject } of waiting.values()) reject(error);
      waiting.clear();
    },
  };
}
