import type { BudgetLimits } from "../../schemas/budget.ts";
import { MONEY_LIMITS } from "../../schemas/budget.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, sql } from "../clickhouse/sql.ts";

/** Stored as the empty string where they are `null`. */
const TEXTS = [...MONEY_LIMITS, "totalSince"] as const;

/** Every project's budgets, unless some are named. */
export async function readBudgetLimits(
  connection: Connection,
  only?: { project: string; agentId: string }[],
): Promise<(BudgetLimits & { project: string })[]> {
  const texts = raw(TEXTS.map((name) => `nullIf(${name}, '') AS ${name}`).join());
  const isWanted = only
    ? sql`(project, agentId) IN ${only.map(({ project, agentId }) => [project, agentId])}`
    : sql`true`;
  return connection.rows(sql`
    SELECT project, agentId, ${texts}, onlyAllowed, trustSellers FROM budgets FINAL WHERE ${isWanted} AND NOT removed`);
}

/** Changes whenever any budget does, and is cheap to read. */
export async function readBudgetsFingerprint(connection: Connection): Promise<string> {
  return (await connection.lines(sql`SELECT sum(sipHash64(*)) FROM budgets FINAL`)).join();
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
