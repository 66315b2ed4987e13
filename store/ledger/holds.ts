// The table of hold records.
import type { HoldRecord } from "../../schemas/budgets/ledger.ts";
import type { BackupPage } from "../clickhouse/backup/file.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";

export interface ProjectHoldRecord extends HoldRecord {
  project: string;
}

/** The records as rows of the table. A row that is written twice does no harm. */
export const holdRowsOf = (records: ProjectHoldRecord[]): BackupPage => ({
  table: "holds",
  columns: ["project", "day", "serial", "agentId", "holdId", "liveUsd", "testUsd", "at", "freed", "tags", "approval"],
  rows: records.map(({ project, day, serial, agentId, holdId, live, test, at, freed, tags, approval }) =>
    JSON.stringify([
      project,
      day,
      serial,
      agentId,
      holdId,
      live,
      test,
      at,
      freed,
      tags,
      approval ? JSON.stringify(approval) : "",
    ]),
  ),
});

export function insertHolds(connection: Connection, records: ProjectHoldRecord[]): Promise<void> {
  const { table, columns, rows: lines } = holdRowsOf(records);
  return connection.insert({ table, columns, format: "JSONCompactEachRow", lines });
}

export async function lastHoldSerial(connection: Connection, project: string): Promise<number> {
  const [last] = await connection.lines(sql`SELECT max(serial) FROM holds WHERE project = ${project}`);
  return Number(last ?? 0);
}
