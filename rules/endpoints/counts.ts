import { type EndpointCounts, isInteraction, type Observation } from "../../schemas/endpoints/endpoint-record.ts";
import { outcomeAt } from "../../schemas/payments/payment-entry.ts";

export function emptyCounts(): EndpointCounts {
  return {
    outcomes: { delivered: 0, paid_not_delivered: 0, failed: 0, in_doubt: 0, declined: 0, pending: 0 },
    interactions: 0,
    charges: new Map(),
    refunds: new Map(),
    latencies: new Map(),
    failures: new Map(),
  };
}

export const copyCounts = ({
  outcomes,
  interactions,
  charges,
  refunds,
  latencies,
  failures,
}: EndpointCounts): EndpointCounts => ({
  interactions,
  outcomes: { ...outcomes },
  charges: new Map(charges),
  refunds: new Map(refunds),
  latencies: new Map(latencies),
  failures: new Map(failures),
});

/** Three significant digits, so that an endpoint's durations take a few thousand keys at most. */
export function roundLatency(ms: number): number {
  return Number.isInteger(ms) && ms < 1000 ? ms : Number(ms.toPrecision(3));
}

/**
 * Adds `by` payments like this one, or takes them back when `by` is negative. A pending payment turns `in_doubt` with
 * time, so take it back with the `now` that it was counted at.
 */
export function addToCounts(counts: EndpointCounts, payment: Observation, now: number, by: number): void {
  const outcome = outcomeAt(payment, now);
  counts.outcomes[outcome] += by;
  if (payment.charged === "yes" && payment.usd !== null) {
    shift(counts.charges, payment.usd, by);
    if (payment.refundedUsd !== "0") shift(counts.refunds, payment.refundedUsd, by);
  }
  if (!isInteraction(payment, now)) return;
  counts.interactions += by;
  if (payment.durationMs !== null) shift(counts.latencies, roundLatency(payment.durationMs), by);
  if (outcome !== "delivered") {
    shift(counts.failures, `${payment.fault ?? "unknown"} ${payment.reason ?? "unknown"}`, by);
  }
}

function shift<Key>(counts: Map<Key, number>, key: Key, by: number): void {
  const total = (counts.get(key) ?? 0) + by;
  if (total === 0) counts.delete(key);
  else counts.set(key, total);
}

/** The key at a position (from 1) among counted keys, in the order given; `null` past the end. */
export function keyAtRank<Key>(counts: readonly (readonly [Key, number])[], rank: number): Key | null {
  let passed = 0;
  for (const [key, times] of counts) {
    passed += times;
    if (passed >= rank) return key;
  }
  return null;
}

export function totalCount(counts: Map<unknown, number>): number {
  let size = 0;
  for (const times of counts.values()) size += times;
  return size;
}
