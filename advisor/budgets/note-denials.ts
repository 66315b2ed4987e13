// Tells the worker that a limit has denied a call, which no event may ever show.
import { LRUCache } from "lru-cache";
import { type BudgetDenial, budgetDenialId } from "../../schemas/budget.ts";
import { BUDGET_DENIALS, type ChangeFeed, type Database } from "../../store/index.ts";

/** It writes once for each limit and period, and advice does not wait for that. */
export function createDenialNotes(
  database: Database,
  feed: ChangeFeed,
): (project: string, denial: BudgetDenial) => void {
  const noted = new LRUCache<string, true>({ max: 10_000 });
  return (project, denial) => {
    const key = JSON.stringify([project, denial]);
    if (noted.has(key)) return;
    noted.set(key, true);
    BUDGET_DENIALS.put(database.background, project, budgetDenialId(denial), denial).then(
      () => feed.publish({ type: "holds" }),
      () => noted.delete(key),
    );
  };
}
