// What the two ways into the worker have in common: straight from a collector, and from the queue.

import type { Log } from "../../schemas/basics/errors.ts";
import { type Batch, type Database, weighPacks } from "../../store/index.ts";
import type { FoldFailures } from "../fold/fold-batches.ts";
import type { Retrier } from "../retry-until-available.ts";

export interface IngestContext extends Retrier {
  database: Database;
  log: Log;
  /** Aborted once the worker has stopped waiting for the store. */
  closing: AbortSignal;
  nextBatchId(): bigint;
  fold(batches: Batch[]): Promise<FoldFailures>;
}

/** The most events in one insert, and in one fold. */
export const MAX_EVENTS_PER_BATCH = 10_000;

export const INSERT_BATCHING = {
  weigh: weighPacks,
  maxWeight: MAX_EVENTS_PER_BATCH,
  // Small requests are limited by latency, so they get the shorter batching window.
  spacingMs: ({ calls, weight }: { calls: number; weight: number }): number => (weight < 50 * calls ? 20 : 60),
};

export const FOLD_BATCHING = {
  weigh: ({ packs }: Batch): number => weighPacks(packs),
  maxWeight: MAX_EVENTS_PER_BATCH,
  spacingMs: (): number => 200,
};
