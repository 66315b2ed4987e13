import { createHash, randomBytes } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ulid } from "ulid";
import { createBatcher } from "../async/index.ts";
import { KEY_PREFIX } from "../schemas/access/key.ts";
import { callbackRef } from "../schemas/api/callback.ts";
import { type ChangeFeed, type Database, readKeys, type StoredKey, StoreError, writeKey } from "../store/index.ts";
import { createKeyUsage, type KeyUsage } from "./key-usage.ts";

export const OWNER = "owner";
/** Changes come by the feed; this only bounds the harm of a notice that was lost. */
const RELOAD_MS = 30_000;
const RETRY_MS = 1000;
/** Wrong keys must not become a stream of queries. */
const RELOAD_ON_MISS_MS = 100;
/** A store that has not answered by then counts as down. */
const TIMEOUT_MS = 3000;

export const hashOf = (key: string): string => createHash("sha256").update(key).digest("hex");
const newKey = (): string => KEY_PREFIX + randomBytes(24).toString("hex");

export interface Keyring {
  /** From memory alone; `undefined` also for a key that `find` would load. */
  known(key: string): StoredKey | undefined;
  /** `undefined` is final: where the store cannot say that a key is wrong, it rejects. */
  find(key: string): Promise<StoredKey | undefined>;
  /** The key that a callback URL refers to. Anyone may know a reference: it proves nothing. */
  findByRef(ref: string): Promise<StoredKey | undefined>;
  /** Every project's keys as the store has them now, oldest first. */
  all(): Promise<StoredKey[]>;
  lastUses: KeyUsage["read"];
  make(
    grant: Pick<StoredKey, "role" | "project" | "agentId" | "tags" | "name">,
  ): Promise<{ stored: StoredKey; key: string }>;
  revoke(stored: StoredKey): Promise<void>;
}

/** Stores the owner's key. With none given and none stored it makes one, and returns it to be shown once. */
export async function ensureOwner(database: Database, feed: ChangeFeed, given?: string): Promise<string | undefined> {
  const stored = (await readKeys(database.query)).find(({ id }) => id === OWNER);
  if (stored && (given === undefined || stored.hash === hashOf(given))) return undefined;
  const key = given ?? newKey();
  const createdAt = Math.max(Date.now(), (stored?.createdAt ?? 0) + 1);
  const owner = {
    id: OWNER,
    hash: hashOf(key),
    project: "default",
    role: "admin",
    agentId: null,
    tags: {},
    name: null,
    createdAt,
  } as const;
  await writeKey(database.write, owner);
  await feed.publish({ type: "keys" });
  return given === undefined ? key : undefined;
}

/** Keeps every key's hash in memory, so that a request costs no query and a store that is down locks nobody out. */
export async function openKeyring(database: Database, feed: ChangeFeed): Promise<Keyring> {
  let byHash = new Map<string, StoredKey>();
  // Only keys that proved right are in here, which spares hashing them again.
  let byKey = new Map<string, StoredKey>();
  let byRef = new Map<string, StoredKey>();
  let [announced, read, triedAt] = [0, 0, 0];
  let down = false;
  const usage = createKeyUsage(database);
  let nextLook: Promise<void> | undefined;

  function remember(keys: StoredKey[]): void {
    byHash = new Map(keys.map((stored) => [stored.hash, stored]));
    byKey = new Map();
    byRef = new Map(keys.map((stored) => [callbackRef(hashOf, stored.hash), stored]));
  }

  const load = createBatcher<void, void>(async () => {
    const reached = announced;
    remember(await readKeys(database.advice));
    [read, down] = [reached, false];
  });

  function reload(): Promise<void> {
    triedAt = Date.now();
    return new Promise((resolve, reject) => {
      const fail = (error: unknown): void => {
        down = true;
        reject(error);
      };
      const late = setTimeout(() => fail(new StoreError("the keys could not be read in time")), TIMEOUT_MS).unref();
      load()
        .then(resolve, fail)
        .finally(() => clearTimeout(late));
    });
  }

  /** The reload that follows the latest notice. */
  let catchingUp = Promise.resolve();
  feed.subscribe(({ type }) => {
    if (type !== "keys" && type !== "reset") return;
    announced++;
    // Someone has just written a key, so the store is worth waiting for again.
    if (type === "keys") down = false;
    catchingUp = reload().catch(() => {});
  });
  await load();
  triedAt = Date.now();

  /** Whether memory may answer. It also starts the reloads that are due. */
  function isCurrent(): boolean {
    if (Date.now() - triedAt > (down ? RETRY_MS : RELOAD_MS)) reload().catch(() => {});
    return read === announced || down;
  }

  function inMemory(key: string): StoredKey | undefined {
    const stored = byKey.get(key) ?? byHash.get(hashOf(key));
    if (!stored) return undefined;
    byKey.set(key, stored);
    usage.note(stored);
    return stored;
  }

  /** A miss waits for a read that starts after it, since the notice of a new key may be late or lost. */
  async function lookUp(look: () => StoredKey | undefined): Promise<StoredKey | undefined> {
    if (!isCurrent()) await catchingUp;
    const stored = look();
    if (stored) return stored;
    nextLook ??= sleep(Math.min(Math.max(triedAt + RELOAD_ON_MISS_MS - Date.now(), 0), RELOAD_ON_MISS_MS)).then(() => {
      nextLook = undefined;
      return reload();
    });
    await nextLook;
    return look();
  }

  async function write(stored: StoredKey, revoked: boolean): Promise<void> {
    try {
      await writeKey(database.write, stored, revoked);
      if (revoked) remember([...byHash.values()].filter(({ id }) => id !== stored.id));
    } finally {
      // A write whose answer was lost may have been stored all the same.
      await feed.publish({ type: "keys" });
    }
  }

  return {
    known: (key) => (isCurrent() ? inMemory(key) : undefined),
    find: (key) => lookUp(() => inMemory(key)),
    findByRef: (ref) => lookUp(() => byRef.get(ref)),
    all: () => readKeys(database.advice),
    lastUses: usage.read,
    async make(grant) {
      const key = newKey();
      const stored = {
        ...grant,
        id: `key_${ulid()}`,
        hash: hashOf(key),
        createdAt: Date.now(),
      };
      await write(stored, false);
      return { stored, key };
    },
    revoke: (stored) => write(stored, true),
  };
}
