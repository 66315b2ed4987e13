// The limits that are worth an alert.
import { forEachYielding } from "../async/index.ts";
import { type Balances, exposureIn, isNearLimit, limitedPeriodsOf, spanOf, usedUsdOf } from "../rules/index.ts";
import { type BudgetDenial, type BudgetLimits, budgetDenialId, PERIODS, type TimeSpan } from "../schemas/budget.ts";
import { addUsd, compareUsd } from "../schemas/money.ts";

export interface StrainedLimit extends Omit<BudgetDenial, "usd">, TimeSpan {
  project: string;
  usedUsd: string;
  /** Four fifths of it are used. */
  isNear: boolean;
  /** It has stopped a call that would still not fit. */
  hasStopped: boolean;
}

/** `denials` are the project's noted ones, by their ids. */
export async function findStrainedLimits(
  project: string,
  balances: Balances,
  budgets: Iterable<BudgetLimits>,
  denials: ReadonlyMap<string, BudgetDenial>,
): Promise<StrainedLimit[]> {
  const found: StrainedLimit[] = [];
  await forEachYielding(budgets, (limits) => {
    const now = Date.now();
    for (const period of limitedPeriodsOf(limits)) {
      const limitUsd = limits[PERIODS[period].limit] ?? "0";
      for (const testnet of [false, true]) {
        const limit = { agentId: limits.agentId, period, testnet, limitUsd, ...spanOf(period, limits, now) };
        const usedUsd = usedUsdOf(limits, exposureIn(balances, limits, period, testnet, now));
        const denial = denials.get(budgetDenialId(limit));
        const hasStopped =
          denial?.from === limit.from &&
          denial.limitUsd === limitUsd &&
          (denial.usd === undefined || compareUsd(addUsd(usedUsd, denial.usd), limitUsd) > 0);
        const isNear = usedUsd !== "0" && isNearLimit(usedUsd, limitUsd);
        if (isNear || hasStopped) found.push({ ...limit, project, usedUsd, isNear, hasStopped });
      }
    }
  });
  return found;
}
