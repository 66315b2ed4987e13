// What all projects' memories share: the limits on how much of the endpoints' states they keep.
import { LRUCache } from "lru-cache";
import type { Assessment, EndpointState } from "../../rules/index.ts";

export interface StoredEntry {
  /** Empty for an endpoint that had no state yet, and `undefined` where the state has to be read from the store. */
  packed: string | undefined;
  /** The packed changes since then. */
  changes: string[];
}

export interface CachedAssessment {
  assessment: Assessment;
  madeAt: number;
  /** The project's count of changes when it was made. */
  revision: number;
  reliesOnPeers: boolean;
  /** Time alone may change its verdict. */
  mayTurn: boolean;
}

export interface Unpacked {
  state: EndpointState;
  cached?: CachedAssessment;
}

export interface StateCaches {
  /** The states that were asked about last. An endpoint with no entry is kept under its memory's id and its name. */
  unpacked: LRUCache<StoredEntry | string, Unpacked>;
  /** Every state that is in memory. One that is pushed out is read again when its endpoint is asked about. */
  packed: LRUCache<StoredEntry, true>;
}

/** Each takes about 300 bytes. */
const MAX_UNPACKED_PAYMENTS = 100_000;
/** This is room for about a million and a half payments. */
const MAX_PACKED_BYTES = 192 * 2 ** 20;
/** What an entry takes beside its text, with a few changes. */
const ENTRY_BYTES = 1000;

export function createStateCaches(maxPackedBytes = MAX_PACKED_BYTES): StateCaches {
  const unpacked: StateCaches["unpacked"] = new LRUCache({
    maxSize: MAX_UNPACKED_PAYMENTS,
    // A state is measured only when it is unpacked, so this allows for its assessment and for new payments.
    sizeCalculation: ({ state }, key) => state.payments.length + 48 + (typeof key === "string" ? key.length >> 7 : 0),
  });
  const packed: StateCaches["packed"] = new LRUCache({
    maxSize: maxPackedBytes,
    sizeCalculation: (_kept, entry) => (entry.packed?.length ?? 0) + ENTRY_BYTES,
    dispose(_kept, entry, reason) {
      if (reason !== "evict") return;
      unpacked.delete(entry);
      Object.assign(entry, { packed: undefined, changes: [] });
    },
  });
  return { unpacked, packed };
}
