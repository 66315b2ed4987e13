import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { forEachYielding } from "../../async/index.ts";
import { channelReportsOf } from "../../rules/index.ts";
import { type Log, messageOf } from "../../schemas/basics/errors.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import type { ChannelReport } from "../../schemas/payments/channel.ts";
import type { Challenge } from "../../schemas/payments/funnel.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { keyOf, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import {
  type Batch,
  type ChangeFeed,
  type Database,
  insertChallenges,
  insertChannelReports,
  insertPaymentRevisions,
  isDataError,
  type Leases,
  type Locks,
  refOf,
  unpackEvents,
} from "../../store/index.ts";
import { createEventCache } from "./event-cache.ts";
import { type Gathered, gather, linkBatches } from "./gather.ts";
import { createUnpacker, type PaymentEvents } from "./payment-events.ts";
import { reviseChallenge, revisePayment } from "./revise.ts";
import { type FoldedKey, needsSearch, type Write, writesFor } from "./tombstones.ts";

/** A subscriber handles a notice without yielding, so notices are kept small. */
const REVISIONS_PER_NOTICE = 20;

export interface WorkerDependencies {
  database: Database;
  feed: ChangeFeed<PaymentEntry>;
  assets: Assets;
  log: Log;
  /** Both default to those of a single process. */
  locks?: Locks;
  leases?: Leases;
}

interface FoldDependencies extends Pick<WorkerDependencies, "assets" | "log"> {
  database: Pick<Database, "fold" | "shared">;
  feed: Pick<ChangeFeed<PaymentEntry>, "publish">;
}

/** What could not be put in the books and why, by the ref of its events' key. */
export type FoldFailures = Map<number, string>;

export type Fold = (
  batches: Batch[],
  round: bigint,
  feed?: Pick<ChangeFeed<PaymentEntry>, "publish">,
) => Promise<FoldFailures>;

/** What one call of a fold works with. */
interface FoldRun extends FoldDependencies {
  round: bigint;
  failures: FoldFailures;
}

/** Folds every payment and challenge that the batches touch. One that can never be folded or stored holds up no other. */
export function createFold(dependencies: FoldDependencies): Fold {
  const { database, log } = dependencies;
  const cache = createEventCache(database.fold, (pack) => {
    const id = JSON.stringify(keyOf(unpackEvents(pack)[0] as StoredEvent));
    log(
      `the payment or trace ${id} of project ${pack.project} has reached the limit of events that are folded: ` +
        "later ones are stored, and set aside from the books",
    );
  });

  return async (batches, round, feed = dependencies.feed) => {
    const run: FoldRun = { ...dependencies, feed, round, failures: new Map() };
    cache.add(batches);
    await linkBatches(database.fold, cache, batches);
    const gathered = await gather(database.fold, cache, batches);
    await foldAndWrite(run, gathered, (key) => key);
    // A worker with newer events may have searched for these rows before they were written. So whoever finds that it
    // was overtaken writes the tombstones that the other one missed.
    if (database.shared && (await gathered.isOutdated())) {
      await foldAndWrite(run, await gather(database.fold, cache, batches), onlySearchedTombstones);
    }
    return run.failures;
  };
}

/** Chooses what is written of a folded key. */
type Selection = <Value>(key: FoldedKey<Value>) => FoldedKey<Value> | undefined;

const onlySearchedTombstones: Selection = (key) => (needsSearch(key) ? { ...key, tombstonesOnly: true } : undefined);

async function foldAndWrite(run: FoldRun, gathered: Gathered, select: Selection): Promise<void> {
  const { database, assets, round, failures } = run;
  const unpack = createUnpacker(gathered.eventsByKey);

  function unpackWhole(ref: number): PaymentEvents[] {
    if (gathered.unread.has(ref)) throw new Error("its earlier events were too many to read beside the others");
    return unpack(ref);
  }

  async function foldEach<Value>(
    refs: Set<number>,
    fold: (keyEvents: PaymentEvents) => FoldedKey<Value>,
  ): Promise<FoldedKey<Value>[]> {
    const keys: FoldedKey<Value>[] = [];
    await forEachYielding(refs, (ref) => {
      let name: string | undefined;
      try {
        for (const keyEvents of unpackWhole(ref)) {
          name = keyEvents.key;
          const key = select(fold(keyEvents));
          if (key) keys.push(key);
        }
      } catch (error) {
        failures.set(ref, `${name ?? `ref ${ref}`}: ${messageOf(error)}`);
      }
    });
    return keys;
  }

  const channelReports: (ChannelReport & { project: string })[] = [];
  const payments = await foldEach(gathered.payments, (keyEvents) => {
    const { project, key, own } = keyEvents;
    for (const report of channelReportsOf(key, own, assets)) channelReports.push({ ...report, project });
    return revisePayment(keyEvents, unpackWhole, assets, round);
  });
  // Whoever sees a payment must also see its deposit. Challenges go last, because advice waits for the payments.
  await insertChannelReports(database.fold, channelReports);
  await writeAllThatFit(run, await writesFor(database.fold, "payments", payments), writePayments);
  const challenges = await foldEach(gathered.issued, (keyEvents) => reviseChallenge(keyEvents, assets, round));
  await writeAllThatFit(run, await writesFor(database.fold, "challenges", challenges), writeChallenges);
}

async function writePayments({ database, feed }: FoldRun, writes: Write<PaymentEntry>[]): Promise<void> {
  const revisions = writes.map(({ project, id, day, endpoint, version, value: entry }) => ({
    project,
    id,
    day,
    endpoint,
    version,
    entry,
  }));
  await insertPaymentRevisions(database.fold, revisions);
  const published: Promise<void>[] = [];
  for (let at = 0; at < revisions.length; at += REVISIONS_PER_NOTICE) {
    if (at > 0) await yieldToEventLoop();
    published.push(feed.publish({ type: "payments", revisions: revisions.slice(at, at + REVISIONS_PER_NOTICE) }));
  }
  await Promise.all(published);
}

function writeChallenges({ database }: FoldRun, writes: Write<Challenge>[]): Promise<void> {
  return insertChallenges(
    database.fold,
    writes.map(({ value, ...row }) => ({ ...row, challenge: value })),
  );
}

/** Where the store refuses some of the rows for good, halving finds them and the rest are written. */
async function writeAllThatFit<Value>(
  run: FoldRun,
  rows: Write<Value>[],
  write: (run: FoldRun, rows: Write<Value>[]) => Promise<void>,
): Promise<void> {
  try {
    await write(run, rows);
  } catch (error) {
    if (!isDataError(error)) throw error;
    const [only] = rows;
    if (only && rows.length === 1) {
      run.failures.set(refOf(only.project, only.id), `${only.id}: ${messageOf(error)}`);
      return;
    }
    await writeAllThatFit(run, rows.slice(0, rows.length >> 1), write);
    await writeAllThatFit(run, rows.slice(rows.length >> 1), write);
  }
}
