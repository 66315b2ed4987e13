// ClickHouse on a server, over HTTP.

import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { ClickHouseError, ClickHouseLogLevel, type ClickHouseSettings, createClient } from "@clickhouse/client";
import pRetry from "p-retry";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { connectWithRetry, parseServiceUrl } from "../connect-with-retry.ts";
import {
  type Connection,
  createConnection,
  DEFAULT_QUERY_MIB,
  memoryCapSettings,
  type OwnedDatabase,
  type Scheduler,
  SETTINGS,
  type StoreError,
} from "./connection.ts";
import { createEncoder, type InsertRows } from "./insert-encoder.ts";
import { replicatedOn, singleNode } from "./migrations/migration.ts";
import { sql } from "./sql.ts";

const SETTING = "TOLLBOOK_CLICKHOUSE_URL";

const REPLICATED: ClickHouseSettings = {
  // A majority has each insert before it is acknowledged.
  insert_quorum: "auto",
  // A replica that lacks an acknowledged insert refuses to answer. That holds only if inserts reach their quorum in turn.
  select_sequential_consistency: "1",
  insert_quorum_parallel: 0,
  // Repeats are the fold's business, not the table's.
  insert_deduplicate: 0,
  // A start must not wait for a replica that is down. The client's types do not know this value.
  distributed_ddl_output_mode: "throw_only_active" as never,
};

/** ClickHouse Cloud spreads requests over replicas, and with this each of them catches up before it reads. */
const CLOUD: ClickHouseSettings = { select_sequential_consistency: "1" };

/** Another insert still waits for its quorum, or this replica is behind. The statement has done nothing. */
const REPLICA_NOT_READY = ["UNSATISFIED_QUORUM_FOR_PREVIOUS_WRITE", "REPLICA_IS_NOT_IN_QUORUM"];

const retryOnReplicas: Scheduler = (work) =>
  pRetry(work, {
    retries: 10,
    minTimeout: 10,
    maxTimeout: SECOND,
    randomize: true,
    shouldRetry: ({ error }) => REPLICA_NOT_READY.includes(Object(error).type),
  });

/** The settings that make a read see every write that was acknowledged before it. */
export async function consistencySettingsFor(connection: Connection, cluster?: string): Promise<ClickHouseSettings> {
  const known = new Map(
    (
      await connection.rows<{ name: string; value: string }>(
        sql`SELECT name, value FROM system.settings WHERE name IN ('cloud_mode', 'deduplicate_insert')`,
      )
    ).map(({ name, value }) => [name, value]),
  );
  if (known.get("cloud_mode") === "1") return CLOUD;
  if (cluster === undefined) return {};
  // Newer servers let this setting overrule `insert_deduplicate`, and older ones refuse its name.
  return known.has("deduplicate_insert") ? { ...REPLICATED, deduplicate_insert: "disable" } : REPLICATED;
}

/** `url` may name a user, a password and, as its path, a database. */
export async function openServerDatabase(
  url: string,
  cluster?: string,
  queryMib = DEFAULT_QUERY_MIB,
): Promise<OwnedDatabase> {
  const { origin, host, username, password, path, query, scrub } = parseServiceUrl(url);
  const database = path || query.get("database") || "tollbook";
  if (!/^\w+$/.test(database))
    throw new OperatorError(`${SETTING}: its path must be a database's name, as in /tollbook`);
  const dialect = cluster === undefined ? singleNode : replicatedOn(cluster);
  let consistency: ClickHouseSettings = {};
  const closers: (() => Promise<void>)[] = [];
  const close = async (): Promise<void> => void (await Promise.all(closers.map((each) => each())));

  function connect(timeoutMs: number, { inDatabase = true, settings = {} } = {}): Connection {
    const client = createClient({
      url: origin,
      username: username || "default",
      password,
      ...(inDatabase && { database }),
      application: "tollbook",
      request_timeout: timeoutMs,
      // Otherwise an error in mid-answer would follow a 200.
      clickhouse_settings: { ...SETTINGS, wait_end_of_query: 1, ...consistency, ...settings },
      log: { level: ClickHouseLogLevel.OFF },
    });
    closers.push(() => client.close());
    // Lines may be made as they are read, so a second try needs the bytes of the first.
    const encoded = new WeakMap<InsertRows, Buffer>();
    async function insert(rows: InsertRows): Promise<void> {
      const bytes = encoded.get(rows) ?? (await createEncoder()(rows));
      encoded.set(rows, bytes);
      if (bytes.length === 0) return;
      // The client's own `insert` would encode objects; `exec` sends the bytes as they are.
      const { stream } = await client.exec({
        query: `INSERT INTO ${rows.table}${rows.columns ? ` (${rows.columns.join()})` : ""} FORMAT ${rows.format}`,
        values: Readable.from([bytes], { objectMode: false }),
      });
      await finished(stream.resume());
    }
    return createConnection(client, {
      turn: cluster === undefined ? (work) => work() : retryOnReplicas,
      insert,
      scrub,
    });
  }

  const outside = connect(30 * SECOND, { inDatabase: false });
  try {
    await connectWithRetry(
      `ClickHouse at ${host}`,
      SETTING,
      async () => {
        // A user may be allowed to use the database and not to create one.
        const found = await outside.lines(sql`SELECT name FROM system.databases WHERE name = ${database}`);
        if (found.length === 0) await outside.run(dialect.database(database));
        consistency = await consistencySettingsFor(outside, cluster);
      },
      (error) => (error as StoreError).cause instanceof ClickHouseError,
    );
  } catch (error) {
    await close();
    throw error;
  }
  const [write, fold, advice] = [connect(30 * SECOND), connect(MINUTE), connect(10 * SECOND)];
  return {
    write,
    fold,
    advice,
    query: connect(5 * MINUTE, { settings: memoryCapSettings(queryMib) }),
    bulk: connect(5 * MINUTE),
    background: connect(5 * MINUTE),
    dialect,
    shared: true,
    close,
  };
}
