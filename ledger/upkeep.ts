// The ledger's work in the background. Advice waits for none of it.
import { setTimeout as sleep } from "node:timers/promises";
import { type Log, messageOf } from "../schemas/basics/errors.ts";
import { SECOND } from "../schemas/basics/time-units.ts";

/** A job rests for this many times as long as it ran, so that it leaves the store to others. */
const REST_FACTOR = 4;
const RETRY_MS = 2 * SECOND;

export interface Upkeep {
  /** Runs the job again and again, at least `intervalMs` apart. A failure is logged once until the job succeeds. */
  every(intervalMs: number, name: string, job: () => unknown): void;
  close(): void;
}

export function createUpkeep(log: Log): Upkeep {
  const closing = new AbortController();

  async function repeat(intervalMs: number, name: string, job: () => unknown): Promise<void> {
    let isFailing = false;
    let tookMs = 0;
    while (!closing.signal.aborted) {
      try {
        const restMs = Math.max(intervalMs, isFailing ? RETRY_MS : REST_FACTOR * tookMs);
        await sleep(restMs, undefined, { signal: closing.signal, ref: false });
        const startedAt = performance.now();
        await job();
        tookMs = performance.now() - startedAt;
        isFailing = false;
      } catch (error) {
        if (!isFailing && !closing.signal.aborted) log(`${name} will go on later: ${messageOf(error).slice(0, 300)}`);
        isFailing = true;
      }
    }
  }

  return { every: (intervalMs, name, job) => void repeat(intervalMs, name, job), close: () => closing.abort() };
}
