import { type BudgetLimits, type BudgetTarget, MONEY_LIMITS } from "../../schemas/budgets/budget.ts";
import { parseTag, tagName } from "../../schemas/payments/tags.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, sql, stringArray } from "../clickhouse/sql.ts";

export type ProjectBudgetTarget = BudgetTarget & { project: string };

/** Stored as the empty string where they are `null`. */
const TEXTS = [...MONEY_LIMITS, "totalSince", "approveAboveUsd"] as const;

const keyOf = ({ project, agentId, tag }: ProjectBudgetTarget): string[] => [project, agentId, tag ? tagName(tag) : ""];

/** Every project's budgets, unless some are named. */
export async function readBudgetLimits(
  connection: Connection,
  only?: ProjectBudgetTarget[],
): Promise<(BudgetLimits & { project: string })[]> {
  const texts = raw(TEXTS.map((name) => `nullIf(${name}, '') AS ${name}`).join());
  const isWanted = only ? sql`(project, agentId, tag) IN ${only.map(keyOf)}` : sql`true`;
  const rows = await connection.rows<Omit<BudgetLimits, "tag"> & { project: string; tag: string }>(sql`
    SELECT project, agentId, tag, ${texts}, onlyAllowed, trustSellers, requireTags
    FROM budgets FINAL WHERE ${isWanted} AND NOT removed`);
  return rows.map(({ tag, ...row }) => ({
    ...row,
    requireTags: row.requireTags?.length ? row.requireTags : null,
    ...(tag !== "" && { tag: parseTag(tag) }),
  }));
}

/** Changes whenever any budget does, and is cheap to read. */
export async function readBudgetsFingerprint(connection: Connection): Promise<string> {
  return (await connection.lines(sql`SELECT sum(sipHash64(*)) FROM budgets FINAL`)).join();
}

/** `null` removes the budget. */
export function writeBudgetLimits(
  connection: Connection,
  target: ProjectBudgetTarget,
  limits: BudgetLimits | null,
): Promise<void> {
  const texts = [...keyOf(target), ...TEXTS.map((name) => limits?.[name] ?? "")];
  // One more than the last version, so that the later write wins whatever the collectors' clocks say.
  return connection.run(sql`
    INSERT INTO budgets (project, agentId, tag, ${raw(TEXTS.join())}, version, onlyAllowed, trustSellers, requireTags, removed)
    SELECT ${raw(texts.map((text) => sql`${text}`.text).join())}, max(version) + 1, ${limits?.onlyAllowed ?? false},
      ${limits?.trustSellers ?? false}, ${stringArray(limits?.requireTags ?? [])}, ${limits === null}
    FROM budgets WHERE (project, agentId, tag) IN ${[keyOf(target)]}`);
}
