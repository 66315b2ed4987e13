// How much a payment took, where its scheme lets that differ from what was signed.

import { textOf } from "../../schemas/basics/text.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import type { MoneyRules } from "../../schemas/money/schemes.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { isFromBuyer } from "./events.ts";
import { settledOf, transactionOf } from "./metadata.ts";
import { onePerTransaction } from "./refunds.ts";
import { hasSucceeded, isComplete, type PaymentTimeline, wasRefused } from "./timeline.ts";

type Sum = Pick<Terms, "amount" | "usd">;

export interface Settled extends Sum {
  /** Only a receipt that the buyer was handed says so. */
  hearsay: boolean;
}

const isOwn = (event: StoredEvent): boolean => !isFromBuyer(event);

/** A fraction of a cent has no `amount`, and is compared by its value. */
function exceeds(a: Sum, b: Sum): boolean {
  if (a.amount !== null && b.amount !== null) return BigInt(a.amount) > BigInt(b.amount);
  return a.usd !== null && b.usd !== null && compareUsd(a.usd, b.usd) > 0;
}

export function priceIn(terms: Terms, stated: unknown, assets: Assets): Sum {
  const { network, asset } = terms;
  const inMicrodollars =
    asset === null && terms.usd !== null && assets.terms({ price: terms.amount }).usd === terms.usd;
  const { amount, usd } = assets.terms(inMicrodollars ? { price: stated } : { network, asset, amount: stated });
  return { amount, usd };
}

function largestSettled(events: StoredEvent[], terms: Terms, assets: Assets): Settled | null {
  let largest: Settled | null = null;
  for (const event of events) {
    const { settledAmount, cumulativeAmount } = event.metadata;
    const settled = { ...priceIn(terms, settledAmount, assets), hearsay: isFromBuyer(event) };
    // A session's call may use up what earlier vouchers left, so only the channel's total bounds it.
    const isSession = cumulativeAmount !== undefined && terms.protocol === "mpp";
    const ceiling = isSession ? priceIn(terms, cumulativeAmount, assets) : terms;
    if ((settled.amount === null && settled.usd === null) || exceeds(settled, ceiling)) continue;
    if (!largest || exceeds(settled, largest)) largest = settled;
  }
  return largest;
}

/** A hold may be captured in several parts. */
function capturedSum(captures: StoredEvent[], terms: Terms, assets: Assets): Settled | null {
  const parts = onePerTransaction(captures).map(
    ({ metadata }) => priceIn(terms, metadata.settledAmount, assets).amount,
  );
  if (parts.includes(null)) return null;
  const sum = priceIn(terms, `${parts.reduce((total, part) => total + BigInt(part ?? 0), 0n)}`, assets);
  return exceeds(sum, terms) ? null : { ...sum, hearsay: false };
}

/** Under one payment identifier, a seller that ignores it charges each fresh proof in a transaction of its own. */
function repeatedCharge(
  { events, settlements, endings }: PaymentTimeline,
  terms: Terms,
  assets: Assets,
): Settled | null {
  // A seller cannot compare bodies, so it may report here a proof that the buyer books as a purchase of its own.
  const witnesses = events.some(isFromBuyer) ? events.filter(isFromBuyer) : events;
  const proofs = new Set(witnesses.flatMap(({ metadata }) => textOf(metadata.proofId) ?? []));
  if (proofs.size < 2 || terms.amount === null) return null;
  const charges = [...settlements.filter(hasSucceeded), ...endings.filter((event) => settledOf(event))];
  const times = Math.min(
    new Set(charges.flatMap((event) => transactionOf(event)?.toLowerCase() ?? [])).size,
    proofs.size,
  );
  return times < 2 ? null : { ...priceIn(terms, `${BigInt(terms.amount) * BigInt(times)}`, assets), hearsay: false };
}

/** What the strongest source says was taken. Nobody can take more than was signed, nor less of a fixed sum. */
export function settledAmountOf(
  timeline: PaymentTimeline,
  terms: Terms,
  rules: MoneyRules,
  assets: Assets,
): Settled | null {
  if (rules.fixedSum && terms.scheme !== null) return repeatedCharge(timeline, terms, assets);
  if (!timeline.events.some(({ metadata }) => metadata.settledAmount !== undefined)) return null;
  const chain = timeline.chain.filter(hasSucceeded);
  if (chain.length === 0 && timeline.chain.some(wasRefused)) return null;
  const receipts = timeline.endings.filter((event) => settledOf(event) ?? isComplete(event));
  const answers = timeline.settlements.filter(hasSucceeded);
  const captures = answers.filter(({ metadata }) => metadata.action === "capture");
  if (captures.length > 0) return capturedSum(captures, terms, assets);
  const settled =
    largestSettled(chain, terms, assets) ??
    largestSettled(answers.filter(isOwn), terms, assets) ??
    largestSettled(receipts.filter(isOwn), terms, assets) ??
    largestSettled([...answers, ...receipts], terms, assets);
  return settled?.amount === "0" && chain.length > 0 ? null : settled;
}
