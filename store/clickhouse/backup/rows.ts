// Reads and writes the rows of every table that is not derived, exactly as they are stored.
import { holdRowsOf } from "../../ledger/holds.ts";
import type { Journal } from "../../ledger/journal.ts";
import type { Connection } from "../connection.ts";
import { PAGE_BYTES, readPageEnd } from "../paging.ts";
import { raw, type Sql, sql } from "../sql.ts";
import { PRIMARY_TABLES, TABLES } from "../tables.ts";
import type { BackupPage } from "./file.ts";

const ROWS_PER_PAGE = 10_000;

/** The columns that an insert may name. */
export async function readInsertableColumns(connection: Connection, table: string): Promise<string[]> {
  const columns = await connection.rows<{ name: string; default_type: string }>(sql`DESCRIBE TABLE ${raw(table)}`);
  return columns.filter((column) => ["", "DEFAULT"].includes(column.default_type)).map(({ name }) => name);
}

/** Conditions that split a growing table into pages. They end at what is its last row now, however fast new ones arrive. */
async function* rangesOf(connection: Connection, table: Sql, column: Sql, bytes: Sql): AsyncGenerator<Sql> {
  const [highest = "0"] = await connection.lines(sql`SELECT max(${column}) FROM ${table}`);
  for (let from = 0n; ; ) {
    const rows = sql`FROM ${table} WHERE ${column} BETWEEN ${from} AND ${BigInt(highest)}`;
    const last = await readPageEnd(connection, {
      rows,
      orderBy: column,
      bytes,
      items: sql`1`,
      maxItems: ROWS_PER_PAGE,
    });
    if (last === undefined) return;
    yield sql`${column} BETWEEN ${from} AND ${last}`;
    from = last + 1n;
  }
}

/** Conditions that split settings by a hash of their names, so that all versions of one are read at the same moment. */
async function* sharesOf(connection: Connection, table: Sql, column: Sql, bytes: Sql): AsyncGenerator<Sql> {
  const [size] = await connection.lines(sql`SELECT sum(${bytes}) FROM ${table}`);
  const pages = Math.max(Math.ceil(Number(size) / PAGE_BYTES), 1);
  for (let page = 0; page < pages; page++) yield sql`sipHash64(${column}) % ${pages} = ${page}`;
}

export async function* readBackupPages(connection: Connection, journal: Journal): AsyncGenerator<BackupPage> {
  // The journal goes first, since a record leaves it only once it is in its table.
  const unsaved = await journal.unsaved();
  if (unsaved.length > 0) yield holdRowsOf(unsaved);
  for (const [table, entry] of Object.entries(TABLES)) {
    if (entry.kind === "derived") continue;
    const columns = await readInsertableColumns(connection, table);
    const split = entry.kind === "fact" ? rangesOf : sharesOf;
    for await (const range of split(connection, raw(table), raw(entry.pageBy), raw(`byteSize(${columns.join()})`))) {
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
