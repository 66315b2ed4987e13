// Folds every event again, in place: the books are whole at every moment, and other processes may go on meanwhile.
import { setTimeout as sleep } from "node:timers/promises";
import { RULES_VERSION } from "../../rules/index.ts";
import {
  type Connection,
  countPackedEvents,
  countStoredEvents,
  deleteRoundsBefore,
  discardEndpointStates,
  lastBatchId,
  readEventsAfter,
  readHighestRound,
  readPendingDeletion,
  readProgress,
  StoreError,
  sql,
  unlessAccessDenied,
  writeProgress,
} from "../../store/index.ts";
import { createFold, type FoldFailures, type WorkerDependencies } from "./fold-batches.ts";

const EVENTS_PER_PAGE = 10_000;

export interface RebuildResult {
  events: number;
  failures: FoldFailures;
}

export type RebuildProgress = (done: number, all: number) => void;

/** A worker reads the round after it has stored its batch, so that batch is either folded in the new round or refolded. */
export async function beginRound(connection: Connection): Promise<bigint> {
  const marked = await readProgress(connection, "round");
  const written = await readHighestRound(connection);
  const round = marked > written ? marked + 1n : written + 1n;
  await writeProgress(connection, "round", round);
  return round;
}

interface Refold {
  round: bigint;
  /** The batch to go on after. */
  after?: bigint;
  eventsPerPage?: number;
  onProgress: RebuildProgress;
  /** Runs the fold of one page, whose last batch it is given. */
  aroundPage?(lastBatch: bigint, foldPage: () => Promise<FoldFailures>): Promise<FoldFailures>;
}

export async function refold(dependencies: WorkerDependencies, options: Refold): Promise<RebuildResult> {
  const {
    round,
    onProgress,
    eventsPerPage: size = EVENTS_PER_PAGE,
    aroundPage = (_last, foldPage) => foldPage(),
  } = options;
  const connection = dependencies.database.fold;
  const upTo = await lastBatchId(connection);
  const all = await countStoredEvents(connection, upTo);
  let after = options.after ?? 0n;
  const result: RebuildResult = { events: await countStoredEvents(connection, after), failures: new Map() };

  // The collectors are told once, at the end.
  const silentFeed = { publish: async () => {} };
  const fold = createFold(dependencies);
  while (after < upTo) {
    const batches = await readEventsAfter(connection, { after, upTo, size }, sql`true`);
    after = batches.at(-1)?.id ?? upTo;
    for (const [ref, reason] of await aroundPage(after, () => fold(batches, round, silentFeed)))
      result.failures.set(ref, reason);
    for (const { packs } of batches) result.events += countPackedEvents(packs);
    onProgress(result.events, all);
  }

  // A payment that could not be folded again would be lost with its old row.
  if (result.failures.size === 0) await deleteRoundsBefore(connection, round);
  while (true) {
    const pending = await unlessAccessDenied(readPendingDeletion(connection));
    if (!pending) break;
    if (pending.failure) throw new StoreError(`ClickHouse cannot delete old rows: ${pending.failure.slice(0, 300)}`);
    await sleep(100);
  }
  await writeProgress(connection, "rulesApplied", BigInt(RULES_VERSION));
  await discardEndpointStates(connection);
  await dependencies.feed.publish({ type: "reset" });
  return result;
}

export async function rebuild(dependencies: WorkerDependencies, onProgress: RebuildProgress): Promise<RebuildResult> {
  return refold(dependencies, { round: await beginRound(dependencies.database.fold), onProgress });
}
