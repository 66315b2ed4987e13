import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll } from "vitest";
import type { Database } from "../../store/clickhouse/connection.ts";
import { openEmbeddedDatabase } from "../../store/clickhouse/embedded.ts";
import { migrate } from "../../store/clickhouse/migrations/index.ts";

/** An embedded store inside the test's own process, removed when the file's tests end. */
export async function openStore(queryMib?: number): Promise<Database> {
  const folder = mkdtempSync(join(tmpdir(), "tollbook-store-"));
  const database = await openEmbeddedDatabase(folder, queryMib);
  await migrate(database);
  afterAll(async () => {
    await database.close();
    rmSync(folder, { recursive: true, force: true });
  });
  return database;
}
