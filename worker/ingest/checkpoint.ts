// Without a queue, the events table is the worker's log. A checkpoint says how far it is folded, and a start catches
// up from there, so a crash between storing and folding loses nothing.
import { type Batch, readUnqueuedBatches, writeProgress } from "../../store/index.ts";
import type { IngestContext } from "./context.ts";

const CHECKPOINT_INTERVAL_MS = 1000;

export interface CheckpointedFold {
  /** Resolves once all that was stored before the start is folded. */
  caughtUp: Promise<void>;
  /** Folds new batches, which must be given in the order of their ids. */
  foldInOrder(batches: Batch[]): Promise<void>;
  saveCheckpoint(): Promise<void>;
  /** How many payments could not be folded since the start. */
  failureCount(): number;
}

export function startCheckpointedFold(
  { database, log, fold, retryUntilAvailable }: IngestContext,
  atStart: { checkpoint: bigint; lastStored: bigint },
): CheckpointedFold {
  let lastFolded = atStart.checkpoint;
  let savedAt = Number.NEGATIVE_INFINITY;
  let failureCount = 0;

  const saveCheckpoint = (): Promise<void> => writeProgress(database.fold, "folded", lastFolded);

  async function foldNext(batches: Batch[]): Promise<void> {
    const failures = await retryUntilAvailable(() => fold(batches));
    for (const reason of failures.values()) log(`left out until a rebuild: ${reason}`);
    failureCount += failures.size;
    lastFolded = batches.at(-1)?.id ?? lastFolded;
    if (performance.now() - savedAt < CHECKPOINT_INTERVAL_MS) return;
    savedAt = performance.now();
    await retryUntilAvailable(saveCheckpoint);
  }

  async function catchUp(): Promise<void> {
    while (true) {
      const batches = await retryUntilAvailable(() =>
        readUnqueuedBatches(database.fold, lastFolded, atStart.lastStored),
      );
      if (batches.length === 0) break;
      await foldNext(batches);
    }
    // The remaining batches came through the queue, so no later start needs to look through them again.
    if (lastFolded < atStart.lastStored) lastFolded = atStart.lastStored;
    await retryUntilAvailable(saveCheckpoint);
  }

  const caughtUp = catchUp();
  caughtUp.catch(() => {});
  return {
    caughtUp,
    foldInOrder: (batches) => caughtUp.then(() => foldNext(batches)),
    saveCheckpoint,
    failureCount: () => failureCount,
  };
}
