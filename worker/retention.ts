import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../schemas/basics/errors.ts";
import { DAY, HOUR, MINUTE } from "../schemas/basics/time-units.ts";
import {
  dayOf,
  deletePaymentsBefore,
  discardEndpointStates,
  readPendingDeletion,
  unlessAccessDenied,
} from "../store/index.ts";
import type { WorkerDependencies } from "./fold/fold-batches.ts";

/** Every hour, deletes what is older than `days` whole days. It waits for `caughtUp`, which could write it back. */
export function enforceRetention(
  days: number,
  { database, feed, log }: WorkerDependencies,
  caughtUp: Promise<void>,
): { close(): Promise<void> } {
  const closing = new AbortController();
  let hasDeleted = false;

  async function sweep(): Promise<number> {
    // A deletion by another worker, or by the last process, may still be running.
    const underWay = await unlessAccessDenied(readPendingDeletion(database.bulk));
    if (underWay?.failure) throw new Error(underWay.failure);
    if (underWay) return MINUTE;
    if (hasDeleted) {
      // What advice remembers of the deleted payments goes with them.
      await discardEndpointStates(database.bulk);
      await feed.publish({ type: "reset" });
    }
    hasDeleted = await deletePaymentsBefore(database.bulk, Math.max(dayOf(Date.now()) - days, 0) * DAY);
    return hasDeleted ? MINUTE : HOUR;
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
