// Whether money moved. The order of the checks is the order of the table in docs/outcomes.md.
import type { Assets } from "../../schemas/assets.ts";
import { compareUsd } from "../../schemas/money.ts";
import type { Charged, Evidence, Risk, Terms } from "../../schemas/payment-entry.ts";
import { isExact } from "../../schemas/scheme.ts";
import type { StoredEvent } from "../../schemas/stored-event.ts";
import { classifyReason } from "./error-reasons.ts";
import { firstOf, isFromBuyer, sideOf } from "./events.ts";
import { flagOf, reasonOf, settledOf, statusOf, transactionOf } from "./metadata.ts";
import { hasSucceeded, isComplete, type PaymentTimeline, wasRefused } from "./timeline.ts";

export interface Charge {
  charged: Charged;
  evidence: Evidence;
  risk: Risk;
  /** The chain or a facilitator has had the last word, so the chain has nothing to add. */
  conclusive: boolean;
}

type Sum = Pick<Terms, "amount" | "usd">;

/** A part of the signed amount that a scheme such as `upto` took. */
export interface Settled extends Sum {
  /** Only a receipt that the buyer was handed says so. */
  hearsay: boolean;
}

export const NOT_CHARGED: Charge = { charged: "no", evidence: "none", risk: "no", conclusive: true };
const UNKNOWN: Charge = { charged: "unknown", evidence: "none", risk: "yes", conclusive: false };
const PRESUMED: Charge = { charged: "yes", evidence: "none", risk: "no", conclusive: false };

const hasReceipt = (event: StoredEvent): boolean => settledOf(event) === true;
const isOwn = (event: StoredEvent): boolean => !isFromBuyer(event);
const isAnswer = (event: StoredEvent): boolean => event.eventType.endsWith("_RESULT") && wasRefused(event);
const moneyMoved = (event: StoredEvent): string => classifyReason(reasonOf(event)).moneyMoved;

const refusesVerification = (event: StoredEvent): boolean =>
  event.eventType === "VERIFY_RESULT" ? wasRefused(event) : flagOf(event.metadata.verified) === false;

const mayHaveMoved = (event: StoredEvent): boolean =>
  moneyMoved(event) === "earlier" || transactionOf(event) !== null || reasonOf(event) === "settlement_pending";

const movedNothing = (event: StoredEvent): boolean =>
  refusesVerification(event) ||
  moneyMoved(event) === "no" ||
  (isOwn(event) && flagOf(event.metadata.settleAttempted) === false);

function isClientError(event: StoredEvent): boolean {
  const status = statusOf(event) ?? 0;
  return status >= 400 && status < 500 && status !== 402 && settledOf(event) === null;
}

function isPrepaid({ events }: PaymentTimeline, { protocol }: Terms): boolean {
  return /^[sl]402$/i.test(protocol ?? "") || events.some(({ metadata }) => flagOf(metadata.prepaid) === true);
}

/** Cloudflare states each charge in its answer, and a crawler sends its highest price to free pages too. */
function isUnbilledCrawl({ endings }: PaymentTimeline, { protocol, scheme }: Terms): boolean {
  if (protocol !== "pay-per-crawl" || endings.length === 0) return false;
  return endings.every((event) => statusOf(event) === 402 || (scheme === "upto" && isComplete(event)));
}

/** A fraction of a cent has no `amount`, and is compared by its value. */
function exceeds(a: Sum, b: Sum): boolean {
  if (a.amount !== null && b.amount !== null) return BigInt(a.amount) > BigInt(b.amount);
  return a.usd !== null && b.usd !== null && compareUsd(a.usd, b.usd) > 0;
}

/** The events that speak against a charge. Where one use of a proof was served, the refusal of another does not. */
function setbacksOf(timeline: PaymentTimeline, served: StoredEvent | undefined): StoredEvent[] {
  const { verifications, settlements, endings } = timeline;
  const failedEndings = endings.filter((event) =>
    isComplete(event)
      ? settledOf(event) === false || flagOf(event.metadata.settleAttempted) === false
      : flagOf(event.metadata.delivered) !== false,
  );
  const passedAt = verifications.findLast(hasSucceeded)?.timestamp ?? -Infinity;
  const retried = verifications.some((event) => wasRefused(event) && event.timestamp < passedAt);
  // A proof that was refused and later passed has had a second use, of which the first one's refusal says nothing.
  const setbacks = [...verifications.filter((event) => !hasSucceeded(event)), ...settlements, ...failedEndings].filter(
    (event) => !(retried && event.timestamp < passedAt && movedNothing(event) && !mayHaveMoved(event)),
  );
  if (!served) return setbacks;
  const servedSides = new Set(endings.filter(isComplete).map(sideOf));
  const verified = verifications.some(hasSucceeded);
  return setbacks.filter((event) => {
    const later = event.timestamp > served.timestamp;
    if (event.eventType === "PAYMENT_ERROR" && servedSides.has(sideOf(event))) return false;
    if (later && moneyMoved(event) === "earlier") return false;
    return !(refusesVerification(event) && (later || verified));
  });
}

function uncharged(timeline: PaymentTimeline, grounds: StoredEvent[]): Charge {
  const open = timeline.settlements.find((event) => !movedNothing(event));
  // A proof whose settlement went unanswered is refused when it comes again, whether or not that settlement landed.
  if (open && timeline.verifications.some((event) => wasRefused(event) && event.timestamp > open.timestamp))
    return UNKNOWN;
  const own = grounds.filter(isOwn);
  return {
    charged: "no",
    evidence: grounds.some(isAnswer) ? "settlement" : "none",
    risk: open ? "yes" : own.length > 0 ? "no" : "seller_says_no",
    conclusive: !open && own.some(isAnswer),
  };
}

/** The 4xx answers of each side that saw nothing else. */
function clientErrors({ endings }: PaymentTimeline): StoredEvent[] {
  const doubting = new Set(endings.filter((event) => !isClientError(event)).map(sideOf));
  return endings.filter((event) => !doubting.has(sideOf(event)));
}

function chargeInFull(timeline: PaymentTimeline, terms: Terms): Charge {
  const { chain, settlements, endings } = timeline;
  if (chain.some(hasSucceeded)) return { charged: "yes", evidence: "chain", risk: "no", conclusive: true };
  if (chain.some(wasRefused)) return { charged: "no", evidence: "chain", risk: "no", conclusive: true };
  if (settlements.some(hasSucceeded)) {
    const conclusive = settlements.some((event) => hasSucceeded(event) && isOwn(event));
    return { charged: "yes", evidence: "settlement", risk: "no", conclusive };
  }
  if (endings.some((event) => hasReceipt(event) && transactionOf(event) !== null)) {
    return { charged: "yes", evidence: "receipt", risk: "no", conclusive: false };
  }
  if (endings.some(hasReceipt) || isPrepaid(timeline, terms)) return PRESUMED;
  // There is no proof that the seller could cash later.
  if (isUnbilledCrawl(timeline, terms)) return NOT_CHARGED;

  const served = endings.find(
    (event) => (isComplete(event) || event === timeline.complaint) && settledOf(event) === null,
  );
  const setbacks = setbacksOf(timeline, served);
  if (setbacks.some(mayHaveMoved)) return UNKNOWN;
  const refusals = setbacks.filter(movedNothing);
  if (refusals.length > 0) return uncharged(timeline, served ? refusals : refusals.concat(clientErrors(timeline)));
  if (served) return PRESUMED;
  const turnedAway = clientErrors(timeline);
  return turnedAway.length > 0 ? uncharged(timeline, turnedAway) : UNKNOWN;
}

export function chargeOf(timeline: PaymentTimeline, terms: Terms, settled: Settled | null): Charge {
  const charge = chargeInFull(timeline, terms);
  if (!settled || charge.charged !== "yes") return charge;
  return {
    ...charge,
    charged: settled.amount === "0" ? "no" : "yes",
    risk: settled.hearsay && (settled.amount !== terms.amount || settled.usd !== terms.usd) ? "seller_says_no" : "no",
  };
}

/** A remembered outcome has no proof to cash, so only its `settled` flag counts. */
export function rememberedCharge({ endings }: PaymentTimeline): Charge {
  const paid = endings.some((event) => settledOf(event) ?? isComplete(event));
  const charged = paid ? "yes" : endings.some((event) => settledOf(event) === false) ? "no" : "unknown";
  return { ...NOT_CHARGED, charged };
}

function largestSettled(events: StoredEvent[], terms: Terms, assets: Assets): Settled | null {
  const { network, asset } = terms;
  const inMicrodollars =
    asset === null && terms.usd !== null && assets.terms({ price: terms.amount }).usd === terms.usd;
  let largest: Settled | null = null;
  for (const event of events) {
    const stated = event.metadata.settledAmount;
    const { amount, usd } = assets.terms(inMicrodollars ? { price: stated } : { network, asset, amount: stated });
    const settled = { amount, usd, hearsay: isFromBuyer(event) };
    if ((amount === null && usd === null) || exceeds(settled, terms)) continue;
    if (!largest || exceeds(settled, largest)) largest = settled;
  }
  return largest;
}

/** What the strongest source says was taken. Nobody can take more than was signed, nor less under `exact`. */
export function settledAmountOf(timeline: PaymentTimeline, terms: Terms, assets: Assets): Settled | null {
  if (isExact(terms.scheme)) return null;
  if (!timeline.events.some(({ metadata }) => metadata.settledAmount !== undefined)) return null;
  const chain = timeline.chain.filter(hasSucceeded);
  if (chain.length === 0 && timeline.chain.some(wasRefused)) return null;
  const receipts = timeline.endings.filter((event) => settledOf(event) ?? isComplete(event));
  const answers = timeline.settlements.filter(hasSucceeded);
  const settled =
    largestSettled(chain, terms, assets) ??
    largestSettled(answers.filter(isOwn), terms, assets) ??
    largestSettled(receipts.filter(isOwn), terms, assets) ??
    largestSettled([...answers, ...receipts], terms, assets);
  return settled?.amount === "0" && chain.length > 0 ? null : settled;
}

/** The transaction that the strongest source names. A receipt that the chain disproved names none. */
export function transactionIn({ chain, settlements, endings, events }: PaymentTimeline, charge: Charge): string | null {
  if (charge.evidence === "chain" && charge.charged === "no") return firstOf(chain, transactionOf);
  return (
    firstOf(chain, (event) => (hasSucceeded(event) ? transactionOf(event) : null)) ??
    firstOf(settlements, (event) => (hasSucceeded(event) ? transactionOf(event) : null)) ??
    firstOf(endings, (event) => (hasReceipt(event) ? transactionOf(event) : null)) ??
    firstOf(events, transactionOf)
  );
}
