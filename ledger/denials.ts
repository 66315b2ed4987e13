// Tells the alerts that a limit has stopped a call, which no event may ever show.
import { LRUCache } from "lru-cache";
import { createBatcher } from "../async/index.ts";
import { MINUTE } from "../schemas/basics/time-units.ts";
import { type BudgetDenial, budgetDenialId } from "../schemas/budgets/budget.ts";
import { compareUsd } from "../schemas/money/money.ts";
import { BUDGET_DENIALS, type ChangeFeed, type Database, type StoredRecord } from "../store/index.ts";

/** It writes about once for each limit and period, and advice does not wait for that. */
export function createDenialNotes(
  database: Database,
  feed: ChangeFeed,
): (project: string, denial: BudgetDenial) => void {
  const noted = new LRUCache<string, BudgetDenial>({ max: 10_000 });
  const write = createBatcher(async (records: StoredRecord<BudgetDenial>[]) => {
    const latest = new Map(records.map((record) => [`${record.project} ${record.id}`, record]));
    await BUDGET_DENIALS.putAll(database.background, [...latest.values()]);
    await feed.publish({ type: "records", kind: BUDGET_DENIALS.kind });
  });
  // Under another limit, another collector may write over a note, which is needed again if the limit comes back.
  feed.subscribe(({ type }) => {
    if (type === "budgets" && noted.size > 0) noted.clear();
  });

  return (project, denial) => {
    const id = budgetDenialId(denial);
    const key = `${project} ${id}`;
    const last = noted.get(key);
    // The alert lasts until the noted call would fit, so the dearest call is the one to note.
    if (last?.from === denial.from && compareUsd(last.usd ?? "0", denial.usd ?? "0") >= 0) return;
    // The values under a `*` budget share one note, which should name one that was stopped lately.
    noted.set(key, denial, { ttl: denial.tag?.inherited ? MINUTE : 0 });
    write({ project, id, value: denial }).catch(() => noted.delete(key));
  };
}
