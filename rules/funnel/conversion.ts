import { divideUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { FunnelCounts, FunnelItem } from "../../schemas/payments/funnel.ts";
import { confidenceSequence } from "./confidence-sequence.ts";

/** A bound is taken in whole billionths, so that it can multiply exact money. */
const PARTS = 1e9;

function conversionOf({ delivered, challenged }: FunnelCounts): FunnelItem["conversion"] {
  if (challenged === 0) return { rate: null, low: 0, high: 1 };
  // Some paid without a challenge that was counted, so the share of those who had one may be anything.
  if (delivered > challenged) return { rate: 1, low: 0, high: 1 };
  return { rate: delivered / challenged, ...confidenceSequence(delivered, challenged) };
}

/** Each challenge earns between nothing and the highest price, so revenue is a rate in units of that price. */
function revenueInterval(counts: FunnelCounts): FunnelItem["revenuePer1k"] {
  const { challenged, settled, unpriced, revenueUsd, topUsd } = counts;
  if (challenged === 0 || settled > challenged || unpriced > 0 || topUsd === "0") return null;
  const { low, high } = confidenceSequence(Math.min(Number(revenueUsd) / Number(topUsd), challenged), challenged);
  const per1k = (parts: number): string => divideUsd(multiplyUsd(topUsd, parts), PARTS / 1000);
  return { lowUsd: per1k(Math.floor(low * PARTS)), highUsd: per1k(Math.ceil(high * PARTS)) };
}

export function funnelItemOf(counts: FunnelCounts): FunnelItem {
  const { topUsd: _, ...shown } = counts;
  const { challenged, revenueUsd, granted, delivered } = counts;
  return {
    ...shown,
    grantedShare: granted + delivered === 0 ? null : granted / (granted + delivered),
    conversion: conversionOf(counts),
    revenuePer1kUsd: challenged === 0 ? null : divideUsd(multiplyUsd(revenueUsd, 1000), challenged),
    revenuePer1k: revenueInterval(counts),
  };
}
