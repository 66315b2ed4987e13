// Every budget's limits, kept in memory so that advice under no budget costs no query.

import { createBatcher } from "../../async/index.ts";
import type { BudgetLimits } from "../../schemas/budget.ts";
import { type Database, type Feed, readLimits, writeLimits } from "../../store/index.ts";

/** Changes come by the feed; this only bounds the harm of a notice that was lost. */
const RELOAD_MS = 30_000;

export interface AllLimits {
  /** A project's budgets by agent. It rejects while a change that was announced cannot be read. */
  of(project: string): Promise<ReadonlyMap<string, BudgetLimits>>;
  set(project: string, agentId: string, limits: BudgetLimits | null): Promise<void>;
}

const NONE: ReadonlyMap<string, BudgetLimits> = new Map();

export async function openLimits(database: Database, feed: Feed): Promise<AllLimits> {
  let byProject = new Map<string, Map<string, BudgetLimits>>();
  let [announced, read, triedAt] = [1, 0, 0];

  const reload = createBatcher<void, void>(async () => {
    const reached = announced;
    const rows = await readLimits(database.advice);
    byProject = new Map();
    for (const { project, ...limits } of rows) {
      byProject.set(project, (byProject.get(project) ?? new Map()).set(limits.agentId, limits));
    }
    read = reached;
  });
  feed.subscribe(({ type }) => {
    if (type === "budgets" || type === "reset") announced++;
  });
  await reload();

  return {
    async of(project) {
      if (read < announced) await reload();
      else if (Date.now() - triedAt > RELOAD_MS) {
        triedAt = Date.now();
        reload().catch(() => {});
      }
      return byProject.get(project) ?? NONE;
    },
    async set(project, agentId, limits) {
      try {
        await writeLimits(database.write, { project, agentId }, limits);
      } finally {
        // A write whose answer was lost may have been stored all the same.
        announced++;
        await feed.publish({ type: "budgets" });
      }
    },
  };
}
