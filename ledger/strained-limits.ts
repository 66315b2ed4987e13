// The limits that are worth an alert.
import { forEachYielding } from "../async/index.ts";
import {
  type Balances,
  budgetAt,
  calendarSpanOf,
  exposureIn,
  isNearLimit,
  limitedPeriodsOf,
  spanOf,
  usedUsdOf,
} from "../rules/index.ts";
import {
  type BudgetDenial,
  type BudgetLimits,
  budgetDenialId,
  EACH_VALUE,
  PERIODS,
  type Scope,
  scopeOf,
  type TimeSpan,
  tagOfScope,
} from "../schemas/budgets/budget.ts";
import { addUsd, compareUsd } from "../schemas/money/money.ts";

export interface StrainedLimit extends Omit<BudgetDenial, "usd" | "at">, TimeSpan {
  project: string;
  usedUsd: string;
  /** Four fifths of it are used. */
  isNear: boolean;
  /** It has stopped a call that would still not fit. */
  hasStopped: boolean;
}

export interface StrainWatch {
  /** Has a budget looked at again, although its money has not changed. */
  touch(scope: Scope): void;
  /** Looks only at the budgets that have changed or were strained before, so that thousands of them cost little. */
  find(
    balances: Balances,
    budgets: ReadonlyMap<Scope, BudgetLimits>,
    denials: BudgetDenial[],
  ): Promise<StrainedLimit[]>;
}

function strainsOf(
  balances: Balances,
  limits: BudgetLimits,
  denials: ReadonlyMap<string, BudgetDenial>,
): Omit<StrainedLimit, "project">[] {
  const now = Date.now();
  const { agentId, tag } = limits;
  // A `*` budget may have used up the totals of thousands of finished tasks, and only today's are news.
  const newsFrom = tag?.inherited ? calendarSpanOf("day", now).from : 0;
  const isNews = (testnet: boolean): boolean =>
    !tag?.inherited || usedUsdOf(limits, exposureIn(balances, limits, "day", testnet, now)) !== "0";
  return limitedPeriodsOf(limits).flatMap((period) =>
    [false, true].flatMap((testnet) => {
      const limitUsd = limits[PERIODS[period].limit] ?? "0";
      const limit = { agentId, tag, period, testnet, limitUsd, ...spanOf(period, limits, now) };
      const usedUsd = usedUsdOf(limits, exposureIn(balances, limits, period, testnet, now));
      const denial = denials.get(budgetDenialId(limit));
      const hasStopped =
        denial?.from === limit.from &&
        denial.limitUsd === limitUsd &&
        denial.tag?.value === tag?.value &&
        (denial.at ?? 0) >= newsFrom &&
        (denial.usd === undefined || compareUsd(addUsd(usedUsd, denial.usd), limitUsd) > 0);
      const isNear = usedUsd !== "0" && isNearLimit(usedUsd, limitUsd) && isNews(testnet);
      return isNear || hasStopped ? { ...limit, usedUsd, isNear, hasStopped } : [];
    }),
  );
}

export function createStrainWatch(project: string): StrainWatch {
  let watched = new Set<Scope>();
  return {
    touch: (scope) => void watched.add(scope),
    async find(balances, budgets, denials) {
      const scopes = new Set([...watched, ...balances.takeChangedScopes(), ...denials.map(scopeOf)]);
      // A change to a `*` budget changes the limits of every value.
      if ([...watched].some((scope) => tagOfScope(scope)?.value === EACH_VALUE)) {
        for (const scope of balances.scopes()) scopes.add(scope);
      }
      const denialsById = new Map(denials.map((denial) => [budgetDenialId(denial), denial]));
      const found: StrainedLimit[] = [];
      watched = new Set();
      await forEachYielding(scopes, (scope) => {
        const limits = balances.counts(scope) ? budgetAt(budgets, scope) : undefined;
        for (const strain of limits ? strainsOf(balances, limits, denialsById) : []) {
          found.push({ ...strain, project });
          watched.add(scope);
        }
      });
      return found;
    },
  };
}
