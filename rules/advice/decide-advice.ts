// Advice in two steps: `assessEndpoint` reads an endpoint's record and can be cached, `decideAdvice` answers one question.

import type { Advice, AdviceCode, AdviceReason, AdvisedOffer, Decision, Insight } from "../../schemas/api-types.ts";
import type { EndpointRecord, Observation } from "../../schemas/endpoint-record.ts";
import { outcomeAt, type Terms } from "../../schemas/payment-entry.ts";
import { insightOf } from "../endpoints/insight.ts";
import { type Health, healthOf } from "./endpoint-health.ts";
import { priceJump, type UsualPrice, usualPriceOf } from "./price-jump.ts";
import { type Recipients, recipientChange, recipientsOf } from "./recipient-change.ts";
import type { Thresholds } from "./thresholds.ts";

export { type Thresholds, thresholdsSchema } from "./thresholds.ts";

export interface Assessment extends Health {
  insight: Insight;
  usualPrice: UsualPrice | null;
  recipients: Recipients;
  /** For each agent whose last payment here is in doubt. Payments that name no agent count as one agent's. */
  unresolved: Map<string | null, AdviceReason>;
}

export interface AskedOffer extends Terms {
  /** It has no dollar value, and yet cannot get past a budget: it is free, or each of its vouchers is asked about. */
  isBudgetSafe?: boolean;
}

export interface Question {
  offers: AskedOffer[];
  agentId?: string;
  denyOn?: AdviceCode[];
  /** Whether the probe, if one is due, is this asker's to make. */
  mayProbe: boolean;
  /** A budget's reasons against an offer. They always deny. */
  limits?: (offer: Terms) => AdviceReason[];
  /** A budget applies, so an offer that cannot be priced is denied. */
  budgeted?: boolean;
}

const DEFAULT_DENY_ON: readonly AdviceCode[] = ["unreliable"];
const BEST_FIRST: readonly Decision[] = ["pay", "warn", "deny"];

const NEW_ENDPOINT: AdviceReason = {
  code: "new_endpoint",
  message: "There is no record of how this endpoint delivers. Check its first answer before paying for more.",
};
const UNPRICED: AdviceReason = {
  code: "unpriced",
  message: "This offer's dollar value is unknown. Choose another offer, or add its asset to the asset table.",
};

export function assessEndpoint(record: EndpointRecord, now: number, thresholds: Thresholds): Assessment {
  const insight = insightOf(record, now);
  return {
    ...healthOf(record, insight.reliability, now, thresholds),
    insight,
    usualPrice: usualPriceOf(record, now, thresholds.priceJumpFactor),
    recipients: recipientsOf(record.recent, now, thresholds.stablePayToAfter),
    unresolved: unresolvedIn(record.recent, now),
  };
}

function unresolvedIn(recent: readonly Observation[], now: number): Assessment["unresolved"] {
  const lastOf = new Map<string | null, Observation>();
  for (const payment of recent) lastOf.set(payment.agentId, payment);
  const unresolved: Assessment["unresolved"] = new Map();
  for (const [agentId, last] of lastOf) {
    if (outcomeAt(last, now) !== "in_doubt") continue;
    const value = last.usd === null ? "" : ` of $${last.usd}`;
    const message = `This agent's last payment here${value} (${last.id}) delivered nothing and may have been charged. Repeating that request may pay twice.`;
    unresolved.set(agentId, { code: "unresolved_payment", message });
  }
  return unresolved;
}

export function decideAdvice(
  assessment: Assessment,
  question: Question,
): Pick<Advice, "decision" | "reasons" | "offers"> {
  const denyOn = question.denyOn ?? DEFAULT_DENY_ON;
  const shared = endpointReasons(assessment, question, denyOn);
  if (question.offers.length === 0) return { decision: decide(shared, denyOn), reasons: shared, offers: [] };

  const offers = question.offers.map((offer): AdvisedOffer => {
    const isUnpriced = offer.usd === null && !offer.isBudgetSafe;
    const price = isUnpriced ? UNPRICED : priceJump(assessment.usualPrice, offer.usd ?? "0");
    const recipient = recipientChange(assessment.recipients, offer);
    const limits = question.limits?.(offer) ?? [];
    const reasons = [...limits, ...shared];
    if (price) reasons.push(price);
    if (recipient) reasons.push(recipient);
    const barred = limits.length > 0 || (question.budgeted === true && isUnpriced);
    const { protocol, scheme, network, asset, symbol, amount, payTo, usd, testnet } = offer;
    const decision = barred ? "deny" : decide(reasons, denyOn);
    // Spelled out, because a spread followed by new keys is several times slower.
    return { protocol, scheme, network, asset, symbol, amount, payTo, usd, testnet, decision, reasons };
  });

  const decision = BEST_FIRST.find((each) => offers.some((offer) => offer.decision === each)) ?? "deny";
  const reasons: AdviceReason[] = [];
  for (const offer of offers) {
    if (offer.decision !== decision) continue;
    for (const reason of offer.reasons) if (!reasons.some(({ code }) => code === reason.code)) reasons.push(reason);
  }
  return { decision, reasons, offers };
}

function endpointReasons(assessment: Assessment, question: Question, denyOn: readonly AdviceCode[]): AdviceReason[] {
  const { probing, unreliable, degraded, unresolved, insight } = assessment;
  const reasons: AdviceReason[] = [];
  if (probing && question.mayProbe) reasons.push(probing);
  else {
    if (unreliable) reasons.push(unreliable);
    // `unreliable` says it all, except to an asker who would refuse a flaky endpoint and yet pay a dead one.
    const needed = !unreliable || (denyOn.includes("degraded") && !denyOn.includes("unreliable"));
    if (degraded && needed) reasons.push(degraded);
  }
  const doubt = unresolved.get(question.agentId ?? null);
  if (doubt) reasons.push(doubt);
  if (insight.interactionCount === 0) reasons.push(NEW_ENDPOINT);
  return reasons;
}

function decide(reasons: readonly AdviceReason[], denyOn: readonly AdviceCode[]): Decision {
  if (reasons.some(({ code }) => denyOn.includes(code))) return "deny";
  return reasons.some(({ code }) => code !== "new_endpoint") ? "warn" : "pay";
}
