// Reads and writes the rows of every table that is not derived, exactly as they are stored.
import { holdRowsOf } from "../../ledger/holds.ts";
import type { Journal } from "../../ledger/journal.ts";
import type { Connection } from "../connection.ts";
import { raw, type Sql, sql } from "../sql.ts";
import { PRIMARY_TABLES, TABLES } from "../tables.ts";
import type { BackupPage } from "./file.ts";

const ROWS_PER_PAGE = 10_000;

/** The columns that an insert may name. */
export async function readInsertableColumns(connection: Connection, table: string): Promise<string[]> {
  const columns = await connection.rows<{ name: string; default_type: string }>(sql`DESCRIBE TABLE ${raw(table)}`);
  return columns.filter((column) => ["", "DEFAULT"].includes(column.default_type)).map(({ name }) => name);
}

/** Conditions that split a table into pages. They end at what is its last row now, however fast new ones arrive. */
async function* pageRanges(connection: Connection, table: string): AsyncGenerator<Sql> {
  const entry = TABLES[table];
  if (entry?.kind !== "fact") return yield sql`true`;
  const column = raw(entry.pageBy);
  const [highest = "0"] = await connection.lines(sql`SELECT max(${column}) FROM ${raw(table)}`);
  for (let from = 0n; from <= BigInt(highest); ) {
    const [last = highest] = await connection.lines(sql`
      SELECT ${column} FROM ${raw(table)} WHERE ${column} >= ${from} ORDER BY ${column} LIMIT 1 OFFSET ${ROWS_PER_PAGE}`);
    yield sql`${column} BETWEEN ${from} AND ${BigInt(last)}`;
    from = BigInt(last) + 1n;
  }
}

export async function* readBackupPages(connection: Connection, journal: Journal): AsyncGenerator<BackupPage> {
  // The journal goes first, since a record leaves it only once it is in its table.
  const unsaved = await journal.unsaved();
  if (unsaved.length > 0) yield holdRowsOf(unsaved);
  for (const table of PRIMARY_TABLES) {
    const columns = await readInsertableColumns(connection, table);
    for await (const range of pageRanges(connection, table)) {
      const rows = await connection.lines(
        sql`SELECT formatRowNoNewline('JSONCompactEachRow', ${raw(columns.join())}) FROM ${raw(table)} WHERE ${range}`,
      );
      if (rows.length > 0) yield { table, columns, rows };
    }
  }
}

/** Columns go by name, so one that a later format adds takes its default. */
export function writeBackupPage(connection: Connection, { table, columns, rows }: BackupPage): Promise<void> {
  return connection.insert({ table, columns, format: "JSONCompactEachRow", lines: rows });
}

export async function findTablesWithRows(connection: Connection): Promise<string[]> {
  const found: string[] = [];
  for (const table of [...PRIMARY_TABLES, "payments"]) {
    const rows = await connection.lines(sql`SELECT 1 FROM ${raw(table)} LIMIT 1`);
    if (rows.length > 0) found.push(table);
  }
  return found;
}
