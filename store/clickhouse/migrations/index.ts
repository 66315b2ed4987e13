import { OperatorError } from "../../../schemas/basics/errors.ts";
import { type Connection, type OwnedDatabase, unlessAccessDenied } from "../connection.ts";
import { type Sql, sql } from "../sql.ts";
import { books } from "./001-books.ts";
import { schemesAndControl } from "./002-schemes-and-control.ts";
import { company } from "./003-company.ts";
import type { Dialect, Migration } from "./migration.ts";

/** The store's format version is the number of these that have run. */
export const MIGRATIONS: Migration[] = [books, schemesAndControl, company];

/** Newer versions gather statistics at every merge, which no query here gains by. Older ones refuse the setting. */
async function tuningOn(connection: Connection): Promise<Sql> {
  const known = await unlessAccessDenied(
    connection.lines(sql`SELECT 1 FROM system.merge_tree_settings WHERE name = 'auto_statistics_types'`),
  );
  return known?.length ? sql`, auto_statistics_types = ''` : sql``;
}

/** Brings the store to this release's format. Several processes may do so at once, as every statement can run twice. */
export async function migrate({ write: connection, dialect, assertRoomToMigrate }: OwnedDatabase): Promise<void> {
  await connection.run(
    dialect.table("migrations", "version UInt32", { engine: "ReplacingMergeTree", order: "version" }),
  );
  const [{ reached } = { reached: 0 }] = await connection.rows<{ reached: number }>(
    sql`SELECT max(version) AS reached FROM migrations`,
  );
  if (reached > MIGRATIONS.length) {
    throw new OperatorError(
      `the store has format version ${reached}, from a newer Tollbook; this one reads up to version ${MIGRATIONS.length}`,
    );
  }
  for (const [index, migration] of MIGRATIONS.entries()) {
    if (index < reached) continue;
    assertRoomToMigrate?.();
    const tuning = await tuningOn(connection);
    const table: Dialect["table"] = (...layout) => sql`${dialect.table(...layout)}${tuning}`;
    for (const statement of migration({ ...dialect, table })) await connection.run(statement);
    await connection.insert({ table: "migrations", format: "TabSeparated", lines: [`${index + 1}`] });
  }
}
