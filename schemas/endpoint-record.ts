// What is known about one endpoint from its payments. Insights and advice are computed from this.
import type { Outcome } from "./api-types.ts";
import { outcomeAt, type PaymentEntry } from "./payment-entry.ts";
import { DAY } from "./time-units.ts";

/** How far back insights, and queries that name no range, look. */
export const WINDOW_MS = 30 * DAY;

/** The part of an entry that insights and advice use. */
export type Observation = Pick<
  PaymentEntry,
  | "id"
  | "startedAt"
  | "sentAt"
  | "outcome"
  | "charged"
  | "fault"
  | "reason"
  | "agentId"
  | "capability"
  | "network"
  | "payTo"
  | "usd"
  | "askedUsd"
  | "durationMs"
>;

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
  /** Its latest payments, oldest first: up to 128 that are interactions or pending, and none of any other kind. */
  recent: Observation[];
  lastSeenAt: number | null;
  /** The lowest live price in its Bazaar listing. */
  listedUsd: string | null;
  /** Where it has no interaction of its own: the same for other paths on its host. */
  neighbours: Pick<EndpointRecord, "counts" | "recent">[];
}
