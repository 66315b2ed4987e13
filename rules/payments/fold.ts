import type { Assets } from "../../schemas/assets.ts";
import { withoutSecrets } from "../../schemas/endpoint.ts";
import { memoise } from "../../schemas/memoise.ts";
import type { PaymentEntry, Terms } from "../../schemas/payment-entry.ts";
import { reportedId } from "../../schemas/payment-id.ts";
import type { Side, StoredEvent } from "../../schemas/stored-event.ts";
import { labelOf, textOf } from "../../schemas/text.ts";
import { chargeOf, NOT_CHARGED, rememberedCharge, settledAmountOf, transactionIn } from "./decide-charge.ts";
import { declinedVerdict, isDeclined, verdictOf } from "./decide-outcome.ts";
import { buyerFirst, distinctInOrder, endpointOf, firstOf, isFromBuyer, sideOf } from "./events.ts";
import { byLikelihood, challengesNear, indexTraces, startOf, type TraceLookup } from "./match-challenges.ts";
import { flagOf, numberOf } from "./metadata.ts";
import { agentOf, splitByOwner } from "./ownership.ts";
import { declinedTerms, signedTerms } from "./terms.ts";
import { settleStep, timelineOf, verifyStep } from "./timeline.ts";

export { challengesNear, indexTrace, indexTraces, type Trace, type TraceLookup } from "./match-challenges.ts";
export { challengeFilterFor, possibleIds } from "./ownership.ts";
export { distinctInOrder, endpointOf, isFromBuyer, sideOf };

const METHOD_LENGTH = 32;
/** Some clients sign for ever, with 2^256 - 1. The year 2106 says the same and fits every integer type. */
const LAST_SECOND = 2 ** 32 - 1;

type Reader = (event: StoredEvent) => string | null;
const methodOf: Reader = ({ metadata }) => textOf(metadata.method, METHOD_LENGTH);
const capabilityOf: Reader = ({ metadata }) => labelOf(metadata.capability);
const variantOf: Reader = ({ metadata }) => labelOf(metadata.variant);
const payerOf: Reader = ({ metadata }) => textOf(metadata.payer);
// An event that an earlier version stored may have a key in this URL.
const cleanedUrl = memoise(withoutSecrets);
const facilitatorOf: Reader = ({ metadata }) => cleanedUrl(textOf(metadata.facilitator) ?? "") || null;
const holdOf: Reader = (event) => (isFromBuyer(event) ? labelOf(event.metadata.holdId) : null);
const traceOf: Reader = (event) => event.traceId;

const isTrusted = (event: StoredEvent): boolean => event.trusted !== false;
const isMemory = (event: StoredEvent): boolean => flagOf(event.metadata.memory) === true;
const isSellers = (event: StoredEvent): boolean => sideOf(event) === "seller";
const wasSent = (event: StoredEvent): boolean => event.eventType !== "PAYMENT_SIGNED";

function wasAdvisedAgainst({ metadata: { adviceCodes } }: StoredEvent): boolean {
  return Array.isArray(adviceCodes) && adviceCodes.includes("unreliable") && !adviceCodes.includes("probe");
}

function allOf(events: StoredEvent[], read: Reader): string[] {
  const values = new Set<string>();
  for (const event of events) {
    const value = read(event);
    if (value !== null) values.add(value);
  }
  return [...values];
}

function sidesOf(events: StoredEvent[], challenges: StoredEvent[]): Side[] {
  const sides: Side[] = events.some(isFromBuyer) ? ["buyer"] : [];
  // A facilitator may serve anyone: it speaks for the seller only in a trace that the seller opened.
  const forSeller = challenges.some(isSellers) && events.some(({ source }) => source === "facilitator");
  if (forSeller || events.some(isSellers)) sides.push("seller");
  return sides;
}

function authorizationOf(events: StoredEvent[], terms: Terms, payer: string | null): PaymentEntry["authorization"] {
  if (!payer || !terms.asset || !terms.network?.startsWith("eip155:")) return null;
  const nonce = firstOf(events, ({ metadata }) => textOf(metadata.nonce));
  const validBefore = firstOf(events, ({ metadata }) => numberOf(metadata.validBefore));
  if (nonce === null || validBefore === null) return null;
  return { nonce, validBefore: Math.min(Math.ceil(validBefore), LAST_SECOND) };
}

/** A public key's events count only for a payment that has no others. */
const eventsThatCount = (own: StoredEvent[]): StoredEvent[] =>
  distinctInOrder(own.some(isTrusted) ? own.filter(isTrusted) : own);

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

function foldPayment(id: string, events: StoredEvent[], traces: TraceLookup, assets: Assets): PaymentEntry | null {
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
  const terms = declined ? declinedTerms(ranked, joined, assets) : signedTerms(ranked, joined, sentAt, assets);
  if (!terms) return null;

  const signed = !declined && !memory;
  const settled = signed ? settledAmountOf(timeline, terms, assets) : null;
  const charge = signed ? chargeOf(timeline, terms, settled) : memory ? rememberedCharge(timeline) : NOT_CHARGED;
  const verdict = declined ? declinedVerdict(timeline) : verdictOf(timeline, charge, sentAt, memory);
  const [verify, settle] = [verifyStep(timeline), settleStep(timeline)];
  const witnesses = ranked.concat(buyerFirst(likeliest));
  const payer = firstOf(ranked, payerOf);
  return {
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
    protocol: terms.protocol,
    scheme: terms.scheme,
    network: terms.network,
    asset: terms.asset,
    symbol: terms.symbol,
    amount: terms.amount,
    settledAmount: settled?.amount ?? null,
    usd: settled ? settled.usd : terms.usd,
    askedUsd: terms.usd,
    testnet: terms.testnet,
    outcome: verdict.outcome,
    charged: charge.charged,
    evidence: charge.evidence,
    fault: verdict.fault,
    reason: verdict.reason,
    status: verdict.status,
    transaction: transactionIn(timeline, charge),
    facilitator: firstOf(witnesses, facilitatorOf),
    startedAt: startOf(first, likeliest),
    sentAt,
    durationMs: verdict.durationMs,
    trusted,
    memory,
    holdIds: allOf(events, holdOf),
    risk: charge.risk,
    againstAdvice: signed && events.some(wasAdvisedAgainst) && events.some(wasSent),
    verify: verify.result,
    verifyMs: verify.ms,
    settle: settle.result,
    settleMs: settle.ms,
    authorization: charge.conclusive || timeline.chain.length > 0 ? null : authorizationOf(ranked, terms, payer),
  };
}
