import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../schemas/errors.ts";
import { DAY, HOUR, MINUTE } from "../schemas/time-units.ts";
import { dayOf, deletePaymentsBefore, readPendingDeletion } from "../store/index.ts";
import type { WorkerParts } from "./fold/fold-batches.ts";

/** Deletes what is older than so many whole days, every hour. A fold that is catching up could write it back. */
export function keepFor(
  days: number,
  { database, log }: WorkerParts,
  caughtUp: Promise<void>,
): { close(): Promise<void> } {
  const closing = new AbortController();

  async function sweep(): Promise<number> {
    // Another worker's, or the last one's, may still be going on.
    const underWay = await readPendingDeletion(database.query);
    if (underWay?.failure) throw new Error(underWay.failure);
    if (underWay) return MINUTE;
    await deletePaymentsBefore(database.query, Math.max(dayOf(Date.now()) - days, 0) * DAY);
    return HOUR;
  }

  async function run(): Promise<void> {
    while (!closing.signal.aborted) {
      const pause = await sweep().catch((error: unknown) => {
        if (!closing.signal.aborted) log(`old data is not yet deleted: ${messageOf(error).slice(0, 300)}`);
        return MINUTE;
      });
      await sleep(pause, undefined, { signal: closing.signal }).catch(() => {});
    }
  }
  caughtUp.then(run, () => {});
  return { close: async () => closing.abort() };
}
