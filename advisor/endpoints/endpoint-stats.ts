// One endpoint's counts and newest payments: read from the store once, then kept current payment by payment.
import { addToCounts, emptyCounts } from "../../rules/index.ts";
import type { EndpointCounts, EndpointRecord } from "../../schemas/endpoint-record.ts";
import { isInteraction } from "../../schemas/endpoint-record.ts";
import type { ListingSummary } from "../../schemas/listing.ts";
import type { PaymentEntry } from "../../schemas/payment-entry.ts";
import type { EndpointRows, EndpointTotals, StoredObservation } from "../../store/index.ts";

/**
 * The size of each window of recent payments. Live and test money each have an informative and an uninformative one.
 */
export const RECENT_PAYMENTS = 128;

/** `countedAt` is the time at which the payment was counted. Removing it must use the same time to undo that count. */
type RecentPayment = StoredObservation & { countedAt: number };

/** The statistics of either live or test payments. */
interface NetworkStats extends EndpointTotals {
  /** Interactions and pending payments, oldest first. */
  informative: RecentPayment[];
  /** All other payments, which are kept only so that a repeat or a revision of one can be recognised. */
  uninformative: RecentPayment[];
}

export interface EndpointStats {
  live: NetworkStats;
  test: NetworkStats;
  listed: ListingSummary | undefined;
  byId: Map<string, RecentPayment>;
  /** Every payment that started later than this is in `byId`. */
  completeAfter: number;
  /** A payment beyond the window has changed, so the counts are off until the store is read again. */
  stale: boolean;
}

const emptyGroup = (counted?: EndpointTotals): NetworkStats => ({
  ...(counted ?? { counts: emptyCounts(), capability: null, lastSeenAt: null }),
  informative: [],
  uninformative: [],
});

const groupOf = (stats: EndpointStats, { testnet }: Pick<StoredObservation, "testnet">): NetworkStats =>
  testnet ? stats.test : stats.live;

function windowOf(stats: EndpointStats, recent: RecentPayment): RecentPayment[] {
  const group = groupOf(stats, recent);
  return recent.outcome === "pending" || isInteraction(recent, recent.countedAt)
    ? group.informative
    : group.uninformative;
}

function addToWindow(stats: EndpointStats, recent: RecentPayment): void {
  const window = windowOf(stats, recent);
  const before = window.findLastIndex(
    ({ startedAt, id }) => startedAt < recent.startedAt || (startedAt === recent.startedAt && id < recent.id),
  );
  window.splice(before + 1, 0, recent);
  stats.byId.set(recent.id, recent);
  const oldest = window.length > RECENT_PAYMENTS ? window.shift() : undefined;
  if (!oldest) return;
  stats.byId.delete(oldest.id);
  stats.completeAfter = Math.max(stats.completeAfter, oldest.startedAt);
}

/** `rows` must hold one payment more than the window of each kind, where there are that many. */
export function statsFromRows(rows: EndpointRows, now: number): EndpointStats {
  const live = emptyGroup(rows.live);
  const test = emptyGroup(rows.test);
  const stats = { live, test, listed: rows.listed, byId: new Map(), completeAfter: 0, stale: false };
  for (const seen of rows.seen.sort((a, b) => a.startedAt - b.startedAt))
    addToWindow(stats, toRecentPayment(seen, seen.version, now));
  return stats;
}

function removePayment(stats: EndpointStats, recent: RecentPayment): void {
  const window = windowOf(stats, recent);
  window.splice(window.indexOf(recent), 1);
  stats.byId.delete(recent.id);
  addToCounts(groupOf(stats, recent).counts, recent, recent.countedAt, -1);
}

/** Copies member by member, because this runs for every payment and a spread is several times slower. */
function toRecentPayment(
  payment: Omit<StoredObservation, "version">,
  version: number,
  countedAt: number,
): RecentPayment {
  const { id, testnet, startedAt, sentAt, outcome, charged, fault, reason, agentId, capability } = payment;
  const { network, payTo, usd, askedUsd, durationMs } = payment;
  return {
    id,
    version,
    countedAt,
    testnet,
    startedAt,
    sentAt,
    outcome,
    charged,
    fault,
    reason,
    agentId,
    capability,
    network,
    payTo,
    usd,
    askedUsd,
    durationMs,
  };
}

/** Applies a new version of a payment. `seen` is `null` if the payment was removed from this endpoint on some day. */
export function applyRevision(
  stats: EndpointStats,
  id: string,
  version: number,
  seen: Omit<StoredObservation, "version"> | null,
  now: number,
): void {
  const known = stats.byId.get(id);
  if (known && known.version >= version) return;
  if (known) removePayment(stats, known);
  if (!seen) {
    stats.stale = true;
    return;
  }
  const group = groupOf(stats, seen);
  // An earlier version of a payment that is older than the windows may already be in the counts.
  if (known || seen.startedAt > stats.completeAfter) addToCounts(group.counts, seen, now, 1);
  else stats.stale = true;
  addToWindow(stats, toRecentPayment(seen, version, now));
  const newest = seen.startedAt >= (group.lastSeenAt ?? 0);
  if (seen.capability !== null && (newest || group.capability === null)) group.capability = seen.capability;
  if (newest) group.lastSeenAt = seen.startedAt;
}

const copyCounts = ({ outcomes, interactions, charges, latencies, failures }: EndpointCounts): EndpointCounts => ({
  interactions,
  outcomes: { ...outcomes },
  charges: new Map(charges),
  latencies: new Map(latencies),
  failures: new Map(failures),
});

/** Returns the statistics as they will be once these payments, which their buyer reported, have been stored. */
export function withUnstoredPayments(stats: EndpointStats, unstored: PaymentEntry[], now: number): EndpointStats {
  if (unstored.length === 0) return stats;
  const changed = unstored.filter(({ id, outcome, startedAt }) => {
    const known = stats.byId.get(id)?.outcome;
    if (known === undefined) return startedAt > stats.completeAfter;
    return known === "pending" || (known === "delivered" && outcome !== "delivered");
  });
  if (changed.length === 0) return stats;
  const copyGroup = (group: NetworkStats): NetworkStats => ({
    ...group,
    counts: copyCounts(group.counts),
    informative: [...group.informative],
    uninformative: [...group.uninformative],
  });
  const copy = { ...stats, live: copyGroup(stats.live), test: copyGroup(stats.test), byId: new Map(stats.byId) };
  for (const entry of changed) applyRevision(copy, entry.id, Infinity, entry, now);
  return copy;
}

/** Describes an endpoint by its live payments. Without a live interaction it uses test payments, then the listing. */
export function recordOf(endpoint: string, { live, test, listed }: EndpointStats): EndpointRecord {
  const testnet =
    live.counts.interactions === 0 &&
    (test.counts.interactions > 0 ||
      (live.lastSeenAt === null && (test.lastSeenAt !== null || listed?.testnet === true)));
  const { counts, informative, lastSeenAt } = testnet ? test : live;
  const capability = live.capability ?? test.capability ?? listed?.capability ?? null;
  // A face value in test money must not pass for a live price.
  const listedUsd = listed && (testnet || !listed.testnet) ? listed.listedUsd : null;
  return { endpoint, testnet, capability, counts, recent: informative, lastSeenAt, listedUsd, neighbours: [] };
}

/** Estimates how many small objects the statistics hold, for the cache's size limit. */
export function cacheSizeOf({ live, test, byId }: EndpointStats): number {
  const counts = [live, test].map(({ counts }) => counts.charges.size + counts.latencies.size + counts.failures.size);
  return byId.size + Math.ceil(((counts[0] ?? 0) + (counts[1] ?? 0)) / 8);
}
