// Takes events straight from a collector in the same process. It answers once they are stored, and folds them after.
import { setTimeout as sleep } from "node:timers/promises";
import { createBatcher } from "../../async/index.ts";
import {
  type Batch,
  type EventSink,
  insertEvents,
  type PackedEvents,
  packedTextLength,
  weighPacks,
  withBackpressure,
} from "../../store/index.ts";
import type { CheckpointedFold } from "./checkpoint.ts";
import { FOLD_BATCHING, INSERT_BATCHING, type IngestContext, MAX_EVENTS_PER_BATCH } from "./context.ts";

/** Inserts wait while the fold is this far behind, because an acknowledged event should show within a second. */
const MAX_LAG = { events: 30_000, ms: 600 };

export interface DirectIngest extends EventSink {
  /** Resolves once every batch that has been stored so far is folded. */
  drained(): Promise<unknown>;
}

export function createDirectIngest(context: IngestContext, checkpointed: CheckpointedFold): DirectIngest {
  /** When each batch that is not yet folded was stored, oldest first. */
  const unfolded = new Map<Batch, number>();
  let unfoldedEvents = 0;
  let latestFold: Promise<unknown> = Promise.resolve();

  const foldBatch = createBatcher(checkpointed.foldInOrder, FOLD_BATCHING);

  function isLagging(): boolean {
    const [oldestAt = Infinity] = unfolded.values();
    if (unfoldedEvents > MAX_LAG.events) return true;
    return unfoldedEvents > MAX_EVENTS_PER_BATCH && performance.now() - oldestAt > MAX_LAG.ms;
  }

  async function store(requests: PackedEvents[][]): Promise<void> {
    while (isLagging()) {
      if (context.currentError() !== undefined) throw context.currentError();
      await sleep(5);
    }
    const batch = { id: context.nextBatchId(), packs: requests.flat() };
    await insertEvents(context.database.write, batch, false);
    unfolded.set(batch, performance.now());
    unfoldedEvents += weighPacks(batch.packs);
    latestFold = foldBatch(batch).then(
      () => {
        unfolded.delete(batch);
        unfoldedEvents -= weighPacks(batch.packs);
      },
      // A fold rejects only when the worker closes, and the next start takes the batch up again.
      () => {},
    );
  }

  return {
    accept: withBackpressure(createBatcher(store, INSERT_BATCHING)),
    drained: () => latestFold,
    async backlog() {
      const [oldestAt] = unfolded.values();
      const since = oldestAt === undefined ? null : Math.floor(Date.now() - (performance.now() - oldestAt));
      const bytes = packedTextLength([...unfolded.keys()].flatMap(({ packs }) => packs));
      return { batches: unfolded.size, bytes, since, setAside: checkpointed.failureCount() };
    },
  };
}
