// Undoes what failed writes left in an embedded store. When ClickHouse loads a table, it sets aside each part with a
// short file, and goes back to the parts that this one was merged from.
import { readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import pRetry from "p-retry";
import { SECOND } from "../../../schemas/basics/time-units.ts";
import type { Connection } from "../connection.ts";
import { raw, sql } from "../sql.ts";
import { nameBeforeBreaking, parsePartName } from "./part-names.ts";

/** The tables' `old_parts_lifetime`: how long ClickHouse keeps the sources of a merge or a deletion. */
const SOURCES_KEPT_MS = 10 * SECOND;

/** ClickHouse stamps a part's folder in whole seconds, from a clock that lags a little. */
const PART_TIME_ERROR_MS = 2 * SECOND;

/** ClickHouse refuses to attach a table until its own threads have let go of the detached one. */
const ATTACHING = { retries: Infinity, minTimeout: 10, maxTimeout: SECOND, maxRetryTime: 20 * SECOND };

interface Reload {
  dataDir: string;
  /** No write had failed by this time. */
  lastCleanAt: number;
  /** Resolves once the statements that were running have ended. */
  untilNothingWrites(): Promise<void>;
}

/** A deletion whose own file is cut would keep the table from loading. Its statement has failed, so it can go. */
function removeCutDeletions(folder: string): void {
  for (const name of readdirSync(folder).filter((entry) => /^mutation_\d+\.txt$/.test(entry))) {
    if (!readFileSync(join(folder, name), "utf8").endsWith("\n")) rmSync(join(folder, name));
  }
}

/** Whether a broken part holds no acknowledged row that is nowhere else. */
function isDisposable(name: string, writtenAt: number, lastCleanAt: number, stoppedAt: number): boolean {
  const part = parsePartName(name);
  // An older part was whole once, so something else has damaged it.
  if (!part || writtenAt + PART_TIME_ERROR_MS <= lastCleanAt) return false;
  const isFromInsert = part.level === 0 && part.dataVersion === part.firstBlock;
  return isFromInsert || stoppedAt - writtenAt < SOURCES_KEPT_MS;
}

/** Leaves merges stopped. Throws if rows may be lost: that table then stays detached, for the next start to judge. */
export async function reloadTables(
  connection: Connection,
  { dataDir, lastCleanAt, untilNothingWrites }: Reload,
): Promise<void> {
  const tables = await connection.lines(sql`SHOW TABLES`);
  // Detaching stops merges and the removal of their sources, so it must not wait for queries that still run.
  for (const table of tables) {
    await connection.run(sql`SYSTEM WAIT LOADING PARTS ${raw(table)}`);
    await connection.run(sql`DETACH TABLE ${raw(table)}`);
  }
  const stoppedAt = Date.now();
  await untilNothingWrites();

  for (const table of tables) {
    const folder = join(dataDir, "data", "tollbook", table);
    const detached = join(folder, "detached");
    removeCutDeletions(folder);
    const writtenAt = new Map(readdirSync(folder).map((name) => [name, statSync(join(folder, name)).mtimeMs]));
    const detachedBefore = new Set(readdirSync(detached));
    await pRetry(() => connection.run(sql`ATTACH TABLE ${raw(table)}; SYSTEM STOP MERGES ${raw(table)}`), ATTACHING);
    await connection.run(sql`SYSTEM WAIT LOADING PARTS ${raw(table)}`);

    for (const entry of readdirSync(detached).filter((name) => !detachedBefore.has(name))) {
      const part = nameBeforeBreaking(entry);
      if (!isDisposable(part, writtenAt.get(part) ?? 0, lastCleanAt, stoppedAt)) {
        // A merge across the gap would hide it from the next start.
        await connection.run(sql`DETACH TABLE ${raw(table)}`);
        throw new Error(`part ${part} of the table ${table} is broken`);
      }
      rmSync(join(detached, entry), { recursive: true });
    }
  }
}
