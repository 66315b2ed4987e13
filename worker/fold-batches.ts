import { setImmediate as breathe } from "node:timers/promises";
import type { Assets } from "../schemas/assets.ts";
import { type Log, messageOf } from "../schemas/failure.ts";
import { insertChallenges } from "../store/challenges.ts";
import { type Database, isLasting } from "../store/clickhouse.ts";
import type { Batch } from "../store/events.ts";
import type { Feed } from "../store/feed.ts";
import { insertRevisions, type Revision } from "../store/payments/rows.ts";
import { type Bundle, gather } from "./gather.ts";
import { revise, reviseChallenge } from "./revise.ts";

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

/** Folds every payment and challenge that the batches touch. One that can never be folded or stored holds up no other. */
export async function foldBatches(parts: WorkerParts, batches: Batch[], round: bigint): Promise<Unfolded> {
  const { database, feed, assets } = parts;
  const unfolded: Unfolded = new Map();

  async function rowsOf<Row>(due: Bundle[], fold: (bundle: Bundle) => Row[]): Promise<Row[]> {
    const rows: Row[] = [];
    for (const [index, bundle] of due.entries()) {
      try {
        for (const row of fold(bundle)) rows.push(row);
      } catch (error) {
        unfolded.set(`${bundle.project} ${bundle.key}`, messageOf(error));
      }
      if (index % STRIDE === STRIDE - 1) await breathe();
    }
    return rows;
  }

  async function store<Row extends Pick<Revision, "project" | "id">>(
    rows: Row[],
    write: (rows: Row[]) => Promise<void>,
  ): Promise<void> {
    try {
      await write(rows);
    } catch (error) {
      if (!isLasting(error)) throw error;
      const [only] = rows;
      if (only && rows.length === 1) return void unfolded.set(`${only.project} ${only.id}`, messageOf(error));
      await store(rows.slice(0, rows.length >> 1), write);
      await store(rows.slice(rows.length >> 1), write);
    }
  }

  const { bundles, due, issued } = await gather(database.fold, batches);
  // Payments first, as advice waits for them.
  await store(await rowsOf(due, (bundle) => revise(bundle, bundles, assets, round)), async (revisions) => {
    await insertRevisions(database.fold, revisions);
    await feed.publish({ type: "payments", revisions });
  });
  const challenges = await rowsOf(issued, (bundle) => reviseChallenge(bundle, assets, round));
  await store(challenges, (revisions) => insertChallenges(database.fold, revisions));
  return unfolded;
}
