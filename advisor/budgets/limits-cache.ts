// Every budget's limits, kept in memory so that advice under no budget costs no query.

import { createBatcher } from "../../async/index.ts";
import type { BudgetLimits } from "../../schemas/budget.ts";
import { type ChangeFeed, type Database, readBudgetLimits, writeBudgetLimits } from "../../store/index.ts";

/** The feed announces changes, so this periodic reload only limits the harm of a lost notice. */
const RELOAD_MS = 30_000;

export interface LimitsCache {
  /** A project's budgets by agent. It rejects while a change that was announced cannot be read. */
  of(project: string): Promise<ReadonlyMap<string, BudgetLimits>>;
  /** Stores a budget, or removes it if `limits` is `null`. */
  set(project: string, agentId: string, limits: BudgetLimits | null): Promise<void>;
}

const NONE: ReadonlyMap<string, BudgetLimits> = new Map();

export async function openLimitsCache(database: Database, feed: ChangeFeed): Promise<LimitsCache> {
  let byProject = new Map<string, Map<string, BudgetLimits>>();
  let announcedVersion = 1;
  let loadedVersion = 0;
  let lastAttemptAt = 0;

  const reload = createBatcher<void, void>(async () => {
    const version = announcedVersion;
    const rows = await readBudgetLimits(database.advice);
    byProject = new Map();
    for (const { project, ...limits } of rows) {
      byProject.set(project, (byProject.get(project) ?? new Map()).set(limits.agentId, limits));
    }
    loadedVersion = version;
  });
  feed.subscribe(({ type }) => {
    if (type === "budgets" || type === "reset") announcedVersion++;
  });
  await reload();

  return {
    async of(project) {
      if (loadedVersion < announcedVersion) await reload();
      else if (Date.now() - lastAttemptAt > RELOAD_MS) {
        lastAttemptAt = Date.now();
        reload().catch(() => {});
      }
      return byProject.get(project) ?? NONE;
    },
    async set(project, agentId, limits) {
      try {
        await writeBudgetLimits(database.write, { project, agentId }, limits);
      } finally {
        // A write whose answer was lost may have been stored all the same.
        announcedVersion++;
        await feed.publish({ type: "budgets" });
      }
    },
  };
}
