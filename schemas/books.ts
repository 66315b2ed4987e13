// What the server derives from events, as the rules, the store and the collector hand it to each other.

import type { AdvisedOffer, Fault, LifecycleEvent, Outcome } from "./api-types.ts";
import { reportedId } from "./payment-id.ts";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** How long a proof may go unanswered before it is in doubt. */
export const PENDING_MS = 10 * MINUTE;
/** How far back insights, and queries that name no range, look. */
export const WINDOW_MS = 30 * DAY;

export const CHARGED = ["yes", "no", "unknown"] as const;
export type Charged = (typeof CHARGED)[number];

export const EVIDENCE = ["chain", "settlement", "receipt", "none"] as const;
export type Evidence = (typeof EVIDENCE)[number];

export type Side = "buyer" | "seller";

/** An accepted event. Its metadata is the sender's own, so any key may hold a value of any type. */
export interface StoredEvent extends Omit<LifecycleEvent, "metadata"> {
  eventId: string;
  metadata: Record<string, unknown>;
  /** Present when a public key sent it. */
  trusted?: false;
  /** Present when a key that is bound to `metadata.agentId` sent it: the time at which the collector took it. */
  claimedAt?: number;
}

export const isChallenge = (event: Pick<StoredEvent, "eventType">): boolean =>
  event.eventType === "402_ISSUED" || event.eventType === "402_RECEIVED";

/** The id under which an event is stored and folded: its payment's, or for a challenge its trace's. */
export const keyOf = (event: StoredEvent): string =>
  isChallenge(event) ? event.traceId : event.paymentId === undefined ? event.traceId : reportedId(event.paymentId);

/** An offer after normalising: CAIP-2 network, integer amount, exact dollars. */
export type Terms = Omit<AdvisedOffer, "decision" | "reasons">;

/** What a facilitator made of one step. `none`: it was not seen to be asked. */
export type StepResult = "none" | "passed" | "refused" | "unanswered";

/**
 * Whether a proof that is not known to be charged may still be cashed. `seller_says_no`: only the seller's word says
 * that it was not. `no`: it was charged, never sent, or cleared by the chain or the project's own seller or facilitator.
 */
export type Risk = "no" | "seller_says_no" | "yes";

/** One payment in the books. It does not depend on the clock: `outcomeAt` ends a `pending` that has grown old. */
export interface PaymentEntry extends Terms {
  id: string;
  traceIds: string[];
  sides: Side[];
  endpoint: string | null;
  method: string | null;
  agentId: string | null;
  payer: string | null;
  capability: string | null;
  variant: string | null;
  settledAmount: string | null;
  /** The dollar value of `amount`, which is what was signed for; `usd` is that of the settled amount where stated. */
  askedUsd: string | null;
  outcome: Outcome;
  charged: Charged;
  evidence: Evidence;
  fault: Fault | null;
  reason: string | null;
  status: number | null;
  transaction: string | null;
  facilitator: string | null;
  /** The time of its own challenge, or else of its first event. */
  startedAt: number;
  /** When the proof went out; for a payment with no such event, the time of its first own event. */
  sentAt: number;
  durationMs: number | null;
  /** No event from a key other than a public one belongs to it. */
  trusted: boolean;
  /** A remembered outcome: it feeds insights and nothing else. */
  memory: boolean;
  holdIds: string[];
  risk: Risk;
  /** It was sent although its advice had said `unreliable`. */
  againstAdvice: boolean;
  verify: StepResult;
  verifyMs: number | null;
  settle: StepResult;
  settleMs: number | null;
  /** Set while the chain is worth asking: an EIP-3009 authorization with no answer from a facilitator or the chain. */
  authorization: { nonce: string; validBefore: number } | null;
}

/** What a payment that was not delivered comes to. */
export const UNDELIVERED = { yes: "paid_not_delivered", no: "failed", unknown: "in_doubt" } as const;

export function outcomeAt(entry: Pick<PaymentEntry, "outcome" | "charged" | "sentAt">, now: number): Outcome {
  return entry.outcome === "pending" && now - entry.sentAt >= PENDING_MS ? UNDELIVERED[entry.charged] : entry.outcome;
}

/** An entry as it stands at this time. Nobody is known to be at fault for an answer that never came. */
export function entryAt(entry: PaymentEntry, now: number): PaymentEntry {
  const outcome = outcomeAt(entry, now);
  return outcome === entry.outcome ? entry : { ...entry, outcome, fault: entry.fault ?? "unknown" };
}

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
