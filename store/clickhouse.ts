import { mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { Readable } from "node:stream";
import { finished } from "node:stream/promises";
import { type ClickHouseClient, ClickHouseLogLevel, type ClickHouseSettings, createClient } from "@clickhouse/client";
import { messageOf, Refusal } from "../schemas/failure.ts";
import { type Sql, sql } from "./sql.ts";

/** The store did not do what was asked. It may on another try. */
export class StoreError extends Error {}

export interface Connection {
  rows<Row>(query: Sql): Promise<Row[]>;
  /** Each row as its tab-separated text, unescaped. */
  lines(query: Sql): Promise<string[]>;
  run(query: Sql): Promise<void>;
  /** Stores rows that are already lines of text: tab-separated and unescaped, or JSON arrays. */
  insert(into: string, format: "TabSeparatedRaw" | "JSONCompactEachRow", lines: string[]): Promise<void>;
}

/** An embedded connection runs one query at a time, so each kind of work has its own and waits for no other. */
export interface Database extends Record<"write" | "fold" | "advice" | "query", Connection> {
  close(): Promise<void>;
}

// The same for every query, because a setting sticks to an embedded connection.
const SETTINGS = {
  async_insert: 0,
  max_query_size: "268435456",
  max_ast_elements: "10000000",
  max_expanded_ast_elements: "10000000",
  max_partitions_per_insert_block: "0",
  output_format_json_quote_64bit_integers: 1,
  output_format_json_quote_decimals: 1,
  input_format_json_throw_on_bad_escape_sequence: 0,
  input_format_tsv_detect_header: 0,
  prefer_column_name_to_alias: 1,
  do_not_merge_across_partitions_select_final: 1,
} satisfies ClickHouseSettings;

type Turn = <Result>(work: () => Promise<Result>) => Promise<Result>;

function oneAtATime(): Turn {
  let last: Promise<unknown> = Promise.resolve();
  return (work) => {
    const result = last.then(work);
    last = result.catch(() => {});
    return result;
  };
}

function connectionOn(client: ClickHouseClient, turn: Turn): Connection {
  const attempt: Turn = (work) =>
    turn(work).catch((cause: unknown) => {
      throw new StoreError(`ClickHouse: ${messageOf(cause).slice(0, 300)}`, { cause });
    });
  async function read(query: Sql, format: "JSONEachRow" | "TabSeparatedRaw"): Promise<string[]> {
    const text = await attempt(async () => (await client.query({ query: query.text, format })).text());
    return text.split("\n").slice(0, -1);
  }
  return {
    rows: async (query) => (await read(query, "JSONEachRow")).map((line) => JSON.parse(line)),
    lines: (query) => read(query, "TabSeparatedRaw"),
    async run(query) {
      await attempt(() => client.command({ query: query.text }));
    },
    async insert(table, format, lines) {
      if (lines.length === 0) return;
      const values = Readable.from([Buffer.from(`${lines.join("\n")}\n`)], { objectMode: false });
      // The client would encode objects for a JSON format; `exec` sends the bytes as they are.
      await attempt(async () => {
        const { stream } = await client.exec({ query: `INSERT INTO ${table} FORMAT ${format}`, values });
        await finished(stream.resume());
      });
    },
  };
}

export async function openEmbedded(dataDir: string): Promise<Database> {
  const path = resolve(dataDir);
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new Refusal(`TOLLBOOK_DATA_DIR: cannot use ${path} as a folder (${messageOf(error)})`);
  }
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
      throw new Refusal(
        `the data folder ${path} is in use by another Tollbook, or cannot be written; stop that one or set TOLLBOOK_DATA_DIR`,
      );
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
    async close() {
      for (const close of closers) await close();
    },
  };
}

export async function ping(connection: Connection): Promise<void> {
  await connection.lines(sql`SELECT 1`);
}
