import type { BudgetLimits } from "../../schemas/budget.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";

export async function readBudgetLimits(connection: Connection): Promise<(BudgetLimits & { project: string })[]> {
  return connection.rows(sql`
    SELECT project, agentId, nullIf(perCallUsd, '') AS perCallUsd, nullIf(perDayUsd, '') AS perDayUsd, trustSellers
    FROM budgets FINAL WHERE NOT removed ORDER BY project, agentId`);
}

/** `null` removes the agent's budget. */
export function writeBudgetLimits(
  connection: Connection,
  { project, agentId }: { project: string; agentId: string },
  limits: BudgetLimits | null,
): Promise<void> {
  // One more than the last version, so that the later write wins whatever the collectors' clocks say.
  return connection.run(sql`
    INSERT INTO budgets (project, agentId, version, perCallUsd, perDayUsd, trustSellers, removed)
    SELECT ${project}, ${agentId}, max(version) + 1, ${limits?.perCallUsd ?? ""}, ${limits?.perDayUsd ?? ""},
      ${limits?.trustSellers ?? false}, ${limits === null}
    FROM budgets WHERE project = ${project} AND agentId = ${agentId}`);
}
