// Stores and folds the events of a queued job. An outage is waited out. Events that fail for any other reason become
// dead letters, which the queue sets aside until `tollbook queue retry`.

import { createBatcher } from "../../async/index.ts";
import { messageOf } from "../../schemas/basics/errors.ts";
import {
  type Batch,
  type DeadLetter,
  insertEvents,
  isDataError,
  type JobProcessor,
  type PackedEvents,
  StoreError,
} from "../../store/index.ts";
import type { FoldFailures } from "../fold/fold-batches.ts";
import { FOLD_BATCHING, INSERT_BATCHING, type IngestContext } from "./context.ts";

export function createJobProcessor(context: IngestContext): JobProcessor {
  const { database, fold, retryUntilAvailable, closing } = context;

  /** Only an outage passes with time. Waiting for any other error would hold up every job behind this one. */
  const isUnrecoverable = (error: unknown): boolean =>
    !closing.aborted && (isDataError(error) || !(error instanceof StoreError));

  const foldBatch = createBatcher(
    (batches: Batch[]) => retryUntilAvailable(() => fold(batches), isUnrecoverable),
    FOLD_BATCHING,
  );

  /** The fold's promise is wrapped so that the next insert does not wait for it. */
  async function store(jobs: PackedEvents[][]): Promise<{ folded: Promise<FoldFailures> }> {
    const batch = { id: context.nextBatchId(), packs: jobs.flat() };
    await retryUntilAvailable(() => insertEvents(database.write, batch, true), isUnrecoverable);
    return { folded: foldBatch(batch) };
  }
  const storeWithOtherJobs = createBatcher(store, INSERT_BATCHING);

  async function deadLettersOf(packs: PackedEvents[], stored: ReturnType<typeof store>): Promise<DeadLetter[]> {
    const failures = await (await stored).folded;
    if (failures.size === 0) return [];
    return packs.flatMap((pack) => {
      const reason = failures.get(pack.keyRef);
      return reason === undefined ? [] : { pack, reason };
    });
  }

  /** Halves the packs until those that cause an unrecoverable error are found. */
  async function processAlone(packs: PackedEvents[]): Promise<DeadLetter[]> {
    try {
      return await deadLettersOf(packs, store([packs]));
    } catch (error) {
      if (!isUnrecoverable(error)) throw error;
      if (packs.length === 1) return packs.map((pack) => ({ pack, reason: messageOf(error) }));
      const half = packs.length >> 1;
      return [...(await processAlone(packs.slice(0, half))), ...(await processAlone(packs.slice(half)))];
    }
  }

  return async (packs) => {
    try {
      return await deadLettersOf(packs, storeWithOtherJobs(packs));
    } catch (error) {
      if (!isUnrecoverable(error)) throw error;
      // The cause may be another job that shared the insert.
      return processAlone(packs);
    }
  };
}
