// A budget's limits: what they allow, what is left of them, and how a denial reads.
import type { AdviceReason, AdvisedOffer, Budget, BudgetSums, Tags } from "../../schemas/api/api-types.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import {
  type BudgetLimits,
  type BudgetTarget,
  PERIOD_NAMES,
  PERIODS,
  type PeriodName,
  type TimeSpan,
  WHOLE_PROJECT,
} from "../../schemas/budgets/budget.ts";
import type { LiveAndTest } from "../../schemas/budgets/ledger.ts";
import { addUsd, compareUsd, largerUsd, multiplyUsd, subtractUsd } from "../../schemas/money/money.ts";
import { tagName, tagOf } from "../../schemas/payments/tags.ts";

/** One period's money. No dollar is in two of these. */
export interface Exposure {
  held: string;
  spent: string;
  atRisk: string;
  /** Signed and sent, and only the seller says that it was not taken. */
  disclaimed: string;
}

export const NO_EXPOSURE: Readonly<Exposure> = { held: "0", spent: "0", atRisk: "0", disclaimed: "0" };
export const NO_HOLD: Readonly<LiveAndTest<string>> = { live: "0", test: "0" };

/** A task has no end. */
const FAR_FUTURE = Date.UTC(2149, 0);

export function calendarSpanOf(period: Exclude<PeriodName, "total">, now: number): TimeSpan {
  if (period === "month") {
    const [year, month] = [new Date(now).getUTCFullYear(), new Date(now).getUTCMonth()];
    return { from: Date.UTC(year, month), to: Date.UTC(year, month + 1) };
  }
  const length = period === "hour" ? HOUR : DAY;
  return { from: now - (now % length), to: now - (now % length) + length };
}

export function spanOf(period: PeriodName, { totalSince }: Pick<BudgetLimits, "totalSince">, now: number): TimeSpan {
  if (period !== "total") return calendarSpanOf(period, now);
  return { from: totalSince === null ? now : Date.parse(totalSince), to: FAR_FUTURE };
}

/** The periods that a budget has a limit for. */
export const limitedPeriodsOf = (limits: BudgetLimits): PeriodName[] =>
  PERIOD_NAMES.filter((period) => limits[PERIODS[period].limit] !== null);

const atRiskOf = ({ trustSellers }: BudgetLimits, { atRisk, disclaimed }: Exposure): string =>
  trustSellers ? atRisk : addUsd(atRisk, disclaimed);

/** All that counts against a limit. */
export const usedUsdOf = (limits: BudgetLimits, exposure: Exposure): string =>
  addUsd(exposure.held, exposure.spent, atRiskOf(limits, exposure));

/** Such as "this agent's budget", or "the customer=acme limit". */
export function describeTarget({ agentId, tag }: BudgetTarget, thing: "budget" | "limit"): string {
  if (tag) return `the ${tagName(tag)} ${thing}`;
  return `${agentId === WHOLE_PROJECT ? "the project's" : "this agent's"} ${thing}`;
}

const describeLimit = (target: BudgetTarget, period: PeriodName, limitUsd: string): string =>
  `${describeTarget(target, "budget")} of $${limitUsd} ${PERIODS[period].words}`;

/** `exposureIn` is asked about the day, and about each period that has a limit. */
export function budgetOf(limits: BudgetLimits, exposureIn: (period: PeriodName, testnet: boolean) => Exposure): Budget {
  function sumsOf(testnet: boolean): BudgetSums {
    function remaining(period: PeriodName): string | null {
      const limit = limits[PERIODS[period].limit];
      return limit === null ? null : largerUsd(subtractUsd(limit, usedUsdOf(limits, exposureIn(period, testnet))), "0");
    }
    const today = exposureIn("day", testnet);
    return {
      heldUsd: today.held,
      spentTodayUsd: today.spent,
      atRiskUsd: atRiskOf(limits, today),
      remainingUsd: remaining("day"),
      remainingHourUsd: remaining("hour"),
      remainingMonthUsd: remaining("month"),
      remainingTotalUsd: remaining("total"),
    };
  }
  return { ...limits, ...sumsOf(false), test: sumsOf(true) };
}

export function checkCallLimit(limits: BudgetLimits, usd: string): AdviceReason | undefined {
  const { perCallUsd } = limits;
  if (perCallUsd === null || compareUsd(usd, perCallUsd) <= 0) return undefined;
  return {
    code: "over_call_limit",
    message: `$${usd} is over ${describeTarget(limits, "limit")} of $${perCallUsd} a call.`,
  };
}

export function checkRequiredTags(limits: BudgetLimits, tags: Tags): AdviceReason | undefined {
  const missing = limits.requireTags?.filter((key) => tagOf(tags, key) === undefined);
  if (!missing?.length) return undefined;
  const lacking = `${missing.length === 1 ? "tag" : "tags"} ${missing.join(", ")}`;
  return {
    code: "missing_tag",
    message: `This payment lacks the ${lacking}, which ${describeTarget(limits, "budget")} requires.`,
  };
}

const STARTS_AGAIN: Record<PeriodName, string> = {
  hour: "It starts again on the hour.",
  day: "It starts again at 00:00 UTC.",
  month: "It starts again on the first of the month, UTC.",
  total: "Only an admin can raise it.",
};

/** A payment stays a hold until its events are in the books, so held money may well have been spent a moment ago. */
function describeUse(limits: BudgetLimits, exposure: Exposure): string {
  const { held, spent } = exposure;
  const atRisk = atRiskOf(limits, exposure);
  const paid = held === "0" ? `$${spent} is spent` : `$${addUsd(spent, held)} is spent or held for payments under way`;
  if (atRisk === "0") return held === "0" && spent === "0" ? "the price is more than all of it" : paid;
  return held === "0" && spent === "0" ? `$${atRisk} is at risk` : `${paid}, and $${atRisk} is at risk`;
}

/** `ownHoldUsd` is what the asker's hold has set aside in this period already. */
export function checkPeriodLimit(
  limits: BudgetLimits,
  period: PeriodName,
  exposure: Exposure,
  usd: string,
  ownHoldUsd: string,
): AdviceReason | undefined {
  const limitUsd = limits[PERIODS[period].limit];
  const others = subtractUsd(usedUsdOf(limits, exposure), ownHoldUsd);
  if (limitUsd === null || compareUsd(addUsd(others, usd), limitUsd) <= 0) return undefined;
  return {
    code: "over_budget",
    message: `$${usd} would pass ${describeLimit(limits, period, limitUsd)}: ${describeUse(limits, exposure)}. ${
      compareUsd(usd, limitUsd) > 0 ? "Only an admin can raise it." : STARTS_AGAIN[period]
    }`,
  };
}

/** Whether four fifths of a limit are used. */
export const isNearLimit = (usedUsd: string, limitUsd: string): boolean =>
  compareUsd(multiplyUsd(usedUsd, 5), multiplyUsd(limitUsd, 4)) >= 0;

/** What must be set aside for an advice: the buyer may take any offer that was not denied. */
export function requiredHold(offers: AdvisedOffer[], earlier: LiveAndTest<string>): LiveAndTest<string> {
  const hold = { live: earlier.live, test: earlier.test };
  for (const { decision, usd, testnet } of offers) {
    const kind = testnet ? "test" : "live";
    if (decision !== "deny" && usd !== null) hold[kind] = largerUsd(hold[kind], usd);
  }
  return hold;
}
