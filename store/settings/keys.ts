import type { Role } from "../../schemas/access/roles.ts";
import type { Tags } from "../../schemas/api/api-types.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";

export interface StoredKey {
  id: string;
  /** SHA-256 of the key, in hex. The key itself is never stored. */
  hash: string;
  project: string;
  role: Role;
  agentId: string | null;
  tags: Tags;
  name: string | null;
  createdAt: number;
}

export async function readKeys(connection: Connection): Promise<StoredKey[]> {
  const rows = await connection.rows<StoredKey>(
    sql`SELECT id, hash, project, role, agentId, tags, name, createdAt FROM keys FINAL WHERE NOT revoked ORDER BY createdAt, id`,
  );
  return rows.map((row) => ({
    ...row,
    agentId: row.agentId || null,
    name: row.name || null,
    createdAt: Number(row.createdAt),
  }));
}

/** A revocation outranks the key whatever the clocks say. */
export function writeKey(connection: Connection, key: StoredKey, revoked = false): Promise<void> {
  const { id, hash, project, role, agentId, createdAt } = key;
  const row = [id, createdAt + Number(revoked), hash, project, role, agentId, createdAt, revoked, key.name, key.tags];
  return connection.insert({ table: "keys", format: "JSONCompactEachRow", lines: [JSON.stringify(row)] });
}
