import { setImmediate as breathe } from "node:timers/promises";
import type { Assets } from "../schemas/assets.ts";
import { type Log, messageOf } from "../schemas/failure.ts";
import { insertChallenges } from "../store/challenges.ts";
import { type Database, isLasting } from "../store/clickhouse.ts";
import type { Batch } from "../store/events.ts";
import type { Feed } from "../store/feed.ts";
import { insertRevisions, type Revision } from "../store/payments/rows.ts";
import { refOf } from "../store/refs.ts";
import { inStrides } from "../store/strides.ts";
import { type Bundle, unpacking } from "./bundles.ts";
import { gather } from "./gather.ts";
import { createRecent, type Recent } from "./recent.ts";
import { revise, reviseChallenge } from "./revise.ts";

/** Revisions in one notice, which is taken in at a stretch. */
const NOTICE = 200;

export interface WorkerParts {
  database: Database;
  feed: Feed;
  assets: Assets;
  log: Log;
}

/** What could not be put in the books and why, by the ref of its events' key. */
export type Unfolded = Map<number, string>;

export type Fold = (batches: Batch[], round: bigint, feed?: Pick<Feed, "publish">) => Promise<Unfolded>;

/** Folds every payment and challenge that the batches touch. One that can never be folded or stored holds up no other. */
export function createFold(parts: WorkerParts): Fold {
  const recent = createRecent(parts.database.fold);
  return (batches, round, feed = parts.feed) => foldBatches({ ...parts, feed, recent }, batches, round);
}

type FoldParts = Omit<WorkerParts, "feed"> & { feed: Pick<Feed, "publish">; recent: Recent };

async function foldBatches(parts: FoldParts, batches: Batch[], round: bigint): Promise<Unfolded> {
  const { database, feed, assets, recent } = parts;
  const { pile, due, issued } = await gather(database.fold, recent, batches);
  const unpack = unpacking(pile);
  const unfolded: Unfolded = new Map();

  async function rowsOf<Row>(refs: Set<number>, fold: (bundle: Bundle) => Row[]): Promise<Row[]> {
    const rows: Row[] = [];
    await inStrides(refs, (ref) => {
      let name: string | undefined;
      try {
        for (const bundle of unpack(ref)) {
          name = bundle.key;
          for (const row of fold(bundle)) rows.push(row);
        }
      } catch (error) {
        unfolded.set(ref, `${name ?? `ref ${ref}`}: ${messageOf(error)}`);
      }
    });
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
      if (only && rows.length === 1)
        return void unfolded.set(refOf(only.project, only.id), `${only.id}: ${messageOf(error)}`);
      await store(rows.slice(0, rows.length >> 1), write);
      await store(rows.slice(rows.length >> 1), write);
    }
  }

  // Payments first, as advice waits for them.
  await store(await rowsOf(due, (bundle) => revise(bundle, unpack, assets, round)), async (revisions) => {
    await insertRevisions(database.fold, revisions);
    const told: Promise<void>[] = [];
    for (let at = 0; at < revisions.length; at += NOTICE) {
      if (at > 0) await breathe();
      told.push(feed.publish({ type: "payments", revisions: revisions.slice(at, at + NOTICE) }));
    }
    await Promise.all(told);
  });
  const challenges = await rowsOf(issued, (bundle) => reviseChallenge(bundle, assets, round));
  await store(challenges, (revisions) => insertChallenges(database.fold, revisions));
  return unfolded;
}
