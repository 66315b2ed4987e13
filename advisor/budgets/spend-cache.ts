// The periods that each project's budgets are being checked in.

import { limitedPeriodsOf, spanOf } from "../../rules/index.ts";
import { type BudgetLimits, type PeriodName, type TimeSpan, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { MINUTE } from "../../schemas/time-units.ts";
import type { ChangeFeed, Database } from "../../store/index.ts";
import type { LimitsCache } from "./limits-cache.ts";
import { createPeriodSpend, type PeriodSpend } from "./period-spend.ts";

/** A period that nobody has asked about for this long is forgotten, as when its task has ended. */
const UNUSED_MS = 5 * MINUTE;

/** Gives the spend of one budget's day, or of a period that it has a limit for. */
export type SpendLookup = (limits: BudgetLimits, period: PeriodName) => PeriodSpend;

export interface SpendCache {
  /** Brings the periods of these budgets up to date. With `exact`, it waits for the store however long that takes. */
  load(
    project: string,
    budgets: BudgetLimits[],
    now: number,
    exact?: boolean,
  ): Promise<{ spendOf: SpendLookup; loaded: PeriodSpend[] }>;
  cached(project: string): PeriodSpend[];
  /** Forgets the project's periods, except these. */
  keepOnly(project: string, spends: PeriodSpend[]): void;
}

export function createSpendCache(
  database: Database,
  feed: ChangeFeed,
  limits: LimitsCache,
  shared: boolean,
): SpendCache {
  const byProject = new Map<string, Map<string, { spend: PeriodSpend; usedAt: number }>>();
  const cached = (project: string): PeriodSpend[] =>
    [...(byProject.get(project)?.values() ?? [])].map(({ spend }) => spend);
  const keyOf = ({ from, to }: TimeSpan): string => `${from} ${to}`;

  feed.subscribe((notice) => {
    if (notice.type === "reset") for (const spend of [...byProject.keys()].flatMap(cached)) spend.reset();
    if (notice.type !== "payments" || byProject.size === 0) return;
    for (const { project, day, entry } of notice.revisions) {
      if (entry && !entry.sides.includes("buyer")) continue;
      for (const { spend } of byProject.get(project)?.values() ?? []) spend.markChanged(day, !!entry?.holdIds.length);
    }
  });

  return {
    cached,
    keepOnly(project, spends) {
      const periods = byProject.get(project) ?? new Map();
      for (const [key, { spend }] of periods) if (!spends.includes(spend)) periods.delete(key);
    },

    async load(project, budgets, now, exact = false) {
      const budgeted = await limits.of(project);
      const periods = byProject.get(project) ?? new Map<string, { spend: PeriodSpend; usedAt: number }>();
      byProject.set(project, periods);
      for (const [key, { usedAt }] of periods) if (now - usedAt > UNUSED_MS) periods.delete(key);
      const isAgent = (agentId: string): boolean => agentId !== WHOLE_PROJECT;
      const agents = budgets.map(({ agentId }) => agentId).filter(isAgent);
      const found = new Map<string, PeriodSpend>();
      for (const budget of budgets) {
        for (const period of ["day" as const, ...limitedPeriodsOf(budget)]) {
          const span = spanOf(period, budget, now);
          const known = periods.get(keyOf(span))?.spend;
          const spend =
            known && agents.every((agentId) => known.agents.has(agentId))
              ? known
              : createPeriodSpend(
                  database.advice,
                  { project, ...span },
                  new Set([...budgeted.keys(), ...agents].filter(isAgent)),
                  shared,
                );
          periods.set(keyOf(span), { spend, usedAt: now });
          found.set(keyOf(span), spend);
        }
      }
      const loaded = [...found.values()];
      await Promise.all(loaded.map((spend) => spend.update(exact)));
      return { loaded, spendOf: (budget, period) => found.get(keyOf(spanOf(period, budget, now))) as PeriodSpend };
    },
  };
}
