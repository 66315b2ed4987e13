import { setImmediate as breathe } from "node:timers/promises";
import type { Assets } from "../schemas/assets.ts";
import { type Log, messageOf } from "../schemas/failure.ts";
import { type Database, isLasting } from "../store/clickhouse.ts";
import type { Batch } from "../store/events.ts";
import type { Feed } from "../store/feed.ts";
import { insertRevisions, type Revision } from "../store/payments/rows.ts";
import { gather } from "./gather.ts";
import { revise } from "./revise.ts";

/** Payments folded before the event loop gets a turn, so that advice is not kept waiting. */
const STRIDE = 128;

export interface WorkerParts {
  database: Database;
  feed: Feed;
  assets: Assets;
  log: Log;
}

/** Why payments could not be put in the books, by `${project} ${id}`. */
export type Unfolded = Map<string, string>;

/** Folds every payment that the batches touch. One that can never be folded or stored holds up no other. */
export async function foldBatches(parts: WorkerParts, batches: Batch[], round: bigint): Promise<Unfolded> {
  const { database, feed, assets } = parts;
  const unfolded: Unfolded = new Map();

  async function store(revisions: Revision[]): Promise<void> {
    try {
      await insertRevisions(database.fold, revisions);
    } catch (error) {
      if (!isLasting(error)) throw error;
      const [only] = revisions;
      if (only && revisions.length === 1) return void unfolded.set(`${only.project} ${only.id}`, messageOf(error));
      await store(revisions.slice(0, revisions.length >> 1));
      return store(revisions.slice(revisions.length >> 1));
    }
    await feed.publish({ type: "payments", revisions });
  }

  const { bundles, due } = await gather(database.fold, batches);
  const revisions: Revision[] = [];
  for (const [index, bundle] of due.entries()) {
    try {
      for (const revision of revise(bundle, bundles, assets, round)) revisions.push(revision);
    } catch (error) {
      unfolded.set(`${bundle.project} ${bundle.key}`, messageOf(error));
    }
    if (index % STRIDE === STRIDE - 1) await breathe();
  }
  await store(revisions);
  return unfolded;
}
