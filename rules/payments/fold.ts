import { NOT_NEEDED, SELLER_UNREACHABLE } from "../../schemas/api/api-types.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import { moneyRulesOf } from "../../schemas/money/schemes.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { reportedId } from "../../schemas/payments/payment-id.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { unconfirmedUsdOf } from "./broken-stream.ts";
import {
  chargeOf,
  NOT_CHARGED,
  rememberedCharge,
  sellerAccepted,
  transactionIn,
  withoutHolds,
} from "./decide-charge.ts";
import { declinedVerdict, isDeclined, verdictOf } from "./decide-outcome.ts";
import { buyerFirst, distinctInOrder, endpointOf, firstOf, isFromBuyer, sideOf } from "./events.ts";
import { wasSentExpired } from "./expired-proof.ts";
import { byLikelihood, challengesNear, indexTraces, startOf, type TraceLookup } from "./match-challenges.ts";
import { transactionOf } from "./metadata.ts";
import { authorizationOf, chainStateOf, onChainOf } from "./on-chain.ts";
import { agentOf, splitByOwner } from "./ownership.ts";
import {
  adviceCodesOf,
  allOf,
  capabilityOf,
  channelOf,
  clockOffsetOf,
  exposureOf,
  facilitatorOf,
  holdOf,
  isMemory,
  isOfPurchase,
  isTrusted,
  methodOf,
  operationOf,
  payerOf,
  purchaseOf,
  requestHashOf,
  schemeFactsOf,
  sidesOf,
  traceOf,
  variantOf,
  wasAdvisedAgainst,
  wasSent,
} from "./payment-facts.ts";
import { isCorrection, isRefundStep, isVoided, refundedUsdOf } from "./refunds.ts";
import { settledAmountOf } from "./settled-amount.ts";
import { tagsOf } from "./tags.ts";
import { declinedTerms, signedTerms } from "./terms.ts";
import { settleStep, timelineOf, verifyStep } from "./timeline.ts";

export { challengesNear, indexTrace, indexTraces, type Trace, type TraceLookup } from "./match-challenges.ts";
export { challengeFilterFor, possibleIds } from "./ownership.ts";
export { distinctInOrder, endpointOf, isFromBuyer, sideOf };

/** A public key's events count only for a payment that has no others. */
function eventsThatCount(own: StoredEvent[]): StoredEvent[] {
  const hasTrustedReport = own.some((event) => isTrusted(event) && !isCorrection(event));
  return distinctInOrder(hasTrustedReport ? own.filter(isTrusted) : own);
}

/** The events that the payment with this id is folded from, in time order, among all under its key. */
export function eventsOfPayment(id: string, underKey: StoredEvent[]): StoredEvent[] {
  const payment = splitByOwner(reportedId(id), underKey).find(([each]) => each === id);
  return eventsThatCount(payment?.[1] ?? []);
}

/**
 * The payments under one key, from their events: the same for any order and any repeats, and independent of the clock.
 * There are several only where agents report the same id, and none for a refusal of a 402 that had no terms.
 *
 * @param own The events other than challenges whose `keyOf` is `key`.
 */
export function foldPayments(key: string, own: StoredEvent[], traces: TraceLookup, assets: Assets): PaymentEntry[] {
  const entries: PaymentEntry[] = [];
  for (const [id, events] of splitByOwner(key, own)) {
    const entry = foldPayment(id, eventsThatCount(events), traces, assets);
    if (entry) entries.push(entry);
  }
  return entries;
}

/** The one payment with this id, from the events under its key and the challenges of their traces. */
export function fold(id: string, own: StoredEvent[], challenges: StoredEvent[], assets: Assets): PaymentEntry | null {
  return foldPayment(id, eventsOfPayment(id, own), indexTraces(challenges), assets);
}

function foldPayment(id: string, all: StoredEvent[], traces: TraceLookup, assets: Assets): PaymentEntry | null {
  const events = all.filter(isOfPurchase);
  const afterwards =
    events.length === all.length ? [] : all.filter((event) => isCorrection(event) || isRefundStep(event));
  const first = events[0];
  if (!first) return null;
  const trusted = isTrusted(first);
  const traceIds = allOf(events, traceOf);
  const joined = challengesNear(events, traces);
  const likeliest = byLikelihood(joined, events);
  const timeline = timelineOf(events);
  const ranked = buyerFirst(events);
  const sentAt = (timeline.submitted ?? first).timestamp;
  const memory = events.every(isMemory);
  const declined = !memory && isDeclined(timeline);
  const isUnreachable = declined && declinedVerdict(timeline).reason === SELLER_UNREACHABLE;
  let terms = declined ? declinedTerms(ranked, joined, assets) : signedTerms(ranked, joined, sentAt, assets);
  if (isUnreachable) terms = assets.terms({});
  if (!terms) return null;

  const signed = !declined && !memory;
  const rules = moneyRulesOf(schemeFactsOf(ranked, terms));
  const charging = withoutHolds(timeline, rules);
  const settled = signed ? settledAmountOf(charging, terms, rules, assets) : null;
  const unconfirmedUsd = signed ? unconfirmedUsdOf(events, terms, settled?.usd, assets) : null;
  const usd = unconfirmedUsd ?? (settled ? settled.usd : terms.usd);
  const refunded = signed && afterwards.length > 0 ? refundedUsdOf(afterwards, terms, assets) : "0";
  const refundedUsd = refunded !== "0" && compareUsd(refunded, usd ?? "0") > 0 ? (usd ?? "0") : refunded;
  let charge = memory ? rememberedCharge(timeline) : NOT_CHARGED;
  if (signed) charge = chargeOf(charging, terms, rules, settled);
  if (unconfirmedUsd !== null) charge = { ...charge, charged: "unknown", risk: "yes" };
  // Money that came back had been taken. Unless the sum is fixed, that still does not show how much was.
  if (refundedUsd !== "0" && charge.charged !== "yes") {
    charge = rules.fixedSum
      ? { ...charge, charged: "yes", risk: "no" }
      : { ...charge, charged: "unknown", risk: "yes" };
  }
  const verdict = declined ? declinedVerdict(timeline) : verdictOf(timeline, charge, sentAt, memory);
  const [verify, settle] = [verifyStep(timeline), settleStep(timeline)];
  const witnesses = ranked.concat(buyerFirst(likeliest));
  const payer = firstOf(ranked, payerOf);
  const authorization = authorizationOf(ranked, terms, payer);
  const onChain = onChainOf(events, terms, rules);
  const hidden = isUnreachable || (declined && verdict.reason === NOT_NEEDED);
  const entry: PaymentEntry = {
    id,
    traceIds,
    sides: sidesOf(events, joined),
    endpoint: firstOf(witnesses, endpointOf),
    method: firstOf(witnesses, methodOf)?.toUpperCase() ?? null,
    agentId: firstOf(witnesses, agentOf),
    payer,
    payTo: terms.payTo,
    capability: firstOf(witnesses, capabilityOf),
    variant: firstOf(witnesses, variantOf),
    operation: firstOf(witnesses, operationOf),
    tags: tagsOf(events, likeliest, afterwards),
    requestHash: firstOf(ranked, requestHashOf),
    purchaseId: firstOf(ranked, purchaseOf),
    protocol: terms.protocol,
    scheme: terms.scheme,
    network: terms.network,
    asset: terms.asset,
    symbol: terms.symbol,
    amount: terms.amount,
    settledAmount: settled?.amount ?? null,
    usd,
    askedUsd: terms.usd,
    exposureUsd: exposureOf(ranked, terms, refundedUsd, assets),
    refundedUsd,
    voided: hidden || isVoided(afterwards),
    hidden,
    noRevenue: rules.moves === "before-proof" && !sellerAccepted(timeline),
    channelId: firstOf(ranked, channelOf),
    testnet: terms.testnet,
    outcome: verdict.outcome,
    charged: charge.charged,
    evidence: charge.evidence,
    fault: verdict.fault,
    reason: verdict.reason,
    message: verdict.message,
    status: verdict.status,
    transaction: transactionIn(timeline, charge),
    facilitator: firstOf(witnesses, facilitatorOf),
    startedAt: startOf(first, likeliest),
    sentAt,
    clockOffsetMs: firstOf(ranked, clockOffsetOf) ?? 0,
    durationMs: verdict.durationMs,
    trusted,
    memory,
    holdIds: allOf(events, holdOf),
    risk: charge.risk,
    adviceCodes: firstOf(ranked, adviceCodesOf) ?? [],
    againstAdvice: signed && events.some(wasAdvisedAgainst) && events.some(wasSent),
    verify: verify.result,
    verifyMs: verify.ms,
    settle: settle.result,
    settleMs: settle.ms,
    authorization,
    ...chainStateOf(timeline, authorization !== null && onChain === "direct" && !charge.conclusive),
    onChain,
    refundTransactions: allOf(afterwards, transactionOf),
  };
  return wasSentExpired(entry) ? { ...entry, fault: "payer" } : entry;
}

/** Raise it whenever the same events would be folded differently. A store with an older one is then refolded. */
export const RULES_VERSION = 4;
