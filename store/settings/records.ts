// Small records that are kept as JSON, so that a new kind of setting needs no table and no migration.
// A write reads the last version first, so two writers of one record must hold a lock, as admin routes do.

import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";

export interface StoredRecord<Value> {
  project: string;
  id: string;
  value: Value;
}

export interface RecordKind<Value> {
  /** Its name in the table and in the feed's notices. */
  kind: string;
  /** Every project's, unless one is named. In the order of their ids. */
  list(connection: Connection, project?: string): Promise<StoredRecord<Value>[]>;
  /** Every project's records in which a member has this text. */
  listWhere(connection: Connection, member: keyof Value & string, text: string): Promise<StoredRecord<Value>[]>;
  get(connection: Connection, project: string, id: string): Promise<Value | undefined>;
  /** `null` removes a record. */
  put(connection: Connection, project: string, id: string, value: Value | null): Promise<void>;
  putAll(connection: Connection, records: StoredRecord<Value | null>[]): Promise<void>;
  clear(connection: Connection): Promise<void>;
}

/** `records` are backed up, and `cursors` are not. */
export function recordKind<Value>(kind: string, table: "records" | "cursors" = "records"): RecordKind<Value> {
  const from = raw(table);

  async function read(connection: Connection, where: Sql): Promise<StoredRecord<Value>[]> {
    const rows = await connection.rows<StoredRecord<string>>(sql`
      SELECT project, id, value FROM ${from} FINAL WHERE kind = ${kind} AND ${where} AND NOT removed ORDER BY project, id`);
    return rows.map((row) => ({ ...row, value: JSON.parse(row.value) }));
  }

  async function putAll(connection: Connection, records: StoredRecord<Value | null>[]): Promise<void> {
    if (records.length === 0) return;
    // One more than the last version, so that the later write wins whatever the collectors' clocks say.
    const [last] = await connection.lines(
      sql`SELECT max(version) FROM ${from} WHERE kind = ${kind} AND id IN ${records.map(({ id }) => id)}`,
    );
    const lines = records.map(({ project, id, value }) =>
      JSON.stringify([kind, project, id, Number(last) + 1, value === null, JSON.stringify(value)]),
    );
    await connection.insert({ table, format: "JSONCompactEachRow", lines });
  }

  return {
    kind,
    list: (connection, project) => read(connection, project === undefined ? sql`true` : sql`project = ${project}`),
    listWhere: (connection, member, text) => read(connection, sql`JSONExtractString(value, ${member}) = ${text}`),
    get: async (connection, project, id) =>
      (await read(connection, sql`project = ${project} AND id = ${id}`))[0]?.value,
    put: (connection, project, id, value) => putAll(connection, [{ project, id, value }]),
    putAll,
    async clear(connection) {
      const all = await read(connection, sql`true`);
      await putAll(
        connection,
        all.map((record) => ({ ...record, value: null })),
      );
    },
  };
}
