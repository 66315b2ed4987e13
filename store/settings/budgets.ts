import type { BudgetLimits } from "../../schemas/budget.ts";
import { MONEY_LIMITS } from "../../schemas/budget.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, sql } from "../clickhouse/sql.ts";

/** Stored as the empty string where they are `null`. */
const TEXTS = [...MONEY_LIMITS, "totalSince"] as const;

export async function readBudgetLimits(connection: Connection): Promise<(BudgetLimits & { project: string })[]> {
  const texts = raw(TEXTS.map((name) => `nullIf(${name}, '') AS ${name}`).join());
  return connection.rows(sql`
    SELECT project, agentId, ${texts}, onlyAllowed, trustSellers FROM budgets FINAL WHERE NOT removed
    ORDER BY project, agentId`);
}

/** `null` removes the agent's budget. */
export function writeBudgetLimits(
  connection: Connection,
  { project, agentId }: { project: string; agentId: string },
  limits: BudgetLimits | null,
): Promise<void> {
  const texts = raw(TEXTS.map((name) => sql`${limits?.[name] ?? ""}`.text).join());
  // One more than the last version, so that the later write wins whatever the collectors' clocks say.
  return connection.run(sql`
    INSERT INTO budgets (project, agentId, version, ${raw(TEXTS.join())}, onlyAllowed, trustSellers, removed)
    SELECT ${project}, ${agentId}, max(version) + 1, ${texts}, ${limits?.onlyAllowed ?? false},
      ${limits?.trustSellers ?? false}, ${limits === null}
    FROM budgets WHERE project = ${project} AND agentId = ${agentId}`);
}
