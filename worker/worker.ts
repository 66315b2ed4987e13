// The worker stores events and folds them into payments.
import { setTimeout as sleep } from "node:timers/promises";
import pLimit from "p-limit";
import {
  type Backlog,
  type Batch,
  createBatchIdGenerator,
  type EventSink,
  type JobProcessor,
  lastBatchId,
  measureUnqueuedBatches,
  type PaymentRevision,
  readProgress,
} from "../store/index.ts";
import { createFold, type FoldFailures, type WorkerDependencies } from "./fold/fold-batches.ts";
import { beginUpgrade, finishUpgrade } from "./fold/upgrade.ts";
import { startCheckpointedFold } from "./ingest/checkpoint.ts";
import type { IngestContext } from "./ingest/context.ts";
import { createDirectIngest } from "./ingest/direct-ingest.ts";
import { createJobProcessor } from "./ingest/job-processor.ts";
import { createRetrier } from "./retry-until-available.ts";

const CLOSE_TIMEOUT_MS = 3000;

/** Events come in by one of two ways: `accept` straight from a collector, or `processJob` from the queue. */
export interface Worker extends EventSink {
  processJob: JobProcessor;
  /** Resolves once all that was stored before the start is folded. */
  caughtUp: Promise<void>;
  /** Finishes the folds that are due, if the store lets it. */
  close(): Promise<void>;
}

/** Hears what this worker's own folds of new batches wrote, with the ids of those batches. It must return at once. */
export type FoldListener = (revisions: PaymentRevision[], batches: bigint[]) => void;

export async function startWorker(dependencies: WorkerDependencies, onFolded?: FoldListener): Promise<Worker> {
  const { database, feed, log } = dependencies;
  const foldInRound = createFold(dependencies);
  const needsUpgrade = await beginUpgrade(dependencies);
  const checkpoint = await readProgress(database.fold, "folded");
  const roundAtStart = await readProgress(database.fold, "round");
  const lastStored = await lastBatchId(database.fold);
  const leftOver = await measureUnqueuedBatches(database.fold, checkpoint, lastStored);

  const inTurn = pLimit(1);

  async function fold(batches: Batch[]): Promise<FoldFailures> {
    // Another process may begin a rebuild at any time, unless this one has the store to itself.
    const round = database.shared ? await readProgress(database.fold, "round") : roundAtStart;
    // The listener may already have heard of batches that were stored before the start.
    const newIds = batches.flatMap(({ id }) => (id > lastStored ? id : []));
    return foldInRound(batches, round, {
      publish(notice) {
        if (notice.type === "payments" && newIds.length > 0) onFolded?.(notice.revisions, newIds);
        return feed.publish(notice);
      },
    });
  }

  const closing = new AbortController();
  const context: IngestContext = {
    ...createRetrier(closing.signal, log),
    database,
    log,
    fold: (batches) => inTurn(() => fold(batches)),
    closing: closing.signal,
    nextBatchId: createBatchIdGenerator(lastStored, checkpoint),
  };
  const checkpointed = startCheckpointedFold(context, { checkpoint, lastStored });
  const direct = createDirectIngest(context, checkpointed);
  if (needsUpgrade) void finishUpgrade(dependencies, inTurn, closing.signal);

  let isCaughtUp = leftOver.batches === 0;
  checkpointed.caughtUp
    .then(() => {
      isCaughtUp = true;
    })
    .catch(() => {});

  /** What was acknowledged before the start counts until all of it is folded. */
  async function backlog(): Promise<Backlog> {
    const own = await direct.backlog();
    if (isCaughtUp) return own;
    // The clock may have been put back since they were stored.
    const since = Math.min(leftOver.firstStoredAt, Math.floor(Date.now() - performance.now()));
    return { ...own, batches: own.batches + leftOver.batches, bytes: own.bytes + leftOver.bytes, since };
  }

  return {
    accept: direct.accept,
    backlog,
    processJob: createJobProcessor(context),
    caughtUp: checkpointed.caughtUp,
    async close() {
      const timeout = (): Promise<void> => sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false });
      const finished = Promise.allSettled([checkpointed.caughtUp, direct.drained()]);
      await Promise.race([finished, timeout()]);
      const isStoreFailing = context.currentError() !== undefined;
      closing.abort();
      // The checkpoint only spares the next start some work, so a store that hangs is not waited for.
      const saved = finished.then(() => (isStoreFailing ? undefined : checkpointed.saveCheckpoint())).catch(() => {});
      await Promise.race([saved, timeout()]);
    },
  };
}
