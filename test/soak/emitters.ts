// One of the SDK's emitters for each collector. They do their own retrying.
import { setImmediate as breathe } from "node:timers/promises";
import { createTollbook, type Tollbook } from "../../sdk/src/index.ts";

const STUCK_MS = 120_000;

export interface Emitters {
  each: [Tollbook, Tollbook];
  /** Resolves once none has more than this many events unacknowledged, and rejects if one has dropped any. */
  drainTo(most: number): Promise<void>;
  close(): Promise<void>;
}

export function openEmitters(urls: [string, string], apiKey: string): Emitters {
  let trouble = "";
  const onError = ({ message }: Error): void => {
    trouble = message;
  };
  const each = urls.map((url) => createTollbook({ url, apiKey, flushIntervalMs: 10, onError })) as Emitters["each"];

  return {
    each,
    async drainTo(most) {
      const deadline = Date.now() + STUCK_MS;
      const drain = async (emitter: Tollbook): Promise<void> => {
        while (emitter.stats().queued > most) {
          if (Date.now() > deadline) throw new Error(`events have not been accepted for ${STUCK_MS} ms: ${trouble}`);
          await emitter.flush();
          await breathe();
        }
        if (emitter.stats().dropped > 0) throw new Error(`an emitter dropped events: ${trouble}`);
      };
      await Promise.all(each.map(drain));
    },
    close: async () => void (await Promise.all(each.map((emitter) => emitter.close()))),
  };
}
