// Unlike a ClickHouse server, chdb ignores a write that the disk refuses, and only counts it. An insert then succeeds
// with empty files, and a merge replaces good parts with a broken one. This watches the count.
import pLimit from "p-limit";
import { messageOf } from "../../../schemas/basics/errors.ts";
import { SECOND } from "../../../schemas/basics/time-units.ts";
import { type Connection, damageError, ping, StoreError } from "../connection.ts";
import { sql } from "../sql.ts";
import { hasRoom } from "./disk-room.ts";
import { reloadTables } from "./reload-tables.ts";

/** A merge fails with no statement running, and must be noticed before ClickHouse removes its sources. */
const CHECK_EVERY_MS = SECOND;

/** A merge can slip in while its table is being reloaded, and cause one more reload. */
const READ_RETRIES = 3;

export interface WriteGuard {
  /**
   * The same connection, on which a statement fails if a write failed while it ran. A read is tried again first.
   * `readsMaySpill` is for a connection whose reads can be large enough to group and sort on disk.
   */
  protect(connection: Connection, options?: { readsMaySpill: boolean }): Connection;
  close(): Promise<void>;
}

/** `monitor` is a connection for the guard alone, so that it never waits behind a long query. */
export async function guardWrites(dataDir: string, monitor: Connection): Promise<WriteGuard> {
  const oneAtATime = pLimit(1);
  const running = new Set<Promise<unknown>>();
  const connections: Connection[] = [];
  let failuresHandled = 0;
  let lastCleanAt = Date.now();
  /** The latest reload, which new statements wait for. After one that has failed, the store stays closed. */
  let reload: Promise<void> = Promise.resolve();
  /** Inserts and merges wait for room after a failure. Otherwise one reload would follow another, and starve reads. */
  let isPaused = false;

  async function countFailures(): Promise<number> {
    const [count] = await monitor.lines(
      sql`SELECT value FROM system.events WHERE event = 'WriteBufferFromFileDescriptorWriteFailed'`,
    );
    return Number(count ?? 0);
  }

  async function untilNothingWrites(): Promise<void> {
    await Promise.allSettled(running);
    // A connection can hold on to the tables of its last statement until its next, and they cannot be attached meanwhile.
    for (const connection of connections) await ping(connection);
    failuresHandled = await countFailures();
    lastCleanAt = Date.now();
  }

  async function undoFailedWrites(): Promise<void> {
    isPaused = true;
    try {
      await reloadTables(monitor, { dataDir, lastCleanAt, untilNothingWrites });
    } catch (error) {
      throw damageError(`The disk refused a write, and that could not be undone: ${messageOf(error)}`);
    }
  }

  const check = (): Promise<void> =>
    oneAtATime(async () => {
      await reload;
      const startedAt = Date.now();
      if ((await countFailures()) === failuresHandled) lastCleanAt = startedAt;
      else reload = undoFailedWrites();
      await reload;
      if (isPaused && hasRoom(dataDir)) {
        await monitor.run(sql`SYSTEM START MERGES`);
        isPaused = false;
      }
    });

  const diskError = (): StoreError =>
    new StoreError(`the disk of the data folder ${dataDir} is full, or refuses writes`);

  async function attempt<Result>(work: () => Promise<Result>, mayWrite: boolean, retries: number): Promise<Result> {
    const reloadBefore = reload;
    await reloadBefore;
    // The reload may have ended and the next one begun while this waited.
    if (reload !== reloadBefore) return attempt(work, mayWrite, retries);

    const result = work();
    running.add(result);
    const [{ status }] = await Promise.allSettled([result]);
    running.delete(result);
    if (mayWrite || status === "rejected") await check();
    if (reload === reloadBefore) return result;
    if (retries > 0) return attempt(work, mayWrite, retries - 1);
    throw diskError();
  }

  // Statements report a check that fails, since they make the same one.
  const checkQuietly = (): Promise<void> => check().catch(() => {});
  await check();
  const timer = setInterval(checkQuietly, CHECK_EVERY_MS).unref();

  return {
    protect(connection, { readsMaySpill } = { readsMaySpill: false }) {
      connections.push(connection);
      return {
        rows: (query) => attempt(() => connection.rows(query), readsMaySpill, READ_RETRIES),
        lines: (query) => attempt(() => connection.lines(query), readsMaySpill, READ_RETRIES),
        run: (query) => attempt(() => connection.run(query), true, 0),
        async insert(rows) {
          if (isPaused) await check();
          if (isPaused) throw diskError();
          return attempt(() => connection.insert(rows), true, 0);
        },
      };
    },
    close() {
      clearInterval(timer);
      return checkQuietly();
    },
  };
}
