import { setTimeout as sleep } from "node:timers/promises";
import { vi } from "vitest";

const LONGEST_PAUSE_MS = 200;

/**
 * Retries `check` until it passes: queries trail the events that they are made from. The pauses grow, because most
 * checks are queries, which take CPU time from the work that they wait for.
 */
export function eventually<T>(check: () => T | Promise<T>, timeout = 30_000): Promise<T> {
  let tries = 0;
  async function afterPause(): Promise<T> {
    const pause = Math.min(10 * tries++, LONGEST_PAUSE_MS);
    if (pause > 0) await sleep(pause);
    return check();
  }
  return vi.waitFor(afterPause, { timeout, interval: 20 });
}
