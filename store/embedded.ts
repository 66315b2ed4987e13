// ClickHouse inside this process, on a folder that it alone owns.
import { accessSync, constants, mkdirSync, readdirSync, readFileSync, realpathSync } from "node:fs";
import { join, resolve } from "node:path";
import { ClickHouseLogLevel, createClient } from "@clickhouse/client";
import { messageOf, Refusal } from "../schemas/failure.ts";
import { type Connection, connectionOn, type Database, SETTINGS, type Turn } from "./clickhouse.ts";
import { singleNode } from "./migrations/migration.ts";

function oneAtATime(): Turn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}

const inUse = (path: string): Refusal =>
  new Refusal(`the data folder ${path} is in use by another Tollbook; stop that one or set TOLLBOOK_DATA_DIR`);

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

export async function openEmbedded(dataDir: string): Promise<Database> {
  const path = resolve(dataDir);
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new Refusal(`TOLLBOOK_DATA_DIR: cannot use ${path} as a folder (${messageOf(error)})`);
  }
  if (isLocked(path)) throw inUse(path);
  // Loaded only here: it is large, and has no build for Windows.
  const { createChdbConnection } = await import("chdb/connection").catch((error: unknown) => {
    throw new Refusal(`the embedded ClickHouse does not load here; set TOLLBOOK_CLICKHOUSE_URL (${messageOf(error)})`);
  });
  const settings = Object.entries(SETTINGS).map(([name, value]) => `${name} = ${value}`);
  const closers: (() => Promise<void>)[] = [];

  async function connect(): Promise<Connection> {
    let connection: ReturnType<typeof createChdbConnection>;
    try {
      connection = createChdbConnection({ path });
    } catch {
      throw inUse(path);
    }
    const client = createClient({ connection: connection as never, log: { level: ClickHouseLogLevel.OFF } });
    await client.command({ query: `CREATE DATABASE IF NOT EXISTS tollbook; USE tollbook; SET ${settings.join()}` });
    const turn = oneAtATime();
    closers.push(() => turn(() => client.close()));
    return connectionOn(client, turn);
  }

  return {
    write: await connect(),
    fold: await connect(),
    advice: await connect(),
    query: await connect(),
    dialect: singleNode,
    async close() {
      for (const close of closers) await close();
    },
  };
}
