// The audit log. Its rows are only ever added, and retention leaves them alone.
import type { AuditAction, AuditEntry } from "../../schemas/access/audit.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";

/** An entry's place in the log. Changes that were made at the same time may share a serial. */
export type AuditPosition = [serial: number, id: string];

export interface StoredAuditEntry extends AuditEntry {
  serial: number;
}

export interface AuditQuery {
  project: string;
  action?: AuditAction;
  target?: string;
  keyId?: string;
  olderThan?: AuditPosition;
  limit: number;
}

/** Above every stored serial, so that a later change is listed as later whatever the collectors' clocks say. */
export async function nextAuditSerial(connection: Connection): Promise<number> {
  const [last] = await connection.lines(sql`SELECT max(serial) FROM audit_log`);
  return Math.max(Number(last ?? 0) + 1, Date.now());
}

/** An entry that is written twice is read once. */
export function insertAuditEntry(connection: Connection, project: string, stored: StoredAuditEntry): Promise<void> {
  const { serial, ...entry } = stored;
  const row = [project, serial, entry.id, entry.action, entry.target, entry.keyId, JSON.stringify(entry)];
  return connection.insert({ table: "audit_log", format: "JSONCompactEachRow", lines: [JSON.stringify(row)] });
}

/** Newest first. */
export async function readAuditEntries(connection: Connection, query: AuditQuery): Promise<StoredAuditEntry[]> {
  const { project, action, target, keyId, olderThan, limit } = query;
  const rows = await connection.rows<{ serial: string | number; entry: string }>(sql`
    SELECT serial, entry FROM audit_log
    WHERE project = ${project}
      AND ${action === undefined ? sql`true` : sql`action = ${action}`}
      AND ${target === undefined ? sql`true` : sql`target = ${target}`}
      AND ${keyId === undefined ? sql`true` : sql`keyId = ${keyId}`}
      AND ${olderThan === undefined ? sql`true` : sql`(serial, id) < (${olderThan[0]}, ${olderThan[1]})`}
    ORDER BY serial DESC, id DESC LIMIT 1 BY id LIMIT ${limit}`);
  return rows.map(({ serial, entry }) => ({ ...JSON.parse(entry), serial: Number(serial) }));
}
