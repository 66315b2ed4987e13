// Builds a project's balances from the store.
import { type Balances, calendarSpanOf, createBalances, earliestTimeOf, tagKeysOf } from "../rules/index.ts";
import { DAY } from "../schemas/basics/time-units.ts";
import type { BudgetLimits, Scope } from "../schemas/budgets/budget.ts";
import { type Connection, readLedgerSnapshot, readTrackedFrom } from "../store/index.ts";
import { createDormantValues, type DormantValues } from "./dormant-values.ts";

/** Without this, every value would be dormant on the first of a month. */
const IN_USE_MS = 7 * DAY;

export const totalSinceOf = (limits: BudgetLimits | undefined): number | undefined =>
  limits?.totalSince ? Date.parse(limits.totalSince) : undefined;

/** Hold records after `serial` are left out. Dormant values are read later over `waking`. */
export async function loadBalances(
  { loading, waking }: Record<"loading" | "waking", Connection>,
  project: string,
  budgets: ReadonlyMap<Scope, BudgetLimits>,
  serial: number,
): Promise<{ balances: Balances; dormant: DormantValues }> {
  const totals = new Map<Scope, number>();
  for (const [scope, limits] of budgets) {
    const since = totalSinceOf(limits);
    if (since !== undefined) totals.set(scope, since);
  }
  const tagKeys = tagKeysOf(budgets.values());
  const now = Date.now();
  const trackedFrom = await readTrackedFrom(loading, project, now);
  let dormant: DormantValues | undefined;
  const balances = createBalances(now, trackedFrom, totals, { tagKeys, isDormant: (scope) => !!dormant?.has(scope) });
  const periodStarts = (["hour", "day", "month"] as const).map((period) => calendarSpanOf(period, now).from);
  const from = earliestTimeOf(now, totals);
  const inUseFrom = Math.min(now - IN_USE_MS, ...periodStarts);
  const loaded = new Set<Scope>();
  const query = { project, serial, from, periodStarts, totals: new Map(totals), tagKeys, trackedFrom, inUseFrom };
  const left = await readLedgerSnapshot(loading, waking, query, {
    ...balances,
    addSpending(spending) {
      for (const scope of spending.scopes) loaded.add(scope);
      balances.addSpending(spending);
    },
  });
  dormant = createDormantValues(left, loaded, balances.addSpending);
  return { balances, dormant };
}
