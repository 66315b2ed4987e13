// When a release corrects the rules, the rows that an older one folded are made again in the background while serving.
import { setTimeout as sleep } from "node:timers/promises";
import { ulid } from "ulid";
import { RULES_VERSION } from "../../rules/index.ts";
import { messageOf } from "../../schemas/basics/errors.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import {
  type Connection,
  lastBatchId,
  localLeases,
  localLocks,
  readProgress,
  writeProgress,
} from "../../store/index.ts";
import type { WorkerDependencies } from "./fold-batches.ts";
import { beginRound, refold } from "./rebuild.ts";

/** Pages are small, because new events wait for the page that is being folded. */
const EVENTS_PER_PAGE = 2000;
const LOG_INTERVAL_MS = 5 * SECOND;
const LEASE_MS = MINUTE;
const RETRY_MS = 10 * SECOND;

const CHECKPOINT = `refolded ${RULES_VERSION}` as const;

const isUpToDate = async (connection: Connection): Promise<boolean> =>
  (await readProgress(connection, "rulesApplied")) >= RULES_VERSION;

/** Call it before the worker folds anything, so that its rows are of the new round. Returns whether a refold is due. */
export async function beginUpgrade({ database, locks = localLocks }: WorkerDependencies): Promise<boolean> {
  const connection = database.fold;
  if (await isUpToDate(connection)) return false;
  return locks.within("upgrade", async () => {
    if ((await lastBatchId(connection)) === 0n) {
      await writeProgress(connection, "rulesApplied", BigInt(RULES_VERSION));
      return false;
    }
    if ((await readProgress(connection, "rulesBegun")) < RULES_VERSION) {
      await beginRound(connection);
      await writeProgress(connection, "rulesBegun", BigInt(RULES_VERSION));
    }
    return true;
  });
}

/**
 * Goes on from where an earlier process stopped. One worker does it at a time. `inTurn` keeps its pages from
 * overlapping with this worker's own folds.
 */
export async function finishUpgrade(
  dependencies: WorkerDependencies,
  inTurn: <Result>(work: () => Promise<Result>) => Promise<Result>,
  closing: AbortSignal,
): Promise<void> {
  const { database, log, leases = localLeases() } = dependencies;
  const connection = database.fold;
  const holder = ulid();
  let loggedAt = 0;
  let hasFailed = false;

  async function attempt(): Promise<void> {
    const { events, failures } = await refold(dependencies, {
      round: await readProgress(connection, "round"),
      after: await readProgress(connection, CHECKPOINT),
      eventsPerPage: EVENTS_PER_PAGE,
      onProgress(done, all) {
        if (Date.now() - loggedAt < LOG_INTERVAL_MS) return;
        loggedAt = Date.now();
        log(`upgrading the books to this release's rules: ${done} of ${all} events are folded again`);
      },
      async aroundPage(lastBatch, foldPage) {
        closing.throwIfAborted();
        if (!(await leases.take("upgrade", holder, LEASE_MS, { renew: true })))
          throw new Error("another worker took over");
        const pageFailures = await inTurn(foldPage);
        // A resumed refold must meet the failure again, or it would delete that payment's old row.
        hasFailed ||= pageFailures.size > 0;
        if (!hasFailed) await writeProgress(connection, CHECKPOINT, lastBatch);
        return pageFailures;
      },
    });
    for (const reason of failures.values()) log(`could not fold ${reason}`);
    log(`the books are upgraded, from ${events} event(s)`);
  }

  while (!closing.aborted) {
    try {
      if (await isUpToDate(connection)) return;
      if (await leases.isOpenTo("upgrade", holder)) return await attempt();
    } catch (error) {
      if (!closing.aborted) log(`the upgrade of the books will go on later: ${messageOf(error)}`);
    }
    await sleep(RETRY_MS, undefined, { signal: closing }).catch(() => {});
  }
}
