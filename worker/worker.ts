import { setTimeout as sleep } from "node:timers/promises";
import { createBatcher } from "../async/index.ts";
import { messageOf } from "../schemas/errors.ts";
import {
  type Batch,
  type ChangeFeed,
  countPackedEvents,
  createBatchIdGenerator,
  type DeadLetter,
  type EventSink,
  insertEvents,
  isDataError,
  type JobProcessor,
  lastBatchId,
  type PackedEvents,
  type PaymentRevision,
  packedTextLength,
  readProgress,
  readUnqueuedBatches,
  StoreError,
  withBackpressure,
  writeProgress,
} from "../store/index.ts";
import { createFold, type Unfolded, type WorkerParts } from "./fold/fold-batches.ts";
import { createPersistence } from "./retry-until-available.ts";

/** Events in one insert, and in one fold. */
const GROUP = 10_000;
/** Inserts wait while the fold is this far behind: what is acknowledged must show within a second. */
const MAX_BEHIND = { events: 30_000, ms: 600 };
/** Who sends a few events at a time is held back by each wait for an answer; who sends many is not. */
const insertSpacingMs = ({ calls, weight }: { calls: number; weight: number }): number =>
  weight < 50 * calls ? 20 : 60;
const FOLD_SPACING_MS = 200;
const CHECKPOINT_MS = 1000;
const CLOSE_MS = 3000;

/** Events come in by one of two ways: `accept` straight from a collector, or `settle` from the queue. */
export interface Worker extends EventSink {
  settle: JobProcessor;
  /** Resolves once all that was stored before the start is folded. */
  caughtUp: Promise<void>;
  /** Finishes the folds that are due, if the store lets it. */
  close(): Promise<void>;
}

/** Hears what this worker's own folds of new batches wrote, with the ids of those batches. It must return at once. */
export type Watch = (revisions: PaymentRevision[], batches: bigint[]) => void;

/** Stores events, and folds them into payments. Without a queue, the events table is its log. */
export async function startWorker(parts: WorkerParts, watch?: Watch): Promise<Worker> {
  const { database, log } = parts;
  let folded = await readProgress(database.fold, "folded");
  const firstRound = await readProgress(database.fold, "round");
  const storedBefore = await lastBatchId(database.fold);
  const nextId = createBatchIdGenerator(storedBefore, folded);
  const closing = new AbortController();
  const { persist, trouble } = createPersistence(closing.signal, log);
  /** Acknowledged batches that are not yet folded, oldest first, with the time of each. */
  const due = new Map<Batch, number>();
  let [dueEvents, checkpointAt, setAside] = [0, 0, 0];
  let folding: Promise<unknown> = Promise.resolve();

  function feedFor(batches: Batch[]): Pick<ChangeFeed, "publish"> {
    // What was stored before the start may have been folded, and heard of, already.
    const ids = batches.flatMap(({ id }) => (id > storedBefore ? id : []));
    return {
      publish(notice) {
        if (notice.type === "payments" && ids.length > 0) watch?.(notice.revisions, ids);
        return parts.feed.publish(notice);
      },
    };
  }

  const foldIn = createFold(parts);
  /** A rebuild may begin at any time, unless this process has the store to itself. */
  const fold = async (batches: Batch[]): Promise<Unfolded> =>
    foldIn(batches, database.shared ? await readProgress(database.fold, "round") : firstRound, feedFor(batches));
  const checkpoint = (): Promise<void> => writeProgress(database.fold, "folded", folded);

  /** No batch of the log may be skipped, so each waits for those before it. */
  async function foldInOrder(batches: Batch[]): Promise<void> {
    const unfolded = await persist(() => fold(batches));
    for (const reason of unfolded.values()) log(`left out until a rebuild: ${reason}`);
    setAside += unfolded.size;
    folded = batches.at(-1)?.id ?? folded;
    if (Date.now() - checkpointAt < CHECKPOINT_MS) return;
    checkpointAt = Date.now();
    await persist(checkpoint);
  }

  async function catchUp(): Promise<void> {
    for (;;) {
      const batches = await persist(() => readUnqueuedBatches(database.fold, folded, storedBefore));
      if (batches.length === 0) break;
      await foldInOrder(batches);
    }
    // What is left came through the queue, and no later start need look through it again.
    if (folded < storedBefore) folded = storedBefore;
    await persist(checkpoint);
  }
  const caughtUp = catchUp();
  caughtUp.catch(() => {});

  const batchLimit = {
    weigh: ({ packs }: Batch) => countPackedEvents(packs),
    most: GROUP,
    spacingMs: () => FOLD_SPACING_MS,
  };
  const eventLimit = { weigh: countPackedEvents, most: GROUP, spacingMs: insertSpacingMs };
  const foldLogged = createBatcher((batches: Batch[]) => caughtUp.then(() => foldInOrder(batches)), batchLimit);

  function isBehind(): boolean {
    const [since = Infinity] = due.values();
    return dueEvents > MAX_BEHIND.events || (dueEvents > GROUP && Date.now() - since > MAX_BEHIND.ms);
  }

  const storeDirectly = createBatcher(async (requests: PackedEvents[][]): Promise<void> => {
    while (isBehind()) {
      if (trouble() !== undefined) throw trouble();
      await sleep(5);
    }
    const batch = { id: nextId(), packs: requests.flat() };
    await insertEvents(database.write, batch, false);
    due.set(batch, Date.now());
    dueEvents += countPackedEvents(batch.packs);
    folding = foldLogged(batch).then(
      () => {
        due.delete(batch);
        dueEvents -= countPackedEvents(batch.packs);
      },
      () => {},
    );
  }, eventLimit);

  /** Only an outage passes with time. To wait for anything else would hold up every job behind it. */
  const isHopeless = (error: unknown): boolean =>
    !closing.signal.aborted && (isDataError(error) || !(error instanceof StoreError));
  const foldQueued = createBatcher((batches: Batch[]) => persist(() => fold(batches), isHopeless), batchLimit);

  async function storeQueued(jobs: PackedEvents[][]): Promise<{ folded: Promise<Unfolded> }> {
    const batch = { id: nextId(), packs: jobs.flat() };
    await persist(() => insertEvents(database.write, batch, true), isHopeless);
    return { folded: foldQueued(batch) };
  }
  const storeTogether = createBatcher(storeQueued, eventLimit);

  /** Where storing or folding fails for good, halving finds the events that cause it. */
  async function settle(packs: PackedEvents[], shared: boolean): Promise<DeadLetter[]> {
    let unfolded: Unfolded;
    try {
      unfolded = await (await (shared ? storeTogether(packs) : storeQueued([packs]))).folded;
    } catch (error) {
      if (!isHopeless(error)) throw error;
      if (shared) return settle(packs, false);
      if (packs.length === 1) return packs.map((pack) => ({ pack, reason: messageOf(error) }));
      const half = packs.length >> 1;
      return [...(await settle(packs.slice(0, half), false)), ...(await settle(packs.slice(half), false))];
    }
    if (unfolded.size === 0) return [];
    return packs.flatMap((pack) => {
      const reason = unfolded.get(pack.keyRef);
      return reason === undefined ? [] : { pack, reason };
    });
  }

  return {
    accept: withBackpressure(storeDirectly),
    settle: (packs) => settle(packs, true),
    caughtUp,
    async backlog() {
      const [since = null] = due.values();
      return {
        batches: due.size,
        bytes: packedTextLength([...due.keys()].flatMap(({ packs }) => packs)),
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
