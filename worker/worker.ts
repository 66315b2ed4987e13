import { setImmediate as breathe, setTimeout as sleep } from "node:timers/promises";
import type { Assets } from "../schemas/assets.ts";
import { type Log, messageOf } from "../schemas/failure.ts";
import type { Database } from "../store/clickhouse.ts";
import { type Arrival, type Batch, batchIds, insertEvents, lastBatchId } from "../store/events.ts";
import type { Feed } from "../store/feed.ts";
import { type Intake, Overloaded } from "../store/intake.ts";
import { insertRevisions, type Revision } from "../store/payments/rows.ts";
import { readProgress, readUnfolded, writeProgress } from "../store/progress.ts";
import { together } from "../store/together.ts";
import { gather } from "./gather.ts";
import { revise } from "./revise.ts";

/** Events in one insert, and in one fold. */
const GROUP = 10_000;
/** With this many stored and not yet folded, inserts wait: what is acknowledged must show within a second. */
const MOST_UNFOLDED = 15_000;
/** With this many waiting for an insert, senders are told to come back. */
const MOST_WAITING = 60_000;
/** Payments folded before the event loop gets a turn, so that advice is not kept waiting. */
const STRIDE = 128;
const CHECKPOINT_MS = 1000;

export interface Worker extends Intake {
  /** Finishes the folds that are due, if the store lets it. */
  close(): Promise<void>;
}

export interface WorkerParts {
  database: Database;
  feed: Feed;
  assets: Assets;
  log: Log;
}

export async function foldBatches({ database, feed, assets }: WorkerParts, batches: Batch[]): Promise<void> {
  const { bundles, due } = await gather(database.fold, batches);
  const revisions: Revision[] = [];
  for (const [index, bundle] of due.entries()) {
    for (const revision of revise(bundle, bundles, assets)) revisions.push(revision);
    if (index % STRIDE === STRIDE - 1) await breathe();
  }
  await insertRevisions(database.fold, revisions);
  feed.publish({ type: "payments", revisions });
}

/** Stores events, and folds them into payments. The events table is its log: a start resumes where a crash left off. */
export async function startWorker(parts: WorkerParts): Promise<Worker> {
  const { database, log } = parts;
  const progress = await readProgress(database.fold);
  const storedBefore = await lastBatchId(database.fold);
  const nextId = batchIds(storedBefore);
  const closing = new AbortController();
  let [waiting, unfolded, checkpointAt] = [0, 0, 0];
  let stuck: unknown;
  let folding: Promise<unknown> = Promise.resolve();

  /** No batch may be skipped, so a failed step is tried until it works or the worker closes. */
  async function persist<Result>(step: () => Promise<Result>): Promise<Result> {
    for (let pause = 100; ; pause = Math.min(2 * pause, 2000)) {
      try {
        const result = await step();
        stuck = undefined;
        return result;
      } catch (error) {
        if (stuck === undefined) log(`folding has stopped and will be tried again: ${messageOf(error)}`);
        stuck = error;
        await sleep(pause, undefined, { signal: closing.signal });
      }
    }
  }

  async function foldInOrder(batches: Batch[]): Promise<void> {
    closing.signal.throwIfAborted();
    await persist(() => foldBatches(parts, batches));
    progress.batch = batches.at(-1)?.id ?? progress.batch;
    if (Date.now() - checkpointAt < CHECKPOINT_MS) return;
    checkpointAt = Date.now();
    await persist(() => writeProgress(database.fold, progress));
  }

  async function catchUp(): Promise<void> {
    for (;;) {
      const batches = await persist(() => readUnfolded(database.fold, progress, storedBefore));
      if (batches.length === 0) break;
      await foldInOrder(batches);
    }
    progress.rebuilding = false;
  }
  const caughtUp = catchUp();
  caughtUp.catch(() => {});

  const fold = together((batches: Batch[]) => caughtUp.then(() => foldInOrder(batches)), {
    weigh: ({ arrivals }) => arrivals.length,
    most: GROUP,
  });

  const store = together(
    async (requests: Arrival[][]): Promise<void> => {
      while (unfolded > MOST_UNFOLDED) {
        if (stuck !== undefined) throw stuck;
        await sleep(5);
      }
      const batch = { id: nextId(), arrivals: requests.flat() };
      await insertEvents(database.write, batch, false);
      unfolded += batch.arrivals.length;
      folding = fold(batch).then(
        () => {
          unfolded -= batch.arrivals.length;
        },
        () => {},
      );
    },
    { weigh: (arrivals) => arrivals.length, most: GROUP },
  );

  return {
    async accept(arrivals) {
      if (waiting > MOST_WAITING) throw new Overloaded("more events are waiting than can be stored in time");
      waiting += arrivals.length;
      try {
        await store(arrivals);
      } finally {
        waiting -= arrivals.length;
      }
    },
    async close() {
      const done = Promise.allSettled([caughtUp, folding]);
      await Promise.race([done, sleep(3000, undefined, { ref: false })]);
      closing.abort();
      await done;
      await writeProgress(database.fold, progress).catch(() => {});
    },
  };
}
