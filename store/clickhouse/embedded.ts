// ClickHouse inside this process, on a folder that it alone owns.
import {
  accessSync,
  constants,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { ClickHouseLogLevel, createClient } from "@clickhouse/client";
import pLimit from "p-limit";
import { messageOf, OperatorError } from "../../schemas/basics/errors.ts";
import {
  type Connection,
  createConnection,
  DEFAULT_QUERY_MIB,
  memoryCapSettings,
  type OwnedDatabase,
  type Scheduler,
  SETTINGS,
} from "./connection.ts";
import { watchDemand } from "./demand.ts";
import { createEncoder, type InsertRows } from "./insert-encoder.ts";
import { hasRoom, ROOM_MIB } from "./integrity/disk-room.ts";
import { guardWrites } from "./integrity/failed-writes.ts";
import { type Inventory, openInventory } from "./integrity/inventory.ts";
import { singleNode } from "./migrations/migration.ts";
import { TABLES } from "./tables.ts";

/** Turns off logging, profiling and read-ahead, which here would only take CPU time from Tollbook itself. */
const EMBEDDED_SETTINGS = {
  log_queries: 0,
  memory_profiler_step: 0,
  query_profiler_real_time_period_ns: 0,
  query_profiler_cpu_time_period_ns: 0,
  use_query_condition_cache: 0,
  local_filesystem_read_method: "'pread'",
  deduplicate_insert: "'disable'",
};
const ONE_THREAD = { max_threads: 1 };

const inUse = (path: string): OperatorError =>
  new OperatorError(`the data folder ${path} is in use by another Tollbook; stop that one or set TOLLBOOK_DATA_DIR`);

function unlessGone<Value>(read: () => Value): Value | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/**
 * ClickHouse guards its folder itself, but prints an exception when it does. This foresees it where there is a `/proc`.
 * The process named in the status file must still have that file open, since process ids are reused.
 */
function isLocked(path: string): boolean {
  const status = join(realpathSync(path), "status");
  const pid = unlessGone(() => /^PID: (\d+)/.exec(readFileSync(status, "utf8"))?.[1]);
  const files =
    pid === undefined || Number(pid) === process.pid ? [] : unlessGone(() => readdirSync(`/proc/${pid}/fd`));
  return files?.some((file) => unlessGone(() => realpathSync(`/proc/${pid}/fd/${file}`)) === status) ?? false;
}

/** On a full disk chdb leaves the definition of a table empty, which nothing can undo. */
function assertRoomToMigrate(path: string): void {
  if (hasRoom(path)) return;
  throw new OperatorError(
    `the disk of the data folder ${path} is full: a first start or an upgrade needs ${ROOM_MIB} MiB free`,
  );
}

/** Without the file that defines it, ClickHouse forgets a database or a table, and Tollbook would begin an empty one. */
function assertDefinitions(path: string, inventory: Inventory): void {
  const filled = [...inventory.partsAtStart].filter(([, parts]) => parts.length > 0).map(([table]) => table);
  if (filled.length === 0) return;
  const tablesFolder = join(path, "metadata", "tollbook");
  const tableFiles = existsSync(tablesFolder) ? filled.map((table) => join(tablesFolder, `${table}.sql`)) : [];
  const lost = [`${tablesFolder}.sql`, ...tableFiles].find((file) => !unlessGone(() => statSync(file).size));
  if (lost === undefined) return;
  throw new OperatorError(
    `the store is damaged: ${lost} is empty or gone. Put it back, or run \`tollbook restore FILE\` on a new data folder`,
  );
}

export async function openEmbeddedDatabase(dataDir: string, queryMib = DEFAULT_QUERY_MIB): Promise<OwnedDatabase> {
  const path = resolve(dataDir);
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new OperatorError(`TOLLBOOK_DATA_DIR: cannot use ${path} as a folder (${messageOf(error)})`);
  }
  if (isLocked(path)) throw inUse(path);
  const isFirstStart = !existsSync(join(path, "metadata", "tollbook.sql"));
  if (isFirstStart) assertRoomToMigrate(path);
  // Loaded only here: it is large, and has no build for Windows.
  const { createChdbConnection } = await import("chdb/connection").catch((error: unknown) => {
    throw new OperatorError(
      `the embedded ClickHouse does not load here; set TOLLBOOK_CLICKHOUSE_URL (${messageOf(error)})`,
    );
  });
  const inventory = openInventory(path);
  assertDefinitions(path, inventory);
  const closers: (() => Promise<void>)[] = [];

  async function connect(own = {}): Promise<Connection> {
    const settings = Object.entries({ ...SETTINGS, ...EMBEDDED_SETTINGS, ...own }).map(
      ([name, value]) => `${name} = ${value}`,
    );
    let connection: ReturnType<typeof createChdbConnection>;
    try {
      connection = createChdbConnection({ path });
    } catch {
      // chdb prints the cause, and does not pass it on.
      throw new OperatorError(
        `the data folder ${path} does not open: it is in use by another Tollbook, its disk is full, or it is damaged. If it is damaged, \`tollbook restore\` a backup into a new folder`,
      );
    }
    const client = createClient({ connection: connection as never, log: { level: ClickHouseLogLevel.OFF } });
    await client.command({ query: `CREATE DATABASE IF NOT EXISTS tollbook; USE tollbook; SET ${settings.join()}` });
    // An embedded connection runs one query at a time.
    const turn: Scheduler = pLimit(1);
    closers.push(() => turn(() => client.close()));
    const encode = createEncoder();
    // The client would turn the bytes into a string and back, on the thread that gives advice.
    const insert = async (rows: InsertRows): Promise<unknown> =>
      connection.chdb.rawInsert({
        table: rows.table,
        columns: rows.columns && [...rows.columns],
        format: rows.format,
        values: await encode(rows),
      });
    return createConnection(client, { turn, insert });
  }

  /** A setting's part is listed before its write is acknowledged. Busier tables are listed once a second. */
  function recordingSettings(connection: Connection): Connection {
    return {
      ...connection,
      run: (query) => connection.run(query).then(inventory.record),
      async insert(rows) {
        await connection.insert(rows);
        if (TABLES[rows.table]?.kind === "setting") inventory.record();
      },
    };
  }

  const demand = watchDemand();
  const guard = await guardWrites(path, await connect(ONE_THREAD));
  return {
    write: recordingSettings(guard.protect(await connect(ONE_THREAD))),
    fold: guard.protect(await connect(ONE_THREAD)),
    advice: guard.protect(await connect(ONE_THREAD)),
    query: demand.watch(guard.protect(await connect(memoryCapSettings(queryMib)), { readsMaySpill: true })),
    bulk: guard.protect(await connect(), { readsMaySpill: true }),
    background: recordingSettings(guard.protect(await connect(ONE_THREAD))),
    dialect: singleNode,
    shared: false,
    isInDemand: demand.isHigh,
    inventory,
    assertRoomToMigrate: () => assertRoomToMigrate(path),
    async close() {
      await guard.close();
      for (const close of closers) await close();
      inventory.close();
    },
  };
}
