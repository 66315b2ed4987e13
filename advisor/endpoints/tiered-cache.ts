// An LRU cache that advice and the endpoint list share, in which the list can never evict what advice uses.
import { LRUCache } from "lru-cache";

/** Who an entry is kept for. Advice is on a payment's path, while a list may touch thousands of endpoints. */
export type Tier = "advice" | "list";

/** Each key is stored once, in one tier. Each tier has its own size limit and evicts only its own entries. */
export interface TieredCache<Value> {
  /** Looks in both tiers without counting as a use. */
  peek(key: string): Value | undefined;
  /** Looks in both tiers. Advice moves an entry that it finds in the list's tier to its own. */
  get(key: string, tier: Tier): Value | undefined;
  /** The list cannot replace an entry of the advice tier: that call does nothing. */
  set(key: string, value: Value, tier: Tier): void;
  delete(key: string): void;
  entries(): [string, Value][];
  isEmpty(): boolean;
}

interface TieredCacheOptions<Value> {
  /** The limit of each tier. */
  maxSize: number;
  sizeCalculation(value: Value, key: string): number;
  ttl?: number;
  /** Whether advice may take over an entry that the list loaded. If not, advice sees a miss and loads its own. */
  canPromote(value: Value): boolean;
}

export function createTieredCache<Value extends object>(options: TieredCacheOptions<Value>): TieredCache<Value> {
  const { canPromote, ...lruOptions } = options;
  const advice = new LRUCache<string, Value>(lruOptions);
  const list = new LRUCache<string, Value>(lruOptions);

  function promote(key: string): Value | undefined {
    const value = list.peek(key);
    if (!value || !canPromote(value)) return undefined;
    // The move must not extend the entry's life, and a TTL of zero would mean no expiry.
    const ttl = options.ttl && Math.max(1, Math.floor(list.getRemainingTTL(key)));
    list.delete(key);
    advice.set(key, value, { ttl });
    return value;
  }

  return {
    peek: (key) => advice.peek(key) ?? list.peek(key),
    get: (key, tier) => (tier === "advice" ? (advice.get(key) ?? promote(key)) : (advice.peek(key) ?? list.get(key))),
    set(key, value, tier) {
      if (tier === "advice") {
        list.delete(key);
        advice.set(key, value);
      } else if (!advice.has(key)) list.set(key, value);
    },
    delete(key) {
      advice.delete(key);
      list.delete(key);
    },
    entries: () => [...advice.entries(), ...list.entries()],
    isEmpty: () => advice.size + list.size === 0,
  };
}
