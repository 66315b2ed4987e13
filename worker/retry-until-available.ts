import { setTimeout as sleep } from "node:timers/promises";
import { type Log, messageOf } from "../schemas/errors.ts";

export interface Persistence {
  /** Tries a step until it works, the signal aborts, or `isFinal` says that it never will. */
  persist<Result>(step: () => Promise<Result>, isFinal?: (error: unknown) => boolean): Promise<Result>;
  /** What a step is failing with just now. */
  trouble(): unknown;
}

export function createPersistence(signal: AbortSignal, log: Log): Persistence {
  let failing = 0;
  let latest: unknown;
  return {
    trouble: () => (failing > 0 ? latest : undefined),
    async persist(step, isFinal) {
      let failed = false;
      try {
        for (let pause = 100; ; pause = Math.min(2 * pause, 1000)) {
          signal.throwIfAborted();
          try {
            return await step();
          } catch (error) {
            if (isFinal?.(error)) throw error;
            if (!failed && failing++ === 0) log(`the worker waits for the store: ${messageOf(error)}`);
            [failed, latest] = [true, error];
            await sleep(pause, undefined, { signal });
          }
        }
      } finally {
        if (failed && --failing === 0 && !signal.aborted) log("the worker goes on");
      }
    },
  };
}
