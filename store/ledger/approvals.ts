// Approvals are the rows of `holds` that have an `approval`. The latest row of each says all about it.
import type { ApprovalRecord } from "../../schemas/budgets/ledger.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { type Sql, sql } from "../clickhouse/sql.ts";

export interface ApprovalQuery {
  project: string;
  id?: string;
  agentId?: string;
  /** Ids rise with time, so these are the older ones. */
  beforeId?: string;
  changedFrom?: number;
  /** Later records are left out. */
  serial?: number;
  limit?: number;
}

const ifGiven = (value: unknown, condition: () => Sql): Sql => (value === undefined ? sql`true` : condition());

/** Newest first. */
export async function readApprovals(connection: Connection, query: ApprovalQuery): Promise<ApprovalRecord[]> {
  const { project, id, agentId, beforeId = "~", changedFrom = 0, serial = Number.MAX_SAFE_INTEGER } = query;
  const rows = await connection.rows<Omit<ApprovalRecord, "approval"> & { approval: string }>(sql`
    SELECT serial, agentId, holdId, toUInt16(day) AS day, at, liveUsd AS live, testUsd AS test, freed, tags, approval
    FROM holds
    WHERE project = ${project} AND approval != '' AND at >= ${changedFrom} AND serial <= ${serial} AND holdId < ${beforeId}
      AND ${ifGiven(id, () => sql`holdId = ${id ?? ""}`)} AND ${ifGiven(agentId, () => sql`agentId = ${agentId ?? ""}`)}
    ORDER BY holdId DESC, serial DESC LIMIT 1 BY holdId LIMIT ${query.limit ?? Number.MAX_SAFE_INTEGER}`);
  return rows.map((row) => ({
    ...row,
    serial: Number(row.serial),
    at: Number(row.at),
    approval: JSON.parse(row.approval),
  }));
}
