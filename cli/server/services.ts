// What a process runs on, by its settings: the store, and Redis if there is one.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createAssets } from "../../schemas/assets.ts";
import { messageOf, OperatorError } from "../../schemas/errors.ts";
import {
  type Database,
  type Journal,
  type Leases,
  type Locks,
  localFeed,
  localJournal,
  localLeases,
  localLocks,
  openEmbeddedDatabase,
  openJournalFile,
  openServerDatabase,
  type RedisServer,
  StoreError,
  storageInClickHouse,
} from "../../store/index.ts";
import type { WorkerDependencies } from "../../worker/index.ts";
import type { Settings } from "../settings.ts";
import { log } from "../terminal.ts";
import { type CheckOptions, prepareStore } from "./prepare-store.ts";

/** Has a part closed when the command ends, in the reverse order of their opening. */
export type CloseOnExit = <Part extends { close(): Promise<unknown> }>(part: Part) => Part;

export interface Services extends WorkerDependencies {
  redis: RedisServer | undefined;
  leases: Leases;
  locks: Locks;
  journal: Journal;
}

/** Runs a command, and closes all that it opened. */
export async function withCleanup(command: (own: CloseOnExit) => Promise<void>): Promise<void> {
  const parts: Parameters<CloseOnExit>[0][] = [];
  try {
    await command((part) => {
      parts.unshift(part);
      return part;
    });
  } catch (error) {
    throw error instanceof StoreError ? new OperatorError(messageOf(error)) : error;
  } finally {
    for (const part of parts) await part.close();
  }
}

/** For commands that work on existing data, where a mistyped path must not become a new, empty store. */
export function assertDataFolder({ TOLLBOOK_CLICKHOUSE_URL: storeUrl, TOLLBOOK_DATA_DIR: dataDir }: Settings): void {
  if (storeUrl !== undefined || existsSync(dataDir)) return;
  throw new OperatorError(`there is no data folder at ${resolve(dataDir)}; set TOLLBOOK_DATA_DIR`);
}

/** Connects, and makes sure that the store is whole and in this release's format. */
export async function openServices(
  settings: Settings,
  own: CloseOnExit,
  listens: boolean,
  check: CheckOptions = {},
): Promise<Services> {
  const services = await connectServices(settings, own, listens);
  await prepareStore(services, check);
  return services;
}

/** `listens`: whether this process needs to hear of what other processes change. */
export async function connectServices(settings: Settings, own: CloseOnExit, listens: boolean): Promise<Services> {
  const { TOLLBOOK_CLICKHOUSE_URL: storeUrl, TOLLBOOK_REDIS_URL: redisUrl } = settings;
  // Redis's client is loaded only where it is used.
  const shared = redisUrl === undefined ? undefined : await import("../../store/coordination/redis.ts");
  const redis = shared && own(await shared.openRedis(redisUrl as string, log));
  const database: Database = own(
    await (storeUrl === undefined
      ? openEmbeddedDatabase(settings.TOLLBOOK_DATA_DIR)
      : openServerDatabase(storeUrl, settings.TOLLBOOK_CLICKHOUSE_CLUSTER)),
  );
  const parts = { database, redis, assets: createAssets(settings.TOLLBOOK_ASSETS), log };
  // An embedded store has one process, whatever queue stands before it.
  if (!shared || !redis || storeUrl === undefined) {
    const storage =
      storeUrl === undefined ? await openJournalFile(settings.TOLLBOOK_DATA_DIR) : storageInClickHouse(database.advice);
    return {
      ...parts,
      journal: own(await localJournal(storage)),
      feed: localFeed(),
      leases: localLeases(),
      locks: localLocks,
    };
  }
  const feed = own(await shared.redisFeed(redis, listens));
  return {
    ...parts,
    feed,
    journal: shared.redisJournal(redis),
    leases: shared.redisLeases(redis),
    locks: shared.redisLocks(redis),
  };
}
