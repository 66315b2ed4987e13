// Folds every event again, in place: the books are whole at every moment, and other processes may go on meanwhile.
import { setTimeout as sleep } from "node:timers/promises";
import {
  countPackedEvents,
  countStoredEvents,
  deleteRoundsBefore,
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

const PAGE = 10_000;

export interface RebuildResult {
  events: number;
  failures: FoldFailures;
}

export async function rebuild(
  dependencies: WorkerDependencies,
  onProgress: (done: number, all: number) => void,
): Promise<RebuildResult> {
  const connection = dependencies.database.fold;
  const marked = await readProgress(connection, "round");
  const written = await readHighestRound(connection);
  const round = marked > written ? marked + 1n : written + 1n;
  // A worker reads the round after it has stored its batch. So it either folds in the new round, or its batch is here.
  await writeProgress(connection, "round", round);
  const upTo = await lastBatchId(connection);
  const all = await countStoredEvents(connection, upTo);

  // The collectors are told once, at the end.
  const quietly = { publish: async () => {} };
  const fold = createFold(dependencies);
  const rebuilt: RebuildResult = { events: 0, failures: new Map() };
  for (let after = 0n; after < upTo; ) {
    const batches = await readEventsAfter(connection, { after, upTo, size: PAGE }, sql`true`);
    for (const [ref, reason] of await fold(batches, round, quietly)) rebuilt.failures.set(ref, reason);
    for (const { packs } of batches) rebuilt.events += countPackedEvents(packs);
    onProgress(rebuilt.events, all);
    after = batches.at(-1)?.id ?? upTo;
  }

  // A payment that could not be folded again would be lost with its old row.
  if (rebuilt.failures.size === 0) await deleteRoundsBefore(connection, round);
  for (;;) {
    const underWay = await unlessAccessDenied(readPendingDeletion(connection));
    if (!underWay) break;
    if (underWay.failure) throw new StoreError(`ClickHouse cannot delete old rows: ${underWay.failure.slice(0, 300)}`);
    await sleep(100);
  }
  await dependencies.feed.publish({ type: "reset" });
  return rebuilt;
}
