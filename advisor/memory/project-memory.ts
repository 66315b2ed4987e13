// All that advice knows about one project, in memory. A state stays packed until its endpoint is asked about.
import { LRUCache } from "lru-cache";
import {
  type Assessment,
  applyChange,
  assessEndpoint,
  type Digest,
  digestOf,
  digestWith,
  type EndpointState,
  emptyState,
  packChange,
  packState,
  type RouteTemplate,
  recordOf,
  type StateChange,
  type Surroundings,
  type Thresholds,
  unpackChange,
  unpackState,
  withUnstoredPayments,
} from "../../rules/index.ts";
import { spellingsOf } from "../../schemas/endpoint.ts";
import type { EndpointRecord, Observation } from "../../schemas/endpoint-record.ts";
import { SECOND } from "../../schemas/time-units.ts";
import { createListingIndex, type ListingIndex } from "./listing-index.ts";
import { createPeerIndex, type PeerIndex } from "./peer-index.ts";

interface StoredEntry {
  /** Empty for an endpoint that had no state yet. */
  packed: string;
  /** The changes since then, each packed by itself. */
  changes: string[];
}

interface Unpacked {
  state: EndpointState;
  cached?: { assessment: Assessment; madeAt: number; expiresAt: number };
}

export interface MemoryOptions {
  thresholds: Thresholds;
  routeTemplates: readonly RouteTemplate[];
}

/** The states that were used last, which all projects' memories share. */
export type UnpackedCache = LRUCache<StoredEntry, Unpacked>;

/** Each takes about 300 bytes. */
const MAX_UNPACKED_PAYMENTS = 100_000;

export const createUnpackedCache = (): UnpackedCache =>
  new LRUCache({
    maxSize: MAX_UNPACKED_PAYMENTS,
    // A state is measured only when it is unpacked, so this allows for its assessment and for new payments.
    sizeCalculation: ({ state }) => state.payments.length + 48,
  });

export interface ProjectMemory {
  peers: PeerIndex;
  listings: ListingIndex;
  /** The known endpoint that a name without a scheme stands for. */
  resolve(endpoint: string): string;
  /** Replaces an endpoint's state with a packed one. */
  load(endpoint: string, digest: Digest | null, packed: string): void;
  apply(endpoint: string, change: StateChange, now: number): void;
  stateOf(endpoint: string, now: number): EndpointState;
  /**
   * `unstored` are payments that may not have reached the books yet. An assessment that is younger than
   * `acceptedAgeMs` is reused even if it has expired, unless the endpoint's own record has changed.
   */
  assess(endpoint: string, now: number, unstored?: Observation[], acceptedAgeMs?: number): Assessment;
  /** Like `assess`, for reading many endpoints without pushing out the ones that advice uses. */
  assessInPassing(endpoint: string, now: number): Assessment;
}

/** A score depends on the clock and on other endpoints. A long record of deliveries hardly does. */
function cacheLifetimeOf({ recent }: EndpointRecord): number {
  const latest = recent.slice(-8);
  return latest.length === 8 && latest.every(({ outcome }) => outcome === "delivered") ? 10 * SECOND : 250;
}

/** A state that cannot be read is stale, so it is computed again from the payments. */
function unpackOrForget(packed: string, now: number): EndpointState {
  try {
    return unpackState(packed);
  } catch {
    return { ...emptyState(now), stale: true };
  }
}

export function createProjectMemory(
  { thresholds, routeTemplates }: MemoryOptions,
  unpacked: UnpackedCache,
  sharedFor: (endpoint: string) => Surroundings["shared"],
): ProjectMemory {
  const entries = new Map<string, StoredEntry>();
  const peers = createPeerIndex(routeTemplates);
  const listings = createListingIndex();

  function unpack(entry: StoredEntry | undefined, now: number): Unpacked {
    const known = entry && unpacked.peek(entry);
    if (known) return known;
    const state = entry?.packed ? unpackOrForget(entry.packed, now) : emptyState(now);
    for (const change of entry?.changes ?? []) applyChange(state, unpackChange(change), now);
    return { state };
  }

  function use(endpoint: string, now: number): Unpacked {
    const entry = entries.get(endpoint);
    const known = entry && unpacked.get(entry);
    if (known) return known;
    const fresh = unpack(entry, now);
    if (entry) unpacked.set(entry, fresh);
    return fresh;
  }

  function assessRecord(record: EndpointRecord, now: number): Assessment {
    const { endpoint } = record;
    const surroundingsOf = (payTo: string | null): Surroundings => ({
      ...peers.surroundingsOf(endpoint, payTo),
      shared: sharedFor(endpoint),
    });
    return assessEndpoint(record, surroundingsOf, now, thresholds);
  }

  const recordFrom = (endpoint: string, state: EndpointState, now: number): EndpointRecord =>
    recordOf(endpoint, state, now, listings.get(endpoint));

  return {
    peers,
    listings,
    resolve: (endpoint) =>
      spellingsOf(endpoint).find((spelling) => entries.has(spelling) || listings.get(spelling)) ?? endpoint,
    stateOf: (endpoint, now) => use(endpoint, now).state,
    assessInPassing: (endpoint, now) =>
      assessRecord(recordFrom(endpoint, unpack(entries.get(endpoint), now).state, now), now),

    load(endpoint, digest, packed) {
      const replaced = entries.get(endpoint);
      if (replaced) unpacked.delete(replaced);
      entries.set(endpoint, { packed, changes: [] });
      peers.update(endpoint, digest);
    },

    apply(endpoint, change, now) {
      const entry = entries.get(endpoint) ?? { packed: "", changes: [] };
      entries.set(endpoint, entry);
      entry.changes.push(packChange(change));
      const inUse = unpacked.peek(entry);
      if (inUse) {
        applyChange(inUse.state, change, now);
        inUse.cached = undefined;
      }
      const digest = peers.digestOf(endpoint);
      const { id, payment } = change;
      const revisesDigest = !payment || id === digest?.first.id || id === digest?.last.id;
      const next = revisesDigest ? digestOf(unpack(entry, now).state, now) : digestWith(digest, payment, now);
      if (next !== digest) peers.update(endpoint, next);
      // Packing costs as much as the state is long, so a longer one is packed less often.
      if (entry.changes.length <= 4 + entry.packed.length / 500) return;
      entry.packed = packState(unpack(entry, now).state);
      entry.changes = [];
    },

    assess(endpoint, now, unstored = [], acceptedAgeMs = 0) {
      const inUse = use(endpoint, now);
      const { cached } = inUse;
      const state = withUnstoredPayments(inUse.state, unstored);
      const isFresh = cached && cached.madeAt <= now && now < Math.max(cached.expiresAt, cached.madeAt + acceptedAgeMs);
      if (state === inUse.state && isFresh) return cached.assessment;
      const record = recordFrom(endpoint, state, now);
      const assessment = assessRecord(record, now);
      if (state === inUse.state) inUse.cached = { assessment, madeAt: now, expiresAt: now + cacheLifetimeOf(record) };
      return assessment;
    },
  };
}
