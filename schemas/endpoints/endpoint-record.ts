// What is known about one endpoint from its payments. Insights and advice are computed from this.
import { type Outcome, SELLER_UNREACHABLE } from "../api/api-types.ts";
import { DAY, MINUTE } from "../basics/time-units.ts";
import type { EntryOutline } from "../payments/entry-outline.ts";
import { outcomeAt, type PaymentEntry } from "../payments/payment-entry.ts";

/** How far back insights, and queries that name no range, look. */
export const WINDOW_MS = 30 * DAY;

/** How far back advice remembers an endpoint's latest payments. */
export const MEMORY_MS = 365 * DAY;

/** The part of an entry that insights and advice use. Its `sentAt` is by the server's clock. */
export interface Observation
  extends Pick<
    PaymentEntry,
    | "id"
    | "testnet"
    | "startedAt"
    | "sentAt"
    | "outcome"
    | "charged"
    | "fault"
    | "reason"
    | "status"
    | "agentId"
    | "method"
    | "operation"
    | "capability"
    | "network"
    | "payTo"
    | "usd"
    | "askedUsd"
    | "refundedUsd"
    | "durationMs"
  > {
  version: number;
  /** The end of the payer's address, which is enough to tell wallets apart. */
  wallet: string | null;
}

/**
 * Times that run backwards by more than this show that the server's clock was put back. The payments from before are
 * then moved to end this long before the next one was seen, so that they stay the earlier ones.
 */
export const CLOCK_STEP_MS = MINUTE;

export const WALLET_CHARACTERS = 10;

/** `seenAt` is when the server learned of the payment, which cannot have been sent later than that. */
export function observationOf(entry: EntryOutline, version: number, seenAt: number): Observation {
  // Member by member, because this runs for every payment and a spread is several times slower.
  const { id, testnet, startedAt, outcome, charged, fault, reason, status, agentId, method, operation } = entry;
  const { capability, network, payTo, usd, askedUsd, refundedUsd, durationMs } = entry;
  const sentAt = Math.min(entry.sentAt + entry.clockOffsetMs, seenAt);
  const wallet = entry.payer?.slice(-WALLET_CHARACTERS).toLowerCase() ?? null;
  return {
    id,
    version,
    startedAt,
    sentAt,
    durationMs,
    agentId,
    wallet,
    testnet,
    outcome,
    charged,
    fault,
    reason,
    status,
    method,
    operation,
    capability,
    network,
    payTo,
    usd,
    askedUsd,
    refundedUsd,
  };
}

/** Such a report takes a payment's way through the store and the feed, but is no payment. */
export const isUnreachableReport = ({ outcome, reason }: Pick<PaymentEntry, "outcome" | "reason">): boolean =>
  outcome === "declined" && reason === SELLER_UNREACHABLE;

/** The first and the latest time at which an endpoint was unreachable, since its last challenge. */
export interface Outage {
  since: number;
  lastAt: number;
}

/** Whether a payment says anything about its endpoint. */
export function isInteraction(
  payment: Pick<PaymentEntry, "outcome" | "charged" | "sentAt" | "fault">,
  now: number,
): boolean {
  const outcome = outcomeAt(payment, now);
  return outcome !== "declined" && outcome !== "pending" && !(outcome === "failed" && payment.fault === "payer");
}

/** Counts over the last 30 days of one endpoint's live payments, or of its test ones. Each can be taken back. */
export interface EndpointCounts {
  outcomes: Record<Outcome, number>;
  interactions: number;
  /** Priced charges, by their dollar value. */
  charges: Map<string, number>;
  /** Those of them that were refunded, by the dollars that came back. */
  refunds: Map<string, number>;
  /** Interactions, by their duration in milliseconds, rounded to three digits. */
  latencies: Map<number, number>;
  /** Interactions that were not delivered, by `${fault} ${reason}`. */
  failures: Map<string, number>;
}

/** All that the rules know about one endpoint. */
export interface EndpointRecord {
  endpoint: string;
  testnet: boolean;
  capability: string | null;
  counts: EndpointCounts;
  /** Its latest payments of the same kind of money, oldest first. They may be older than the counts. */
  recent: Observation[];
  lastSeenAt: number | null;
  /** The lowest live price in its Bazaar listing. */
  listedUsd: string | null;
  outage: Outage | null;
}

/** What the books hold about an endpoint. */
export interface EndpointRows {
  live?: EndpointCounts;
  test?: EndpointCounts;
  /** Its latest payments, with one more than a state keeps where there are that many. */
  latest: Observation[];
  unreachableAt?: number[];
}

/** A state keeps this many payments of each kind of call, and this many in all. */
export const KEPT_PAYMENTS = { ofOneKind: 128, inAll: 1024 };
