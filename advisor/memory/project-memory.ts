// All that advice knows about one project, in memory. A state stays packed until its endpoint is asked about.
import { randomUUID } from "node:crypto";
import {
  type Assessment,
  applyChange,
  assessEndpoint,
  type Digest,
  digestOf,
  digestWith,
  type EndpointState,
  emptyState,
  type RouteTemplate,
  recordOf,
  type StateChange,
  type Surroundings,
  type Thresholds,
  withUnstoredPayments,
} from "../../rules/index.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import { spellingsOf } from "../../schemas/endpoints/endpoint.ts";
import type { EndpointRecord, Observation } from "../../schemas/endpoints/endpoint-record.ts";
import { createListingIndex, type ListingIndex } from "./listing-index.ts";
import { appendChange, packState, unpackChanges, unpackState } from "./packed-state.ts";
import { createPeerIndex, type PeerIndex } from "./peer-index.ts";
import type { CachedAssessment, StateCaches, StoredEntry, Unpacked } from "./state-caches.ts";

export interface MemoryOptions {
  thresholds: Thresholds;
  routeTemplates: readonly RouteTemplate[];
}

export interface ProjectMemory {
  peers: PeerIndex;
  listings: ListingIndex;
  /** The known endpoint that a name without a scheme stands for. */
  resolve(endpoint: string): string;
  /** Replaces an endpoint's state with a packed one. */
  load(endpoint: string, digest: Digest | null, packed: string): void;
  /** Notes an endpoint whose state is still in the store. */
  expect(endpoint: string): void;
  /** Whether its state is in memory, or it is known to have none. Only then may it be assessed. */
  isWhole(endpoint: string): boolean;
  /** Ends every assessment, as when listings or imported histories have changed. */
  forgetAssessments(): void;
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

/** The clock moves a score only slowly, but brings probes and ends pending payments at exact times. */
const LIFETIME_MS = { timed: 250, untimed: 10 * SECOND };
/** After this many deliveries in a row, other endpoints hardly matter. */
const LONG_RUN = 8;

function reliesOn({ recent }: EndpointRecord): Pick<CachedAssessment, "reliesOnPeers" | "mayTurn"> {
  const isDelivered = ({ outcome }: Observation): boolean => outcome === "delivered";
  const latest = recent.slice(-LONG_RUN);
  if (latest.length === LONG_RUN && latest.every(isDelivered)) return { reliesOnPeers: false, mayTurn: false };
  // One failure denies nothing.
  const others = recent.filter((payment) => !isDelivered(payment));
  return { reliesOnPeers: true, mayTurn: others.length > 1 || others[0]?.outcome === "pending" };
}

function isCurrent(cached: CachedAssessment, revision: number, now: number, acceptedAgeMs: number): boolean {
  const isTimed =
    cached.mayTurn || cached.assessment.hasDenied() || (cached.reliesOnPeers && cached.revision !== revision);
  return (
    cached.madeAt <= now && now < cached.madeAt + Math.max(LIFETIME_MS[isTimed ? "timed" : "untimed"], acceptedAgeMs)
  );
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
  { unpacked, packed }: StateCaches,
  sharedFor: (endpoint: string) => Surroundings["shared"],
): ProjectMemory {
  const entries = new Map<string, StoredEntry>();
  const peers = createPeerIndex(routeTemplates);
  const listings = createListingIndex();
  const memoryId = randomUUID();
  let revision = 0;
  let firstValidRevision = 0;

  function keep(entry: StoredEntry, text: string): void {
    Object.assign(entry, { packed: text, changes: [] });
    // The cache measures an entry only when it is new to it.
    packed.delete(entry);
    packed.set(entry, true);
  }

  function replace(endpoint: string, entry: StoredEntry): StoredEntry {
    const replaced = entries.get(endpoint);
    if (replaced) for (const cache of [unpacked, packed]) cache.delete(replaced);
    entries.set(endpoint, entry);
    return entry;
  }

  function unpack(entry: StoredEntry | undefined, now: number): Unpacked {
    const known = entry && unpacked.peek(entry);
    if (known) return known;
    if (entry && entry.packed === undefined) throw new Error("an endpoint's state was used before it was read");
    const state = entry?.packed ? unpackOrForget(entry.packed, now) : emptyState(now);
    for (const change of unpackChanges(entry?.changes ?? [])) applyChange(state, change, now);
    return { state };
  }

  function use(endpoint: string, now: number): Unpacked {
    const entry = entries.get(endpoint);
    if (entry) packed.get(entry);
    const key = entry ?? `${memoryId} ${endpoint}`;
    const known = unpacked.get(key);
    if (known) return known;
    const fresh = unpack(entry, now);
    unpacked.set(key, fresh);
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

    expect: (endpoint) => void replace(endpoint, { packed: undefined, changes: [] }),
    isWhole: (endpoint) => !entries.has(endpoint) || entries.get(endpoint)?.packed !== undefined,
    forgetAssessments() {
      firstValidRevision = ++revision;
    },

    load(endpoint, digest, text) {
      keep(replace(endpoint, { packed: text, changes: [] }), text);
      peers.update(endpoint, digest);
      revision++;
    },

    apply(endpoint, change, now) {
      revision++;
      const entry = entries.get(endpoint) ?? replace(endpoint, { packed: "", changes: [] });
      if (entry.packed === undefined) {
        // The store has the change, and the state is read from there before it is used.
        const digest = peers.digestOf(endpoint);
        if (digest && change.payment) peers.update(endpoint, digestWith(digest, change.payment, now));
        return;
      }
      if (!packed.get(entry)) packed.set(entry, true);
      appendChange(entry.changes, change);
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
      if (entry.changes.length <= 4 + entry.packed.length / 200) return;
      keep(entry, packState(unpack(entry, now).state));
    },

    assess(endpoint, now, unstored = [], acceptedAgeMs = 0) {
      const inUse = use(endpoint, now);
      // An endpoint with no record is judged by others alone, so it must see their changes at once.
      const validFrom = entries.has(endpoint) || acceptedAgeMs > 0 ? firstValidRevision : revision;
      const cached = inUse.cached && inUse.cached.revision >= validFrom ? inUse.cached : undefined;
      const state = withUnstoredPayments(inUse.state, unstored);
      if (state === inUse.state && cached && isCurrent(cached, revision, now, acceptedAgeMs)) return cached.assessment;
      const record = recordFrom(endpoint, state, now);
      const assessment = assessRecord(record, now);
      if (state === inUse.state) inUse.cached = { assessment, madeAt: now, revision, ...reliesOn(record) };
      return assessment;
    },
  };
}
