// Async calls in both directions between two threads.

import type { MessagePort, Worker } from "node:worker_threads";

/** An error loses its class and members between threads, so each kind of thread says how its errors cross. */
export interface ErrorCodec<Sent> {
  encode(error: unknown): Sent;
  decode(sent: Sent): Error;
}

type Message<SentError> =
  { id: number; name: string; args: unknown[] } | { id: number; result?: unknown; error?: SentError };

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

export function connectThread<Remote extends Handlers, SentError>(
  port: MessagePort | Worker,
  handlers: Handlers,
  errors: ErrorCodec<SentError>,
): ThreadCalls<Remote> {
  const waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  let lastId = 0;

  port.on("message", async (message: Message<SentError>) => {
    const { id } = message;
    if ("name" in message) {
      try {
        port.postMessage({ id, result: await handlers[message.name]?.(...message.args) });
      } catch (error) {
        port.postMessage({ id, error: errors.encode(error) });
      }
      return;
    }
    if (message.error) waiting.get(id)?.reject(errors.decode(message.error));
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
