// The parts that keep several processes in step by Redis, or else their stand-ins for one process. An embedded store
// has one process, whatever queue stands before it, so these functions are given Redis only beside a ClickHouse server.
import {
  type Database,
  type Journal,
  type Leases,
  type Locks,
  localJournal,
  localLeases,
  localLocks,
  openJournalFile,
  type RedisServer,
  storageInClickHouse,
} from "../../store/index.ts";
import type { Settings } from "../settings.ts";
import { log } from "../terminal.ts";
import type { CloseOnExit } from "./cleanup.ts";

/** Redis's client is loaded only where it is used. */
export const loadRedisParts = () => import("../../store/coordination/redis.ts");

export async function connectRedis(
  { TOLLBOOK_REDIS_URL: url }: Settings,
  own: CloseOnExit,
): Promise<RedisServer | undefined> {
  return url === undefined ? undefined : own(await (await loadRedisParts()).openRedis(url, log));
}

export async function coordinationBy(redis: RedisServer | undefined): Promise<{ leases: Leases; locks: Locks }> {
  if (!redis) return { leases: localLeases(), locks: localLocks };
  const { redisLeases, redisLocks } = await loadRedisParts();
  return { leases: redisLeases(redis), locks: redisLocks(redis) };
}

export async function openJournal(
  settings: Settings,
  own: CloseOnExit,
  database: Database,
  redis?: RedisServer,
): Promise<Journal> {
  if (redis) return (await loadRedisParts()).redisJournal(redis);
  const storage = database.shared
    ? storageInClickHouse(database.advice)
    : await openJournalFile(settings.TOLLBOOK_DATA_DIR);
  return own(await localJournal(storage));
}
