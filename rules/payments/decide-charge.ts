import type { MoneyRules } from "../../schemas/money/schemes.ts";
import type { Charged, Evidence, Risk, Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { isSettlementError } from "./error-reasons.ts";
import { firstOf, isFromBuyer, sideOf } from "./events.ts";
import { causeOf, meaningOf } from "./failure-meaning.ts";
import { flagOf, reasonOf, settledOf, statusOf, transactionOf } from "./metadata.ts";
import { isRedirect } from "./redirects.ts";
import type { Settled } from "./settled-amount.ts";
import { hasSucceeded, isComplete, type PaymentTimeline, wasRefused } from "./timeline.ts";

export interface Charge {
  charged: Charged;
  evidence: Evidence;
  risk: Risk;
  /** The chain or a facilitator has had the last word, so the chain has nothing to add. */
  conclusive: boolean;
}

export const NOT_CHARGED: Charge = { charged: "no", evidence: "none", risk: "no", conclusive: true };
const UNKNOWN: Charge = { charged: "unknown", evidence: "none", risk: "yes", conclusive: false };
const PRESUMED: Charge = { charged: "yes", evidence: "none", risk: "no", conclusive: false };

/** Some receipts of a served call state only the amount that was taken. */
const hasReceipt = (event: StoredEvent): boolean =>
  settledOf(event) ?? (isComplete(event) && event.metadata.settledAmount !== undefined);
const isOwn = (event: StoredEvent): boolean => !isFromBuyer(event);
const isAnswer = (event: StoredEvent): boolean => event.eventType.endsWith("_RESULT") && wasRefused(event);
const moneyMoved = (event: StoredEvent): string => meaningOf(event).moneyMoved;

/** A fresh challenge usually means that verification failed, but some sellers put a settlement's error in one. */
const refusesVerification = (event: StoredEvent): boolean =>
  event.eventType === "VERIFY_RESULT"
    ? wasRefused(event)
    : flagOf(event.metadata.verified) === false && !isSettlementError(reasonOf(event));

const mayHaveMoved = (event: StoredEvent): boolean =>
  moneyMoved(event) === "earlier" || transactionOf(event) !== null || causeOf(event) === "settlement_pending";

const movedNothing = (event: StoredEvent): boolean =>
  refusesVerification(event) ||
  moneyMoved(event) === "no" ||
  (isOwn(event) && flagOf(event.metadata.settleAttempted) === false);

/** What an answer without a receipt says about the charge, by its status alone. */
function chargedByStatus(event: StoredEvent, { withoutReceipt, moves }: MoneyRules): Charged {
  const status = statusOf(event);
  // A redirect loses the receipt, and a gateway's error hides what the seller did.
  if (settledOf(event) !== null || flagOf(event.metadata.redirected) || status === 502 || status === 504)
    return "unknown";
  if (isRedirect(event)) return "unknown";
  if (flagOf(event.metadata.foreignReceipt)) return "unknown";
  if (status === 402) return moves === "billed" ? "no" : "unknown";
  if (status !== null && status >= 400) return status < 500 ? withoutReceipt.clientError : withoutReceipt.serverError;
  return isComplete(event) || flagOf(event.metadata.delivered) === false ? withoutReceipt.served : "unknown";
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
  const retried = verifications.some((event) => !hasSucceeded(event) && event.timestamp < passedAt);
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
  const answers = [...timeline.verifications.filter(wasRefused), ...timeline.settlements.filter(movedNothing)];
  if (open && (!wasRefused(open) || answers.some(({ timestamp }) => timestamp > open.timestamp))) return UNKNOWN;
  const own = grounds.filter(isOwn);
  // Nor does the refusal of a retry say what became of an earlier try whose answer was lost.
  const refusedAt = Math.max(...grounds.map(({ timestamp }) => timestamp));
  const wasLost = (event: StoredEvent): boolean =>
    statusOf(event) === null && !movedNothing(event) && event.timestamp < refusedAt;
  if (own.length === 0 && timeline.endings.some(wasLost)) return UNKNOWN;
  return {
    charged: "no",
    evidence: grounds.some(isAnswer) ? "settlement" : "none",
    risk: open ? "yes" : own.length > 0 ? "no" : "seller_says_no",
    conclusive: !open && own.some(isAnswer),
  };
}

/** The answers whose status shows that nothing was charged, of each side that saw no other kind. */
function unchargedAnswers({ endings }: PaymentTimeline, rules: MoneyRules): StoredEvent[] {
  const doubting = new Set(endings.filter((event) => chargedByStatus(event, rules) !== "no").map(sideOf));
  return endings.filter((event) => !doubting.has(sideOf(event)));
}

/** Anyone can make up a proof of a payment, so on the seller's side only its acceptance shows that money came. */
export function sellerAccepted({ chain, settlements, endings }: PaymentTimeline): boolean {
  const isAcceptance = (event: StoredEvent): boolean => isOwn(event) && (isComplete(event) || hasReceipt(event));
  return chain.some(hasSucceeded) || settlements.some(hasSucceeded) || endings.some(isAcceptance);
}

function prepaidCharge(timeline: PaymentTimeline): Charge {
  if (timeline.events.some(isFromBuyer) || sellerAccepted(timeline)) return PRESUMED;
  const isRefusal = (event: StoredEvent): boolean => [400, 401, 402, 403].includes(statusOf(event) ?? 0);
  return timeline.endings.length > 0 && timeline.endings.every(isRefusal) ? NOT_CHARGED : UNKNOWN;
}

/** Whether a settlement or a receipt is that of a hold, which moves money into escrow and charges nothing. */
function isHoldOnly(event: StoredEvent, { moves }: MoneyRules): boolean {
  if (event.eventType === "SETTLE_RESULT") return event.metadata.action === "hold" && hasSucceeded(event);
  if (!hasReceipt(event)) return false;
  // After an error the receipt is the void's, for nothing, unless the seller could not void the hold.
  const wasVoided = `${event.metadata.settledAmount}` === "0";
  return moves === "on-later-capture" || (moves === "on-capture" && (statusOf(event) ?? 0) >= 400 && !wasVoided);
}

/** The timeline with only those settlements and receipts that may be charges. */
export function withoutHolds(timeline: PaymentTimeline, rules: MoneyRules): PaymentTimeline {
  if (rules.moves !== "on-capture" && rules.moves !== "on-later-capture") return timeline;
  const withoutReceipt = (event: StoredEvent): StoredEvent => {
    const { settled, settledAmount, transaction, ...metadata } = event.metadata;
    return isHoldOnly(event, rules) ? { ...event, metadata } : event;
  };
  const settlements = timeline.settlements.filter((event) => !isHoldOnly(event, rules));
  const isHeld = settlements.length < timeline.settlements.length;
  // A capture or a void that failed leaves the money in escrow, where it may still be captured.
  if (isHeld && !settlements.some(hasSucceeded))
    return { ...timeline, verifications: [], settlements: [], endings: [] };
  return { ...timeline, settlements, endings: timeline.endings.map(withoutReceipt) };
}

/** The seller has answered, and its traced facilitator was asked to verify but never to settle. */
function wasNeverSettled({
  verifyRequested,
  verifications,
  settleRequested,
  settlements,
  endings,
}: PaymentTimeline): boolean {
  if (!verifyRequested || verifications.length === 0 || settleRequested || settlements.length > 0) return false;
  return endings.some((event) => sideOf(event) === "seller");
}

function chargeInFull(timeline: PaymentTimeline, rules: MoneyRules): Charge {
  const { chain, settlements, endings, complaint } = timeline;
  if (chain.some(hasSucceeded)) return { charged: "yes", evidence: "chain", risk: "no", conclusive: true };
  if (chain.some(wasRefused)) return { charged: "no", evidence: "chain", risk: "no", conclusive: true };
  if (settlements.some(hasSucceeded)) {
    const conclusive = settlements.some((event) => hasSucceeded(event) && isOwn(event));
    return { charged: "yes", evidence: "settlement", risk: "no", conclusive };
  }
  if (endings.some((event) => hasReceipt(event) && transactionOf(event) !== null)) {
    return { charged: "yes", evidence: "receipt", risk: "no", conclusive: false };
  }
  if (endings.some(hasReceipt)) return PRESUMED;
  if (rules.moves === "before-proof") return prepaidCharge(timeline);
  const uncharging = unchargedAnswers(timeline, rules);
  if (rules.moves === "billed") return uncharging.length > 0 ? NOT_CHARGED : UNKNOWN;

  const served = endings.find((event) => (isComplete(event) || event === complaint) && settledOf(event) === null);
  const setbacks = setbacksOf(timeline, served);
  if (setbacks.some(mayHaveMoved)) return UNKNOWN;
  const refusals = setbacks.filter(movedNothing);
  if (refusals.length > 0) return uncharged(timeline, served ? refusals : refusals.concat(uncharging));
  // A channel's vouchers are charged without the facilitator. A stream's handler still holds the proof, and may settle.
  const isInChannel = timeline.events.some(({ metadata }) => metadata.channelId !== undefined);
  if (wasNeverSettled(timeline) && !isInChannel) return { ...NOT_CHARGED, risk: "seller_says_no", conclusive: false };
  if (!served) return uncharging.length > 0 ? uncharged(timeline, uncharging) : UNKNOWN;
  // A seller that accepts a job may charge only once it has succeeded.
  const isFailedJob = complaint !== null && statusOf(served) === 202;
  return chargedByStatus(served, rules) === "yes" && !isFailedJob ? PRESUMED : UNKNOWN;
}

function statesSum({ chain, settlements, endings }: PaymentTimeline): boolean {
  const charges = [...chain.filter(hasSucceeded), ...settlements.filter(hasSucceeded), ...endings.filter(hasReceipt)];
  return charges.some(({ metadata }) => metadata.settledAmount != null);
}

export function chargeOf(timeline: PaymentTimeline, terms: Terms, rules: MoneyRules, settled: Settled | null): Charge {
  const charge = chargeInFull(timeline, rules);
  // Something was taken, but a ceiling does not say how much. The chain may.
  if (rules.isCeiling && charge.charged === "yes" && !statesSum(timeline))
    return { ...UNKNOWN, evidence: charge.evidence, conclusive: charge.evidence === "chain" };
  if (!settled || charge.charged !== "yes") return charge;
  // A voucher may let the seller claim more than the call's price, so its rest is at risk even if the two agree.
  const isVoucher = timeline.events.some(({ metadata }) => metadata.voucherIncrease !== undefined);
  const mayTakeMore = isVoucher || settled.amount !== terms.amount || settled.usd !== terms.usd;
  return {
    ...charge,
    charged: settled.amount === "0" ? "no" : "yes",
    risk: settled.hearsay && mayTakeMore ? "seller_says_no" : "no",
  };
}

/** A remembered outcome has no proof to cash, so only its `settled` flag counts. */
export function rememberedCharge({ endings }: PaymentTimeline): Charge {
  const paid = endings.some((event) => settledOf(event) ?? isComplete(event));
  const charged = paid ? "yes" : endings.some((event) => settledOf(event) === false) ? "no" : "unknown";
  return { ...NOT_CHARGED, charged };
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
