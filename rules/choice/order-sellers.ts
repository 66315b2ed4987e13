// Puts sellers of one thing in the order to try them, by Thompson sampling on the cost of a delivery: each seller's
// delivery rate is drawn from what is believed of it, and the one that is cheapest at its drawn rate goes first. A seller
// is so tried about as often as it is likely to be the best. The others follow by their expected cost, because a
// purchase that has already lost a payment should not gamble again.
import type { Choice, Decision } from "../../schemas/api/api-types.ts";
import { HOUR, MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import type { Outage } from "../../schemas/endpoints/endpoint-record.ts";
import { divideUsd, multiplyUsd } from "../../schemas/money/money.ts";
import { type Belief, quantileOf } from "../endpoints/reliability-model.ts";

export interface Seller {
  endpoint: string;
  decision: Decision;
  /** Its last price: `null` if that has no dollar value, and `undefined` if it has never named one. */
  usd: string | null | undefined;
  score: number;
  belief: Belief;
  outage: Outage | null;
}

/** Gives a number from 0 up to 1. */
export type Random = () => number;

/** A retest costs time and no money. The usual pause before one is a share of the outage so far, within these bounds. */
const RETEST = { notBeforeMs: 5 * SECOND, leastPauseMs: MINUTE / 2, mostPauseMs: HOUR / 2, shareOfOutage: 0.1 };
/** A score has four decimals. */
const SCORE_UNITS = 10_000;

const TIER = { payable: 0, unpriced: 1, denied: 2, unreachable: 3 };

function isRetested({ since, lastAt }: Outage, now: number, random: Random): boolean {
  const pauseMs = Math.min(Math.max((lastAt - since) * RETEST.shareOfOutage, RETEST.leastPauseMs), RETEST.mostPauseMs);
  return random() < -Math.expm1(-(now - lastAt - RETEST.notBeforeMs) / pauseMs);
}

function tierOf({ outage, decision, usd }: Seller, now: number, random: Random): number {
  if (outage && !isRetested(outage, now, random)) return TIER.unreachable;
  if (decision === "deny") return TIER.denied;
  return usd === null ? TIER.unpriced : TIER.payable;
}

function choiceOf({ endpoint, decision, usd, score }: Seller): Choice {
  const units = Math.round(score * SCORE_UNITS);
  return { endpoint, decision, expectedUsd: usd && units > 0 ? divideUsd(multiplyUsd(usd, SCORE_UNITS), units) : null };
}

/** The costs are sort keys and never sums of money, so floats will do. */
export function orderSellers(sellers: readonly Seller[], now: number, random: Random): Choice[] {
  const dearest = Math.max(Number.MIN_VALUE, ...sellers.map(({ usd }) => Number(usd ?? 0)));
  const ranked = sellers
    .map((seller) => {
      // Among free sellers, the likelier one is the better.
      const price = Math.max(Number(seller.usd ?? dearest), 1e-18);
      return { seller, price, tier: tierOf(seller, now, random), cost: price / Math.max(seller.score, 1e-6) };
    })
    .sort((a, b) => a.tier - b.tier || a.cost - b.cost);

  const payable = ranked.filter(({ tier }) => tier === TIER.payable);
  const known = payable.filter(({ seller }) => seller.usd !== undefined);
  const drawn = known.map(({ seller, price }) => price / quantileOf(seller.belief, random()));
  const sampled = known[drawn.indexOf(Math.min(...drawn))];
  // A price is learned by buying once, and may repay that for good. Which one is left to chance, since a seller that
  // never names a price would otherwise keep all others untried.
  const unknown = payable.filter(({ seller }) => seller.usd === undefined);
  const untried = sampled && unknown[Math.floor(random() * unknown.length)];
  return [...new Set([untried, sampled, ...ranked])].flatMap((each) => (each ? choiceOf(each.seller) : []));
}
