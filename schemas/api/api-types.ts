// The shapes that cross the wire between the SDK and the collector, as plain types: the SDK's declarations bundle
// them and must not depend on zod. The zod schemas beside this file are checked against them.

export const EVENT_TYPES = [
  "402_ISSUED",
  "402_RECEIVED",
  "PAYMENT_SIGNED",
  "PAYMENT_SUBMITTED",
  "VERIFY_REQUESTED",
  "VERIFY_RESULT",
  "SETTLE_REQUESTED",
  "SETTLE_RESULT",
  "PAYMENT_COMPLETE",
  "PAYMENT_ERROR",
  "PAYMENT_CORRECTED",
  "CHANNEL_UPDATED",
  "ACCESS_GRANTED",
] as const;
export type EventType = (typeof EVENT_TYPES)[number];

export const SOURCES = ["client", "server", "facilitator", "proxy", "chain", "admin"] as const;
export type Source = (typeof SOURCES)[number];

export const OUTCOMES = ["delivered", "paid_not_delivered", "failed", "in_doubt", "declined", "pending"] as const;
export type Outcome = (typeof OUTCOMES)[number];

export const FAULTS = ["payer", "seller", "facilitator", "network", "unknown"] as const;
export type Fault = (typeof FAULTS)[number];

export const ADVICE_CODES = [
  "unreliable",
  "probe",
  "degraded",
  "price_jump",
  "payto_changed",
  "unresolved_payment",
  "unpriced",
  "over_call_limit",
  "over_budget",
  "new_endpoint",
  "price_outlier",
  "blocked",
  "not_allowed",
  "missing_tag",
  "approval_required",
  "approval_rejected",
  "repeated_purchase",
  "unresolved_request",
] as const;
export type AdviceCode = (typeof ADVICE_CODES)[number];

/** The reason of an event that only frees a budget hold, because the call needed no payment after all. */
export const NOT_NEEDED = "not_needed";

/** The reason of an event that is no payment: a request got a 5xx or no answer before any challenge. */
export const SELLER_UNREACHABLE = "seller_unreachable";

export const APPROVAL_STATUSES = ["pending", "approved", "rejected", "used", "expired"] as const;
export type ApprovalStatus = (typeof APPROVAL_STATUSES)[number];

export type Decision = "pay" | "warn" | "deny";

/** What a payment was for, such as `{ customer: "acme", task: "42" }`. */
export type Tags = Readonly<Record<string, string>>;

export interface Tag {
  key: string;
  value: string;
}

/** One way to pay within a challenge, as the seller wrote it. */
export interface Offer {
  protocol?: string | null;
  scheme?: string | null;
  network?: string | null;
  asset?: string | null;
  amount?: string | number | null;
  payTo?: string | null;
  /** In a metered session, the price of one token or other unit. The call's own `amount` is then not known in advance. */
  unitPrice?: string | number | null;
}

/** What an event says. Keys that are not listed here are kept as they are. */
export interface EventMetadata extends Offer {
  endpoint?: string;
  url?: string;
  method?: string;
  agentId?: string;
  capability?: string;
  variant?: string;
  /** The user's name for what is bought at this URL, such as a model or an RPC method. */
  operation?: string;
  /** What the payment is for. Whatever is no valid tag is left out of the payment. */
  tags?: unknown;
  /** With the source `proxy`: whose traffic it carries. */
  side?: "buyer" | "seller";
  offers?: Offer[];
  payer?: string;
  /** Millionths of a dollar, where no asset is named. */
  price?: string | number;
  /** Dollars, where no asset is named. */
  usd?: string | number;
  nonce?: string;
  validBefore?: string | number;
  /** The proof shows a payment that was already made. */
  prepaid?: boolean;
  /** x402's name for when it settles: `upfront` before the handler runs, `escrow` a hold before and a capture after. */
  paymentFlow?: string;
  /** `deferred`: the seller captures the hold some time after the call. */
  captureMode?: string;
  /** `eip3009`, `permit2` or `erc7710`. */
  transferMethod?: string;
  /** The contract that an authorization was signed for, where that is not the token. */
  verifyingContract?: string;
  /** On Solana, the blockhash that the transaction expires with. */
  blockhash?: string;
  /** The id of the proof itself, where a payment identifier gives several proofs one `paymentId`. */
  proofId?: string;
  /** What a settlement or a channel operation does. A settlement without one is a plain charge. */
  action?: "hold" | "capture" | "void" | "refund" | "top-up" | "withdraw" | "close";
  channelId?: string;
  /** The channel's total that the voucher lets the seller claim. */
  cumulativeAmount?: string;
  /** How far the voucher raises that total. */
  voucherIncrease?: string;
  /** The most that a stream can have cost, where it broke off before its last receipt. */
  claimableAmount?: string;
  /** What the proof puts into the channel. */
  depositAmount?: string;
  /** What is left in the channel afterwards. */
  channelBalance?: string;
  sellerTraceId?: string;
  settleAttempted?: boolean;
  success?: boolean;
  status?: number;
  settled?: boolean;
  delivered?: boolean;
  /** The seller's answer shows that it refused the proof at verification, before any settlement. */
  verified?: false;
  settledAmount?: string | number;
  transaction?: string;
  reason?: string;
  /** The failing party's own words. */
  message?: string;
  /** The client followed a redirect, which loses any receipt. */
  redirected?: boolean;
  /** The answer carried the receipt of another payment, payer or network, which is left out. */
  foreignReceipt?: boolean;
  /** It adds to an earlier `PAYMENT_COMPLETE`: the time to the body's end, or what a stream went on to cost. */
  followUp?: boolean;
  /** On `ACCESS_GRANTED`: why a priced route was served without a payment. */
  grounds?: string;
  facilitator?: string;
  durationMs?: number;
  holdId?: string;
  /** The `requestHash` that advice returned. It is keyed, unlike the one in the question. */
  requestHash?: string;
  /** The same for all the attempts of one `buyOne`. */
  purchaseId?: string;
  /** The codes of the advice that this payment was made under. */
  adviceCodes?: string[];
  /** How far the server's clock was ahead of the sender's, where they were seen to differ. */
  clockOffsetMs?: number;
  traceparent?: string;
  /** A remembered outcome: it feeds insights, and is no payment in the books. */
  memory?: boolean;
  [key: string]: unknown;
}

export interface LifecycleEvent {
  eventId?: string;
  traceId: string;
  paymentId?: string;
  eventType: EventType;
  source: Source;
  /** Epoch milliseconds. */
  timestamp: number;
  metadata?: EventMetadata;
}

export interface Reliability {
  /** The chance that the next payment is delivered. */
  score: number;
  low: number;
  high: number;
  /** The narrowest evidence that the score rests on. With `none`, it is how the project's first calls have gone. */
  basis: "endpoint" | "host" | "recipient" | "shared" | "none";
}

/** What is known about one endpoint, over the last 30 days. */
export interface Insight {
  endpoint: string;
  capability: string | null;
  testnet: boolean;
  interactionCount: number;
  successRate: number | null;
  averageCost: number | null;
  outcomes: Record<Outcome, number>;
  reliability: Reliability;
  cost: { lastUsd: string | null; medianUsd: string | null; maxUsd: string | null; perDeliveredUsd: string | null };
  latencyMs: { p50: number | null; p95: number | null; p99: number | null };
  failures: { reason: string; fault: Fault; count: number }[];
  lastSeenAt: string | null;
  /** Nobody in this project has paid it in the last 30 days. */
  untried: boolean;
  /** The lowest live price in its Bazaar listing, where it has one. */
  listedUsd: string | null;
  /** Since when requests have got a 5xx or no answer before any challenge. The next challenge makes it `null`. */
  unreachableSince: string | null;
}

export interface AdviceRequest {
  endpoint: string;
  /** The HTTP method and the user's own name for what is bought. They keep one kind of call's failures from another. */
  method?: string;
  operation?: string;
  offers?: Offer[];
  /** The offers of the same call's previous challenge. A steep rise from them is a `price_jump`. */
  earlierOffers?: Offer[];
  agentId?: string;
  tags?: Tags;
  /** The codes that deny. By default only `unreliable` does; budgets always do. */
  denyOn?: AdviceCode[];
  holdId?: string;
  /** A hash of the method, the whole URL and the body, which tells one request at an endpoint from another. */
  requestHash?: string;
  /** The capability to find alternatives for, where the endpoint has none on record. */
  capability?: string;
  /** The asker's latest results at this endpoint, which may not have reached the books yet. They are not stored. */
  recent?: LifecycleEvent[];
}

export interface AdviceReason {
  code: AdviceCode;
  message: string;
}

export interface AdvisedOffer {
  protocol: string | null;
  scheme: string | null;
  network: string | null;
  asset: string | null;
  symbol: string | null;
  amount: string | null;
  payTo: string | null;
  usd: string | null;
  testnet: boolean;
  decision: Decision;
  reasons: AdviceReason[];
  /** On a denial, the one of `reasons` that denies this offer. */
  deniedBy?: AdviceReason;
}

export interface BudgetSums {
  heldUsd: string;
  spentTodayUsd: string;
  atRiskUsd: string;
  /** What is left of `perDayUsd`; `null` without one. */
  remainingUsd: string | null;
  /** The same for `perHourUsd`, `perMonthUsd` and `totalUsd`. */
  remainingHourUsd: string | null;
  remainingMonthUsd: string | null;
  remainingTotalUsd: string | null;
}

export interface Budget extends BudgetSums {
  /** `*` is the whole project or, with a `tag`, every agent. */
  agentId: string;
  /** The budget covers the purchases with this tag. `inherited`: its limits are those of the key's `*` budget. */
  tag?: Tag & { inherited?: true };
  perCallUsd: string | null;
  perHourUsd: string | null;
  perDayUsd: string | null;
  perMonthUsd: string | null;
  /** The limit for one task, counted from `totalSince`. */
  totalUsd: string | null;
  totalSince: string | null;
  /** What no `allow` policy matches is denied. */
  onlyAllowed: boolean;
  trustSellers: boolean;
  /** The keys of the tags that a payment must have. */
  requireTags: string[] | null;
  /** A dearer payment waits for a person. */
  approveAboveUsd: string | null;
  test: BudgetSums;
}

/** A request for a person's decision about one payment. */
export interface ApprovalSummary {
  id: string;
  status: ApprovalStatus;
  /** The dashboard's page on which a person decides. */
  link: string;
  expiresAt: string;
}

export interface Advice {
  decision: Decision;
  reasons: AdviceReason[];
  /** On a denial, the reason that denies the offer which came nearest to being paid. */
  deniedBy?: AdviceReason;
  offers: AdvisedOffer[];
  insight: Insight;
  alternatives: Insight[];
  budget?: Budget;
  /** The approval that this payment waits for, was refused, or has used. */
  approval?: ApprovalSummary;
  /** The question's `requestHash`, keyed with a secret of the project's. Events carry this form only. */
  requestHash?: string;
  /** The server's clock, in epoch milliseconds. */
  serverTime?: number;
}

/** One of several sellers of the same thing. */
export interface Choice {
  endpoint: string;
  /** What advice would say of its last price. */
  decision: Decision;
  /** What one delivered answer is expected to cost there. */
  expectedUsd: string | null;
}
