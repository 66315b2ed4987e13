import { createHash, randomBytes } from "node:crypto";
import { callbackRef } from "../schemas/callback.ts";
import type { Database } from "../store/clickhouse.ts";
import type { Feed } from "../store/feed.ts";
import { readKeys, type StoredKey, writeKey } from "../store/keys.ts";
import { together } from "../store/together.ts";

export const OWNER = "owner";
/** Changes come by the feed; this only bounds the harm of a notice that was lost. */
const RELOAD_MS = 30_000;
/** Wrong keys must not become a stream of queries. */
const RELOAD_ON_MISS_MS = 1000;

export const hashOf = (key: string): string => createHash("sha256").update(key).digest("hex");
export const newKey = (): string => `tb_${randomBytes(24).toString("hex")}`;

export interface Keyring {
  /** From memory alone; `undefined` also for a key that `find` would load. */
  known(key: string): StoredKey | undefined;
  find(key: string): Promise<StoredKey | undefined>;
  /** The key that a callback URL refers to. Anyone may know a reference: it proves nothing. */
  findByRef(ref: string): Promise<StoredKey | undefined>;
}

/** Stores the owner's key. With none given and none stored it makes one, and returns it to be shown once. */
export async function ensureOwner(database: Database, feed: Feed, given?: string): Promise<string | undefined> {
  const stored = (await readKeys(database.query)).find(({ id }) => id === OWNER);
  if (stored && (given === undefined || stored.hash === hashOf(given))) return undefined;
  const key = given ?? newKey();
  const createdAt = Math.max(Date.now(), (stored?.createdAt ?? 0) + 1);
  const owner = { id: OWNER, hash: hashOf(key), project: "default", role: "admin", agentId: null, createdAt } as const;
  await writeKey(database.write, owner);
  await feed.publish({ type: "keys" });
  return given === undefined ? key : undefined;
}

/** Keeps every key's hash in memory, so that a request costs no query and a store that is down locks nobody out. */
export async function openKeyring(database: Database, feed: Feed): Promise<Keyring> {
  let byHash = new Map<string, StoredKey>();
  // Only keys that proved right are in here, which spares hashing them again.
  let byKey = new Map<string, StoredKey>();
  let byRef = new Map<string, StoredKey>();
  let triedAt = 0;

  const reload = together<void, void>(async () => {
    triedAt = Date.now();
    byHash = new Map((await readKeys(database.advice)).map((stored) => [stored.hash, stored]));
    byKey = new Map();
    byRef = new Map([...byHash].map(([hash, stored]) => [callbackRef(hashOf, hash), stored]));
  });
  const reloadIfAble = (): Promise<void> => {
    triedAt = Date.now();
    return reload().catch(() => {});
  };
  feed.subscribe(({ type }) => {
    if (type === "keys" || type === "reset") void reloadIfAble();
  });
  await reload();

  function known(key: string): StoredKey | undefined {
    if (Date.now() - triedAt > RELOAD_MS) void reloadIfAble();
    const stored = byKey.get(key) ?? byHash.get(hashOf(key));
    if (stored) byKey.set(key, stored);
    return stored;
  }

  return {
    known,
    async find(key) {
      if (!known(key) && Date.now() - triedAt > RELOAD_ON_MISS_MS) await reloadIfAble();
      return known(key);
    },
    async findByRef(ref) {
      if (!byRef.has(ref) && Date.now() - triedAt > RELOAD_ON_MISS_MS) await reloadIfAble();
      else if (Date.now() - triedAt > RELOAD_MS) void reloadIfAble();
      return byRef.get(ref);
    },
  };
}
