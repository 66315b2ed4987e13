// Reads stored events for the fold, from memory where it can. A batch never changes, so a cached copy is always exact.
import { LRUCache } from "lru-cache";
import {
  type Batch,
  type BatchesByRef,
  batchesWithinKeyLimits,
  type Connection,
  KEY_LIMITS,
  type PackedEvents,
  packedSizeOf,
  packedTextLength,
  readEventsByKey,
  readKeySizes,
  readTraceMembers,
  type TraceMember,
} from "../../store/index.ts";

/** The latest batches are kept up to this much text, which is about 30,000 events. */
const RECENT_CHARS = 8 * 2 ** 20;
/** A key with more packs than this is cached whole, so that one more event costs no reading of the earlier ones. */
const LARGE_KEY_PACKS = 8;
const LARGE_KEYS_CHARS = 2 * KEY_LIMITS.bytes;
/** What an entry of the cache costs beside its text. */
const BATCH_OVERHEAD_CHARS = 100;
/** One read takes at most this much from the store, the smallest keys first, which bounds a fold's memory. */
const MAX_READ_BYTES = 8 * KEY_LIMITS.bytes;

/** One key's packs, by batch. */
export type PackedEventsOfKey = Map<bigint, PackedEvents[]>;

export interface EventCache {
  /** Adds the batches that are about to be folded, and makes room by forgetting older ones. */
  add(batches: Batch[]): void;
  /** The packs of each key within the limits, oldest batch first. `null` where there was too much to read. */
  readKeys(keys: BatchesByRef): Promise<Map<number, PackedEventsOfKey | null>>;
  /** The payments that have events in these traces and batches. */
  readMembers(traces: BatchesByRef): Promise<TraceMember[]>;
  /** Whether a key is known to have reached its limits before this batch. */
  isBeyondLimits(ref: number, batch: bigint): boolean;
}

interface RecentBatch {
  packs: PackedEvents[];
  byKey?: Map<number, PackedEvents[]>;
}

function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key);
  if (list) list.push(value);
  else lists.set(key, [value]);
}

function packsOfKey(batch: RecentBatch, ref: number): PackedEvents[] {
  if (!batch.byKey) {
    batch.byKey = new Map();
    for (const pack of batch.packs) addTo(batch.byKey, pack.keyRef, pack);
  }
  return batch.byKey.get(ref) ?? [];
}

/** `onFull` hears of a key that has reached its limits, with its first pack. */
export function createEventCache(connection: Connection, onFull: (pack: PackedEvents) => void): EventCache {
  const recent = new Map<bigint, RecentBatch>();
  let recentChars = 0;
  const largeKeys = new LRUCache<number, PackedEventsOfKey>({ maxSize: LARGE_KEYS_CHARS });
  /** The last batch that counts, for each key that has reached its limits. */
  const fullKeys = new LRUCache<number, bigint>({ max: 10_000 });

  /** What memory holds of each key, and the batches that it lacks. */
  function lookUp(keys: BatchesByRef): { found: Map<number, PackedEventsOfKey>; missing: BatchesByRef } {
    const found = new Map<number, PackedEventsOfKey>();
    const missing: BatchesByRef = new Map();
    for (const [ref, batches] of keys) {
      const packs: PackedEventsOfKey = new Map(largeKeys.get(ref));
      const lastCounted = fullKeys.get(ref);
      for (const id of batches) {
        if (packs.has(id) || (lastCounted !== undefined && id > lastCounted)) continue;
        const batch = recent.get(id);
        if (batch) packs.set(id, packsOfKey(batch, ref));
        else addTo(missing, ref, id);
      }
      found.set(ref, packs);
    }
    return { found, missing };
  }

  /** Reads the missing batches into `found`, as far as the limits allow. Returns the keys that were left unread. */
  async function readMissing(
    keys: BatchesByRef,
    found: Map<number, PackedEventsOfKey>,
    missing: BatchesByRef,
  ): Promise<Set<number>> {
    const sizes = await readKeySizes(connection, missing);
    const reads = [...missing.keys()].map((ref) => {
      const known = found.get(ref) as PackedEventsOfKey;
      const stored = sizes.get(ref);
      const counted = batchesWithinKeyLimits(
        keys.get(ref) ?? [],
        (id) => stored?.get(id) ?? packedSizeOf(known.get(id) ?? []),
      );
      const batches = counted.batches.filter((id) => !known.has(id));
      return { ref, batches, bytes: batches.reduce((sum, id) => sum + (stored?.get(id)?.bytes ?? 0), 0) };
    });

    const wanted: BatchesByRef = new Map();
    const unread = new Set<number>();
    let total = 0;
    for (const { ref, batches, bytes } of reads.sort((a, b) => a.bytes - b.bytes)) {
      total += bytes;
      if (total > MAX_READ_BYTES) {
        unread.add(ref);
        continue;
      }
      for (const id of batches) found.get(ref)?.set(id, []);
      const withEvents = batches.filter((id) => sizes.get(ref)?.has(id));
      if (withEvents.length > 0) wanted.set(ref, withEvents);
    }
    for (const { id, packs } of await readEventsByKey(connection, wanted)) {
      for (const pack of packs) found.get(pack.keyRef)?.get(id)?.push(pack);
    }
    return unread;
  }

  /** Puts a key's batches in order, cuts them to the limits, and caches them if they are many. */
  function finish(ref: number, linked: bigint[], found: PackedEventsOfKey): PackedEventsOfKey {
    const { batches, isFull } = batchesWithinKeyLimits(linked, (id) => packedSizeOf(found.get(id) ?? []));
    const counted: PackedEventsOfKey = new Map(batches.map((id) => [id, found.get(id) ?? []]));
    const packs = [...counted.values()].flat();
    if (Math.max(packs.length, batches.length) > LARGE_KEY_PACKS) {
      largeKeys.set(ref, counted, { size: packedTextLength(packs) + batches.length * BATCH_OVERHEAD_CHARS });
    }
    if (isFull && !fullKeys.has(ref) && packs[0]) onFull(packs[0]);
    if (isFull) fullKeys.set(ref, batches.at(-1));
    return counted;
  }

  return {
    add(batches) {
      for (const [id, { packs }] of recent) {
        if (recentChars <= RECENT_CHARS) break;
        recent.delete(id);
        recentChars -= packedTextLength(packs);
      }
      for (const { id, packs } of batches) {
        if (recent.has(id)) continue;
        recent.set(id, { packs });
        recentChars += packedTextLength(packs);
      }
    },

    async readKeys(keys) {
      const { found, missing } = lookUp(keys);
      const unread = await readMissing(keys, found, missing);
      const result = new Map<number, PackedEventsOfKey | null>();
      for (const [ref, packs] of found) {
        result.set(ref, unread.has(ref) ? null : finish(ref, keys.get(ref) ?? [], packs));
      }
      return result;
    },

    async readMembers(traces) {
      const inMemory = new Map<bigint, PackedEvents[]>();
      const missing: BatchesByRef = new Map();
      for (const [ref, batches] of traces) {
        for (const id of batches) {
          const batch = recent.get(id);
          if (batch) inMemory.set(id, batch.packs);
          else addTo(missing, ref, id);
        }
      }
      const members = await readTraceMembers(connection, missing);
      for (const [batch, packs] of inMemory) {
        for (const { keyRef, traceRef } of packs) {
          if (keyRef !== traceRef && traces.has(traceRef)) members.push({ batch, traceRef, keyRef });
        }
      }
      return members;
    },

    isBeyondLimits: (ref, batch) => fullKeys.size > 0 && batch > (fullKeys.peek(ref) ?? batch),
  };
}
