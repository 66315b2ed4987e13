// Builds a project's balances from the store.
import { type Balances, calendarSpanOf, createBalances, earliestTimeOf, tagKeysOf } from "../rules/index.ts";
import type { BudgetLimits, Scope } from "../schemas/budget.ts";
import { type Connection, readLedgerSnapshot, readTrackedFrom } from "../store/index.ts";

export const totalSinceOf = (limits: BudgetLimits | undefined): number | undefined =>
  limits?.totalSince ? Date.parse(limits.totalSince) : undefined;

/** Hold records after `serial` are left out. */
export async function loadBalances(
  connection: Connection,
  project: string,
  budgets: ReadonlyMap<Scope, BudgetLimits>,
  serial: number,
): Promise<Balances> {
  const totals = new Map<Scope, number>();
  for (const [scope, limits] of budgets) {
    const since = totalSinceOf(limits);
    if (since !== undefined) totals.set(scope, since);
  }
  const tagKeys = tagKeysOf(budgets.values());
  const now = Date.now();
  const trackedFrom = await readTrackedFrom(connection, project, now);
  const balances = createBalances(now, trackedFrom, totals, tagKeys);
  const periodStarts = (["hour", "day", "month"] as const).map((period) => calendarSpanOf(period, now).from);
  const from = earliestTimeOf(now, totals);
  await readLedgerSnapshot(connection, { project, serial, from, periodStarts, totals, tagKeys, trackedFrom }, balances);
  return balances;
}
