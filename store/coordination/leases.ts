import { LRUCache } from "lru-cache";

/** Rights that only one holder has at a time, among all the collectors. */
export interface Leases {
  /** Takes the lease if it is free. True if `holder` has it now. With `renew`, one that it has already starts again. */
  take(name: string, holder: string, ms: number, options?: { renew: boolean }): Promise<boolean>;
  /** Whether `take` would succeed. */
  isOpenTo(name: string, holder?: string): Promise<boolean>;
}

export function localLeases(): Leases {
  const holders = new LRUCache<string, string>({ max: 100_000 });
  return {
    async take(name, holder, ms, options) {
      const renews = options?.renew && holders.get(name) === holder;
      if (renews || !holders.has(name)) holders.set(name, holder, { ttl: Math.ceil(ms) });
      return holders.get(name) === holder;
    },
    isOpenTo: async (name, holder) => (holders.get(name) ?? holder) === holder,
  };
}
