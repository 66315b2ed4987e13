import { Refusal } from "../../schemas/failure.ts";
import type { Database } from "../clickhouse.ts";
import { sql } from "../sql.ts";
import { books } from "./001-books.ts";
import type { Migration } from "./migration.ts";

/** The store's format version is the number of these that have run. */
export const MIGRATIONS: Migration[] = [books];

/** Brings the store to this release's format. Several processes may do so at once, as every statement can run twice. */
export async function migrate({ write: connection, dialect }: Database): Promise<void> {
  await connection.run(
    dialect.table("migrations", "version UInt32", { engine: "ReplacingMergeTree", order: "version" }),
  );
  const [{ reached } = { reached: 0 }] = await connection.rows<{ reached: number }>(
    sql`SELECT max(version) AS reached FROM migrations`,
  );
  if (reached > MIGRATIONS.length) {
    throw new Refusal(
      `the store has format version ${reached}, from a newer Tollbook; this one reads up to version ${MIGRATIONS.length}`,
    );
  }
  for (const [index, migration] of MIGRATIONS.entries()) {
    if (index < reached) continue;
    for (const statement of migration(dialect)) await connection.run(statement);
    await connection.insert("migrations", "TabSeparatedRaw", [`${index + 1}`]);
  }
}
