// What a process runs on, by its settings: the store, and Redis if there is one.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import {
  type Leases,
  type Locks,
  localFeed,
  type OwnedDatabase,
  openEmbeddedDatabase,
  openServerDatabase,
  type RedisServer,
} from "../../store/index.ts";
import type { WorkerDependencies } from "../../worker/index.ts";
import type { Settings } from "../settings.ts";
import { log } from "../terminal.ts";
import type { CloseOnExit } from "./cleanup.ts";
import { connectRedis, coordinationBy, loadRedisParts } from "./coordination.ts";
import { type CheckOptions, prepareStore } from "./prepare-store.ts";

export interface Services extends WorkerDependencies {
  redis: RedisServer | undefined;
  leases: Leases;
  locks: Locks;
  database: OwnedDatabase;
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
  const { TOLLBOOK_CLICKHOUSE_URL: storeUrl } = settings;
  const redis = await connectRedis(settings, own);
  const database = own(
    await (storeUrl === undefined
      ? openEmbeddedDatabase(settings.TOLLBOOK_DATA_DIR, settings.TOLLBOOK_QUERY_MIB)
      : openServerDatabase(storeUrl, settings.TOLLBOOK_CLICKHOUSE_CLUSTER, settings.TOLLBOOK_QUERY_MIB)),
  );
  const sharing = database.shared ? redis : undefined;
  const feed = sharing ? own(await (await loadRedisParts()).redisFeed(sharing, listens)) : localFeed<PaymentEntry>();
  return {
    ...(await coordinationBy(sharing)),
    database,
    redis,
    feed,
    assets: createAssets(settings.TOLLBOOK_ASSETS),
    log,
  };
}
