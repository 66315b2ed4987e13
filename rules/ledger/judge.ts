// Weighs one question against the budgets that apply to it.
import type { Advice, AdviceReason, Budget, Tags } from "../../schemas/api-types.ts";
import {
  type BudgetDenial,
  type BudgetLimits,
  MONEY_LIMITS,
  PERIODS,
  type PeriodName,
  scopeOf,
} from "../../schemas/budget.ts";
import { compareUsd } from "../../schemas/money.ts";
import type { Terms } from "../../schemas/payment-entry.ts";
import { sameTags } from "../../schemas/tags.ts";
import { DAY } from "../../schemas/time-units.ts";
import type { Balances } from "./balances.ts";
import { type HoldChange, holdFor } from "./holds.ts";
import {
  budgetOf,
  checkCallLimit,
  checkPeriodLimit,
  checkRequiredTags,
  type Exposure,
  isNearLimit,
  limitedPeriodsOf,
  spanOf,
  usedUsdOf,
} from "./limits.ts";

export type Verdict = Pick<Advice, "decision" | "reasons" | "deniedBy" | "offers" | "budget">;

/** What the budgets that apply say. */
export interface BudgetCheck {
  /** Without an offer, the reasons against a question that has none. */
  reasonsAgainst(offer?: Terms): AdviceReason[];
  limitsMoney: boolean;
  onlyAllowed: boolean;
}

export interface SpendRequest {
  agentId?: string;
  holdId?: string;
  tags: Tags;
  /** Judges the offers. It is given `check` where a budget applies, and may be called more than once. */
  judge(check?: BudgetCheck): Verdict;
}

export interface Judgement {
  verdict: Verdict;
  hold: HoldChange | undefined;
  /** The limits that stopped the call because they are used up. */
  stops: BudgetDenial[];
}

export const exposureIn = (
  balances: Balances,
  limits: BudgetLimits,
  period: PeriodName,
  testnet: boolean,
  now: number,
): Exposure => balances.exposure(scopeOf(limits), { period, from: spanOf(period, limits, now).from }, testnet);

export const budgetWithSums = (balances: Balances, limits: BudgetLimits, now: number): Budget =>
  budgetOf(limits, (period, testnet) => exposureIn(balances, limits, period, testnet, now));

/** A hold is counted under its tags, so asking for it with others would pay from budgets that were never asked. */
export function changesTagsOfHold(
  balances: Balances,
  { agentId = "", holdId, tags }: SpendRequest,
  now: number,
): boolean {
  if (holdId === undefined) return false;
  const today = balances.holdsOf(agentId, holdId).filter(({ day }) => day === Math.floor(now / DAY));
  return [...today, ...balances.openHoldsOf(agentId, holdId)].some((hold) => !sameTags(hold.tags, tags));
}

export function judgeSpending(
  balances: Balances,
  budgets: BudgetLimits[],
  { agentId = "", holdId, tags, judge }: SpendRequest,
  now: number,
): Judgement {
  const open = holdId === undefined ? undefined : balances.openHoldsOf(agentId, holdId).at(-1);
  const limited = budgets.flatMap((limits) =>
    limitedPeriodsOf(limits).map((period) => ({ limits, period, from: spanOf(period, limits, now).from })),
  );
  const stops: BudgetDenial[] = [];

  function reasonsAgainst(offer?: Terms): AdviceReason[] {
    // What costs nothing passes no limit, even where the limit is used up.
    if (offer?.usd === "0") return [];
    const reasons = budgets.flatMap((limits) => checkRequiredTags(limits, tags) ?? []);
    if (!offer || offer.usd === null) return reasons;
    const { usd, testnet } = offer;
    reasons.push(...budgets.flatMap((limits) => checkCallLimit(limits, usd) ?? []));
    const isDeniedAnyway = reasons.length > 0;
    for (const { limits, period, from } of limited) {
      const exposure = balances.exposure(scopeOf(limits), { period, from }, testnet);
      const ownHoldUsd = open && open.at >= from ? open[testnet ? "test" : "live"] : "0";
      const reason = checkPeriodLimit(limits, period, exposure, usd, ownHoldUsd);
      if (!reason) continue;
      reasons.push(reason);
      // A call that is too dear for any balance says nothing about the budget being used up.
      const limitUsd = limits[PERIODS[period].limit] ?? "0";
      const couldFit = compareUsd(usd, limitUsd) <= 0 || isNearLimit(usedUsdOf(limits, exposure), limitUsd);
      if (!couldFit || isDeniedAnyway) continue;
      stops.push({ agentId: limits.agentId, tag: limits.tag, period, from, limitUsd, testnet, usd, at: now });
    }
    return reasons;
  }

  const verdict = judge({
    reasonsAgainst,
    limitsMoney: budgets.some((limits) => MONEY_LIMITS.some((name) => limits[name] !== null)),
    onlyAllowed: budgets.some(({ onlyAllowed }) => onlyAllowed),
  });
  const countsFrom = Math.max(...limited.map(({ from }) => from));
  const takesHold = holdId !== undefined && limited.length > 0;
  return {
    verdict,
    hold: takesHold ? holdFor({ agentId, holdId, tags, offers: verdict.offers, now, countsFrom }, open) : undefined,
    stops: verdict.decision === "deny" ? stops : [],
  };
}
