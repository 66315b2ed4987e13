// The record of one payment that the fold derives from its events, and how that record reads at a given time.
import type { AdvisedOffer, Fault, Outcome, Tags } from "../api/api-types.ts";
import { MINUTE } from "../basics/time-units.ts";
import type { Side } from "./stored-event.ts";

/** How long a proof may go unanswered before it is in doubt. */
export const PENDING_MS = 10 * MINUTE;

export const CHARGED = ["yes", "no", "unknown"] as const;
export type Charged = (typeof CHARGED)[number];

export const EVIDENCE = ["chain", "settlement", "receipt", "none"] as const;
export type Evidence = (typeof EVIDENCE)[number];

/** An offer after normalising: CAIP-2 network, integer amount, exact dollars. */
export type Terms = Omit<AdvisedOffer, "decision" | "reasons" | "deniedBy">;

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
  operation: string | null;
  tags: Tags;
  /** Keyed by the server. */
  requestHash: string | null;
  /** The same for all the attempts of one purchase among several sellers. */
  purchaseId: string | null;
  settledAmount: string | null;
  /** The dollar value of `amount`, which is what was signed for; `usd` is that of the settled amount where stated. */
  askedUsd: string | null;
  /** The most that it can still cost a budget, where that is not `askedUsd`: a voucher's increase, or less a refund. */
  exposureUsd: string | null;
  /** It never exceeds `usd`, which stays what was charged. */
  refundedUsd: string;
  /** It counts in no sum, budget or score. */
  voided: boolean;
  /** It is no payment, and exists only to free a budget hold or to say that a seller was unreachable. It is also `voided`. */
  hidden: boolean;
  /** The buyer paid in advance, and the seller did not accept the proof. */
  noRevenue: boolean;
  channelId: string | null;
  outcome: Outcome;
  charged: Charged;
  evidence: Evidence;
  fault: Fault | null;
  reason: string | null;
  message: string | null;
  status: number | null;
  transaction: string | null;
  facilitator: string | null;
  /** The time of its own challenge, or else of its first event. */
  startedAt: number;
  /** When the proof went out; for a payment with no such event, the time of its first own event. */
  sentAt: number;
  /** What to add to the buyer's times to get the server's. Only advice goes by it. */
  clockOffsetMs: number;
  durationMs: number | null;
  /** No event from a key other than a public one belongs to it. */
  trusted: boolean;
  /** A remembered outcome: it feeds insights and nothing else. */
  memory: boolean;
  holdIds: string[];
  risk: Risk;
  adviceCodes: string[];
  /** It was sent although its advice had said `unreliable`. */
  againstAdvice: boolean;
  verify: StepResult;
  verifyMs: number | null;
  settle: StepResult;
  settleMs: number | null;
  authorization: Authorization | null;
  /** The chain is worth asking: no facilitator has had the last word, or the chain's own is not yet final. */
  awaitsChain: boolean;
  /** How many findings and retractions the chain watcher has stored. */
  chainSerial: number;
  /** `number:hash` of the block that the chain's finding rests on, until that block is final. */
  provisionalBlock: string | null;
  /** How the payment shows among its payer's transfers. */
  onChain: OnChain;
  refundTransactions: string[];
}

/** What finds a proof on its chain. On Solana, `nonce` is the hash of the signed message. */
export interface Authorization {
  method: "eip3009" | "permit2" | "solana";
  nonce: string;
  validBefore: number;
  blockhash?: string;
}

/** `direct`: a transfer to the seller. `escrow`: a transfer of the hold. `none`: it is paid from a deposit or on credit. */
export type OnChain = "direct" | "escrow" | "none";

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
