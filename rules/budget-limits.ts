import type { AdviceReason, AdvisedOffer, Budget, BudgetSums } from "../schemas/api-types.ts";
import { type BudgetLimits, WHOLE_PROJECT } from "../schemas/budget.ts";
import { addUsd, compareUsd, subtractUsd } from "../schemas/money.ts";
import type { Terms } from "../schemas/payment-entry.ts";

/** Live and test money, which are counted apart against the same limits. */
export interface LiveAndTest<Value> {
  live: Value;
  test: Value;
}

/** One day's money. No dollar is in two of these. */
export interface Exposure {
  held: string;
  spent: string;
  atRisk: string;
  /** Signed and sent, and only the seller says that it was not taken. */
  disclaimed: string;
}

export const NO_EXPOSURE: Readonly<Exposure> = { held: "0", spent: "0", atRisk: "0", disclaimed: "0" };
export const NO_HOLD: Readonly<LiveAndTest<string>> = { live: "0", test: "0" };

export const largerUsd = (a: string, b: string): string => (compareUsd(a, b) >= 0 ? a : b);

function sumsOf({ perDayUsd, trustSellers }: BudgetLimits, { held, spent, atRisk, disclaimed }: Exposure): BudgetSums {
  const atRiskUsd = trustSellers ? atRisk : addUsd(atRisk, disclaimed);
  const remainingUsd =
    perDayUsd === null ? null : largerUsd(subtractUsd(perDayUsd, addUsd(held, spent, atRiskUsd)), "0");
  return { heldUsd: held, spentTodayUsd: spent, atRiskUsd, remainingUsd };
}

export function budgetOf(limits: BudgetLimits, { live, test }: LiveAndTest<Exposure>): Budget {
  return { ...limits, ...sumsOf(limits, live), test: sumsOf(limits, test) };
}

/** Why a budget does not allow an offer. `hold` is what the asker's hold has set aside already. */
export function checkBudgetLimits(budget: Budget, { usd, testnet }: Terms, hold: LiveAndTest<string>): AdviceReason[] {
  // What costs nothing passes no limit, even where the limit is used up.
  if (usd === null || usd === "0") return [];
  const { agentId, perCallUsd, perDayUsd } = budget;
  const whose = agentId === WHOLE_PROJECT ? "the project's" : "this agent's";
  const reasons: AdviceReason[] = [];
  if (perCallUsd !== null && compareUsd(usd, perCallUsd) > 0) {
    reasons.push({ code: "over_call_limit", message: `$${usd} is over ${whose} limit of $${perCallUsd} a call.` });
  }
  const { heldUsd, spentTodayUsd, atRiskUsd } = testnet ? budget.test : budget;
  const others = subtractUsd(addUsd(heldUsd, spentTodayUsd, atRiskUsd), testnet ? hold.test : hold.live);
  if (perDayUsd !== null && compareUsd(addUsd(others, usd), perDayUsd) > 0) {
    const used = `$${spentTodayUsd} is spent, $${atRiskUsd} at risk and $${heldUsd} held`;
    reasons.push({
      code: "over_budget",
      message: `$${usd} would pass ${whose} budget of $${perDayUsd} a day: ${used}. It starts again at 00:00 UTC.`,
    });
  }
  return reasons;
}

/** What must be set aside for an advice: the buyer may take any offer that was not denied. */
export function requiredHold(offers: AdvisedOffer[], earlier: LiveAndTest<string>): LiveAndTest<string> {
  const hold = { ...earlier };
  for (const { decision, usd, testnet } of offers) {
    const kind = testnet ? "test" : "live";
    if (decision !== "deny" && usd !== null) hold[kind] = largerUsd(hold[kind], usd);
  }
  return hold;
}
