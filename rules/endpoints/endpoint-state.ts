// One endpoint's latest payments, and counts of the earlier ones. It is read from the store once, and then kept
// current payment by payment.

import type { LiveAndTest } from "../../schemas/budgets/ledger.ts";
import {
  CLOCK_STEP_MS,
  type EndpointCounts,
  type EndpointRecord,
  type EndpointRows,
  isInteraction,
  isUnreachableReport,
  KEPT_PAYMENTS,
  type Observation,
  WINDOW_MS,
} from "../../schemas/endpoints/endpoint-record.ts";
import type { ListingSummary } from "../../schemas/endpoints/listing.ts";
import { outcomeAt } from "../../schemas/payments/payment-entry.ts";
import { addToCounts, copyCounts, emptyCounts } from "./counts.ts";
import { outageOf, reportsSinceChallenge } from "./outage.ts";

export interface EndpointState {
  /** Oldest first. */
  payments: Observation[];
  /** Counts of the last 30 days' payments that are no longer in `payments`, as of `countedAt`. */
  earlier: LiveAndTest<EndpointCounts> | null;
  countedAt: number;
  /** Every payment that started later than this is in `payments`. */
  completeAfter: number;
  /** The latest one that was named, for when `payments` name none. */
  capability: string | null;
  /** When it was unreachable. Only the times after its last challenge matter. */
  unreachableAt: number[];
  /** A change could not be followed exactly, so the store should be read again. */
  stale: boolean;
}

/** A new version of a payment. `payment` is `null` if it has left this endpoint or no longer counts. */
export interface StateChange {
  id: string;
  version: number;
  payment: Observation | null;
}

export const emptyState = (now: number): EndpointState => ({
  payments: [],
  earlier: null,
  countedAt: now,
  completeAfter: 0,
  capability: null,
  unreachableAt: [],
  stale: false,
});

const moneyOf = ({ testnet }: Observation): keyof LiveAndTest<unknown> => (testnet ? "test" : "live");
const isInWindow = ({ startedAt }: Observation, now: number): boolean => startedAt >= now - WINDOW_MS;
const isInformative = ({ outcome, fault }: Observation): boolean =>
  outcome !== "declined" && !(outcome === "failed" && fault === "payer");
const byStart = (a: Observation, b: Observation): number => a.startedAt - b.startedAt || (a.id < b.id ? -1 : 1);

/** Each kind of call is kept apart, so that a busy one does not push out what is known of a rare one. */
const isSameKind = (a: Observation, b: Observation): boolean =>
  a.testnet === b.testnet &&
  a.method === b.method &&
  a.operation === b.operation &&
  isInformative(a) === isInformative(b);

function addPayment(state: EndpointState, payment: Observation, now: number): void {
  const { payments } = state;
  payments.splice(payments.findLastIndex((other) => byStart(other, payment) < 0) + 1, 0, payment);
  if (payments.length <= KEPT_PAYMENTS.ofOneKind) return;
  const sameKind = payments.filter((other) => isSameKind(other, payment));
  const isKindFull = sameKind.length > KEPT_PAYMENTS.ofOneKind;
  if (!isKindFull && payments.length <= KEPT_PAYMENTS.inAll) return;
  const oldest = (isKindFull ? sameKind : payments)[0] as Observation;
  payments.splice(payments.indexOf(oldest), 1);
  state.completeAfter = Math.max(state.completeAfter, oldest.startedAt);
  state.capability = oldest.capability ?? state.capability;
  if (!isInWindow(oldest, now)) return;
  state.earlier ??= { live: emptyCounts(), test: emptyCounts() };
  addToCounts(state.earlier[moneyOf(oldest)], oldest, now, 1);
  // Its revision is likely to come, and could not be taken out of the counts.
  state.stale ||= outcomeAt(oldest, now) === "pending";
}

export function stateFromRows(
  { live = emptyCounts(), test = emptyCounts(), latest, unreachableAt = [] }: EndpointRows,
  now: number,
): EndpointState {
  const state = emptyState(now);
  const earlier = { live, test };
  const counted = latest.filter((payment) => isInWindow(payment, now));
  const all = [live, test].flatMap(({ outcomes }) => Object.values(outcomes)).reduce((sum, count) => sum + count);
  if (all > counted.length) {
    for (const payment of counted) addToCounts(earlier[moneyOf(payment)], payment, now, -1);
    state.earlier = earlier;
  }
  for (const payment of latest.toSorted(byStart)) addPayment(state, payment, now);
  state.unreachableAt = reportsSinceChallenge(unreachableAt, state.payments);
  state.stale = false;
  return state;
}

/** No payment is dated later than it was seen, so one in the future was seen before the clock was put back. */
function undoClockStep(state: EndpointState, now: number): void {
  const aheadMs = state.payments.reduce((latest, { sentAt }) => Math.max(latest, sentAt), now) - now;
  if (aheadMs <= CLOCK_STEP_MS) return;
  state.payments = state.payments.map((payment) => ({ ...payment, sentAt: payment.sentAt - aheadMs - CLOCK_STEP_MS }));
}

/** A change that has been applied before, or that is older than what the state holds, does nothing. */
export function applyChange(state: EndpointState, { id, version, payment }: StateChange, now: number): void {
  if (payment && isUnreachableReport(payment)) {
    state.unreachableAt = reportsSinceChallenge([...state.unreachableAt, payment.sentAt], state.payments);
    return;
  }
  const index = state.payments.findLastIndex((known) => known.id === id);
  const known = state.payments[index];
  if (known && known.version >= version) return;
  if (known) state.payments.splice(index, 1);
  undoClockStep(state, now);
  // An earlier version of a payment this old may be in the counts already.
  const mayBeCounted = !known && state.completeAfter >= (payment?.startedAt ?? 1);
  if (mayBeCounted || (known && !payment)) state.stale = true;
  if (payment && !mayBeCounted) addPayment(state, payment, now);
}

/** Whether a payment that its buyer has just reported says more than the state knows. */
export function isNews({ payments, completeAfter }: EndpointState, { id, outcome, startedAt }: Observation): boolean {
  const known = payments.findLast((payment) => payment.id === id)?.outcome;
  if (known === undefined) return startedAt > completeAfter;
  return known === "pending" || (known === "delivered" && outcome !== "delivered");
}

/** The state as it will be once these payments, which their buyer has just reported, are stored. */
export function withUnstoredPayments(state: EndpointState, unstored: Observation[]): EndpointState {
  if (unstored.length === 0) return state;
  const changed = unstored.filter((payment) => !isUnreachableReport(payment) && isNews(state, payment));
  const reported = unstored.flatMap((report) => (isUnreachableReport(report) ? report.sentAt : []));
  const unreachableAt = reportsSinceChallenge([...state.unreachableAt, ...reported], state.payments);
  if (changed.length === 0 && unreachableAt.every((time) => state.unreachableAt.includes(time))) return state;
  const others = state.payments.filter(({ id }) => !changed.some((payment) => payment.id === id));
  return { ...state, unreachableAt, payments: [...others, ...changed].sort(byStart) };
}

function hasTestRecordOnly({ payments }: EndpointState, listed: ListingSummary | undefined, now: number): boolean {
  const counted = payments.filter((payment) => isInWindow(payment, now));
  const judged = counted.some((payment) => isInteraction(payment, now)) ? counted : payments;
  const interactions = judged.filter((payment) => isInteraction(payment, now));
  const deciding = interactions.length > 0 ? interactions : payments;
  return deciding.length > 0 ? deciding.every(({ testnet }) => testnet) : listed?.testnet === true;
}

/** Describes an endpoint by its live payments. Without a live interaction it uses test payments, then the listing. */
export function recordOf(endpoint: string, state: EndpointState, now: number, listed?: ListingSummary): EndpointRecord {
  const testnet = hasTestRecordOnly(state, listed, now);
  const recent = state.payments.filter((payment) => payment.testnet === testnet);
  const earlier = state.earlier?.[testnet ? "test" : "live"];
  const counts = earlier ? copyCounts(earlier) : emptyCounts();
  let lastSeenAt: number | null = null;
  for (const payment of recent) {
    if (!isInWindow(payment, now)) continue;
    addToCounts(counts, payment, now, 1);
    lastSeenAt = payment.startedAt;
  }
  const labelled = state.payments.filter(({ capability }) => capability !== null);
  const named = labelled.findLast((payment) => !payment.testnet) ?? labelled.at(-1);
  const capability = named?.capability ?? state.capability ?? listed?.capability ?? null;
  // A face value in test money must not pass for a live price.
  const listedUsd = listed && (testnet || !listed.testnet) ? listed.listedUsd : null;
  const outage = outageOf(state.unreachableAt, state.payments);
  return { endpoint, testnet, capability, counts, recent, lastSeenAt, listedUsd, outage };
}
