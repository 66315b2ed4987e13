import { setTimeout as sleep } from "node:timers/promises";
import { keyOf } from "../schemas/books.ts";
import { messageOf } from "../schemas/failure.ts";
import { isLasting, StoreError } from "../store/clickhouse.ts";
import { type Arrival, type Batch, batchIds, insertEvents, lastBatchId, readLogged } from "../store/events.ts";
import type { Feed } from "../store/feed.ts";
import { type Intake, withRoomFor } from "../store/intake.ts";
import type { Revision } from "../store/payments/rows.ts";
import { readMark, writeMark } from "../store/progress.ts";
import type { Hopeless, Settle } from "../store/redis/consumer.ts";
import { together } from "../store/together.ts";
import { foldBatches, type Unfolded, type WorkerParts } from "./fold-batches.ts";
import { createPersistence } from "./persist.ts";

/** Events in one insert, and in one fold. */
const GROUP = 10_000;
/** With this many stored and not yet folded, inserts wait: what is acknowledged must show within a second. */
const MOST_UNFOLDED = 15_000;
const CHECKPOINT_MS = 1000;
const CLOSE_MS = 3000;

/** Events come in by one of two ways: `accept` straight from a collector, or `settle` from the queue. */
export interface Worker extends Intake {
  settle: Settle;
  /** Resolves once all that was stored before the start is folded. */
  caughtUp: Promise<void>;
  /** Finishes the folds that are due, if the store lets it. */
  close(): Promise<void>;
}

/** Hears what this worker's own folds of new batches wrote, with the ids of those batches. It must return at once. */
export type Watch = (revisions: Revision[], batches: bigint[]) => void;

const bytesOf = (arrivals: Arrival[]): number => arrivals.reduce((sum, { body }) => sum + body.length, 0);

/** Stores events, and folds them into payments. Without a queue, the events table is its log. */
export async function startWorker(parts: WorkerParts, watch?: Watch): Promise<Worker> {
  const { database, log } = parts;
  let folded = await readMark(database.fold, "folded");
  const firstRound = await readMark(database.fold, "round");
  const storedBefore = await lastBatchId(database.fold);
  const nextId = batchIds(storedBefore, folded);
  const closing = new AbortController();
  const { persist, trouble } = createPersistence(closing.signal, log);
  /** Acknowledged batches that are not yet folded, oldest first, with the time of each. */
  const due = new Map<Batch, number>();
  let [dueEvents, checkpointAt, setAside] = [0, 0, 0];
  let folding: Promise<unknown> = Promise.resolve();

  function watched(batches: Batch[]): WorkerParts {
    // What was stored before the start may have been folded, and heard of, already.
    const ids = watch ? batches.flatMap(({ id }) => (id > storedBefore ? id : [])) : [];
    if (ids.length === 0) return parts;
    const publish: Feed["publish"] = (notice) => {
      if (notice.type === "payments") watch?.(notice.revisions, ids);
      return parts.feed.publish(notice);
    };
    return { ...parts, feed: { ...parts.feed, publish } };
  }

  /** A rebuild may begin at any time, unless this process has the store to itself. */
  const fold = async (batches: Batch[]): Promise<Unfolded> =>
    foldBatches(watched(batches), batches, database.shared ? await readMark(database.fold, "round") : firstRound);
  const checkpoint = (): Promise<void> => writeMark(database.fold, "folded", folded);

  /** No batch of the log may be skipped, so each waits for those before it. */
  async function foldInOrder(batches: Batch[]): Promise<void> {
    const unfolded = await persist(() => fold(batches));
    for (const [payment, reason] of unfolded) log(`payment ${payment} is left out until a rebuild: ${reason}`);
    setAside += unfolded.size;
    folded = batches.at(-1)?.id ?? folded;
    if (Date.now() - checkpointAt < CHECKPOINT_MS) return;
    checkpointAt = Date.now();
    await persist(checkpoint);
  }

  async function catchUp(): Promise<void> {
    for (;;) {
      const batches = await persist(() => readLogged(database.fold, folded, storedBefore));
      if (batches.length === 0) break;
      await foldInOrder(batches);
    }
    // What is left came through the queue, and no later start need look through it again.
    if (folded < storedBefore) folded = storedBefore;
    await persist(checkpoint);
  }
  const caughtUp = catchUp();
  caughtUp.catch(() => {});

  const batchLimit = { weigh: ({ arrivals }: Batch) => arrivals.length, most: GROUP };
  const eventLimit = { weigh: (arrivals: Arrival[]) => arrivals.length, most: GROUP };
  const foldLogged = together((batches: Batch[]) => caughtUp.then(() => foldInOrder(batches)), batchLimit);

  const storeDirectly = together(async (requests: Arrival[][]): Promise<void> => {
    while (dueEvents > MOST_UNFOLDED) {
      if (trouble() !== undefined) throw trouble();
      await sleep(5);
    }
    const batch = { id: nextId(), arrivals: requests.flat() };
    await insertEvents(database.write, batch, false);
    due.set(batch, Date.now());
    dueEvents += batch.arrivals.length;
    folding = foldLogged(batch).then(
      () => {
        due.delete(batch);
        dueEvents -= batch.arrivals.length;
      },
      () => {},
    );
  }, eventLimit);

  /** Only an outage passes with time. To wait for anything else would hold up every job behind it. */
  const isHopeless = (error: unknown): boolean =>
    !closing.signal.aborted && (isLasting(error) || !(error instanceof StoreError));
  const foldQueued = together((batches: Batch[]) => persist(() => fold(batches), isHopeless), batchLimit);

  async function storeQueued(jobs: Arrival[][]): Promise<{ folded: Promise<Unfolded> }> {
    const batch = { id: nextId(), arrivals: jobs.flat() };
    await persist(() => insertEvents(database.write, batch, true), isHopeless);
    return { folded: foldQueued(batch) };
  }
  const storeTogether = together(storeQueued, eventLimit);

  /** Where storing or folding fails for good, halving finds the events that cause it. */
  async function settle(arrivals: Arrival[], shared: boolean): Promise<Hopeless[]> {
    let unfolded: Unfolded;
    try {
      unfolded = await (await (shared ? storeTogether(arrivals) : storeQueued([arrivals]))).folded;
    } catch (error) {
      if (!isHopeless(error)) throw error;
      if (shared) return settle(arrivals, false);
      if (arrivals.length === 1) return arrivals.map((arrival) => ({ arrival, reason: messageOf(error) }));
      const half = arrivals.length >> 1;
      return [...(await settle(arrivals.slice(0, half), false)), ...(await settle(arrivals.slice(half), false))];
    }
    if (unfolded.size === 0) return [];
    return arrivals.flatMap((arrival) => {
      const reason = unfolded.get(`${arrival.project} ${keyOf(arrival.event)}`);
      return reason === undefined ? [] : { arrival, reason };
    });
  }

  return {
    accept: withRoomFor(storeDirectly),
    settle: (arrivals) => settle(arrivals, true),
    caughtUp,
    async backlog() {
      const [since = null] = due.values();
      return {
        batches: due.size,
        bytes: bytesOf([...due.keys()].flatMap(({ arrivals }) => arrivals)),
        since,
        setAside,
      };
    },
    async close() {
      const done = Promise.allSettled([caughtUp, folding]);
      await Promise.race([done, sleep(CLOSE_MS, undefined, { ref: false })]);
      const stuck = trouble() !== undefined;
      closing.abort();
      // The checkpoint only spares the next start some work, so a store that hangs is not waited for.
      const noted = done.then(() => (stuck ? undefined : checkpoint())).catch(() => {});
      await Promise.race([noted, sleep(CLOSE_MS, undefined, { ref: false })]);
    },
  };
}
