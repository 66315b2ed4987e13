// What an endpoint usually asks: `price_jump` and `price_outlier`.

import type { AdviceReason } from "../../schemas/api/api-types.ts";
import { type EndpointRecord, isInteraction } from "../../schemas/endpoints/endpoint-record.ts";
import { compareUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import { keyAtRank, totalCount } from "../endpoints/counts.ts";

/** A price is usual when this share of payments, and two at least, were at it or above it. */
const USUAL_SHARE = 0.03;

export interface UsualPrice {
  usd: string;
  /** The most that is no jump. In cents, so that a factor such as 1.5 needs no division and stays exact. */
  limitCents: string;
}

export function usualPriceOf(record: EndpointRecord, now: number, factor: number): UsualPrice | null {
  const asked = new Map<string, number>();
  for (const payment of record.recent) {
    const usd = payment.askedUsd;
    if (usd !== null && isInteraction(payment, now)) asked.set(usd, (asked.get(usd) ?? 0) + 1);
  }
  // A charge is never more than was asked, so the month's charges recall a tier that the latest payments lack.
  const older = record.counts.charges;
  const prices = [highestUsual(asked), totalCount(older) > totalCount(asked) ? highestUsual(older) : null];
  const usd = prices
    .filter((price) => price !== null)
    .sort(compareUsd)
    .at(-1);
  return usd === undefined ? null : { usd, limitCents: multiplyUsd(usd, Math.round(factor * 100)) };
}

function highestUsual(prices: Map<string, number>): string | null {
  const size = totalCount(prices);
  // Of one or two payments, neither can be called the outlier.
  const rank = size <= 2 ? 1 : Math.max(2, Math.ceil(size * USUAL_SHARE));
  const dearestFirst = [...prices].sort(([a], [b]) => compareUsd(b, a));
  return keyAtRank(dearestFirst, rank);
}

export function priceJump(usual: UsualPrice | null, usd: string): AdviceReason | null {
  if (usual === null || usd === usual.usd || compareUsd(multiplyUsd(usd, 100), usual.limitCents) <= 0) return null;
  const message = `The price is usually $${usual.usd}, now $${usd}. Check that this request is worth it before paying.`;
  return { code: "price_jump", message };
}

/** A rise between two challenges of one call, which needs no record of the endpoint. */
export function priceJumpInCall(earlier: Terms[], offer: Terms, factor: number): AdviceReason | null {
  const alike = earlier.filter(({ network, asset }) => network === offer.network && asset === offer.asset);
  const before = (alike.length > 0 ? alike : earlier)
    .flatMap(({ usd }) => usd ?? [])
    .sort(compareUsd)
    .at(-1);
  if (before === undefined || offer.usd === null) return null;
  if (compareUsd(multiplyUsd(offer.usd, 100), multiplyUsd(before, Math.round(factor * 100))) <= 0) return null;
  const message = `The price rose from $${before} to $${offer.usd} within this call. Check that this request is worth it before paying.`;
  return { code: "price_jump", message };
}

const OUTLIER = { factor: 100, leastUsd: 1, withoutRecordUsd: 100 };

/** `dearestUsd` is the most that has bought the project anything. This is a threshold and no sum, so it is a float. */
export const outlierLimitOf = (dearestUsd: number): number =>
  dearestUsd > 0 ? Math.max(OUTLIER.leastUsd, OUTLIER.factor * dearestUsd) : OUTLIER.withoutRecordUsd;

export function priceOutlier(limitUsd: number, { usd, testnet }: Terms): AdviceReason | null {
  if (testnet || usd === null || Number(usd) <= limitUsd) return null;
  const message = `$${usd} is far beyond anything that this project pays, and the endpoint has no record to explain it. Check the price before paying.`;
  return { code: "price_outlier", message };
}
