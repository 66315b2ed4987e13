import type { ClickHouseClient, ClickHouseSettings } from "@clickhouse/client";
import { messageOf } from "../../schemas/basics/errors.ts";
import type { InsertRows } from "./insert-encoder.ts";
import type { Inventory } from "./integrity/inventory.ts";
import type { Dialect } from "./migrations/migration.ts";
import { type Sql, sql } from "./sql.ts";

/** The store did not do what was asked. It may on another try. */
export class StoreError extends Error {}

/** ClickHouse's codes for a value that it cannot read, or that does not fit its column. */
const DATA_CODES = new Set([6, 25, 26, 27, 38, 41, 53, 69, 70, 72, 117, 130, 131, 321, 349, 407, 467, 691]);

/** ClickHouse's codes for a file that fails its checksum, ends early, cannot be decompressed or is not there. */
const DAMAGE_CODES = new Set([32, 33, 39, 40, 89, 107, 226, 227, 228, 233, 246, 271, 432, 740]);
const CORRUPTED_DATA = 246;
const ACCESS_DENIED = 497;
const MEMORY_LIMIT_EXCEEDED = 241;

function codeOf(cause: unknown): number {
  const { code } = Object(cause);
  return Number(/^\d+$/.test(code) ? code : /\bCode: (\d+)/.exec(messageOf(cause))?.[1]);
}

/** Whether a query failed on one of the store's files. A flipped byte may also pass for a value that does not fit. */
export const isDamageError = (error: unknown): boolean => error instanceof StoreError && readsAsDamage(error.cause);

function readsAsDamage(cause: unknown): boolean {
  const code = codeOf(cause);
  return DAMAGE_CODES.has(code) || (DATA_CODES.has(code) && /while reading (from )?part/i.test(messageOf(cause)));
}

/** ClickHouse has the same code for a whole server that is short of memory, which another try may get past. */
const readsAsOverCap = (cause: unknown): boolean =>
  codeOf(cause) === MEMORY_LIMIT_EXCEEDED && /query memory limit|memory limit \(for query\)/i.test(messageOf(cause));

/** Whether a query was stopped because it needed more memory than one query may use. */
export const isOverMemoryCap = (error: unknown): boolean => error instanceof StoreError && readsAsOverCap(error.cause);

export const OVER_MEMORY_CAP =
  "the query needs more memory than one query may use; ask for a shorter time or fewer payments, or raise TOLLBOOK_QUERY_MIB";

function hintFor(cause: unknown): string {
  if (readsAsDamage(cause)) return "a file of the store seems damaged; run `tollbook repair`. ";
  return readsAsOverCap(cause) ? `${OVER_MEMORY_CAP}. ` : "";
}

/** For damage that Tollbook has found itself. It is reported like damage that a query runs into. */
export function damageError(message: string): StoreError {
  const cause = new Error(`Code: ${CORRUPTED_DATA}`);
  return new StoreError(`${hintFor(cause)}${message}`, { cause });
}

/** Gives `undefined` where the query fails with this code of ClickHouse's. */
export function unlessErrorCode<Result>(code: number, query: Promise<Result>): Promise<Result | undefined> {
  return query.catch((error: unknown) => {
    if (error instanceof StoreError && codeOf(error.cause) === code) return undefined;
    throw error;
  });
}

/** For a query that Tollbook can do without: gives `undefined` where the user has no right to run it. */
export function unlessAccessDenied<Result>(query: Promise<Result>): Promise<Result | undefined> {
  return unlessErrorCode(ACCESS_DENIED, query);
}

/** Whether the store refused the rows themselves. Any other failure may pass, however long that takes. */
export function isDataError(error: unknown): boolean {
  return error instanceof StoreError && DATA_CODES.has(codeOf(error.cause)) && !isDamageError(error);
}

export interface Connection {
  rows<Row>(query: Sql): Promise<Row[]>;
  /** Each row as its tab-separated text, unescaped. */
  lines(query: Sql): Promise<string[]>;
  run(query: Sql): Promise<void>;
  insert(rows: InsertRows): Promise<void>;
}

/**
 * An embedded connection runs one query at a time, so each kind of work has its own and waits for no other.
 * Only `query` has a cap on memory. `bulk` is for work that cannot ask for less, such as a backup or a statement.
 */
export type ConnectionName = "write" | "fold" | "advice" | "query" | "bulk" | "background";

export interface Database extends Record<ConnectionName, Connection> {
  /** Whether other processes can use it too. */
  shared: boolean;
  /** Whether requests are keeping it busy on this process's own cores, so that work which can wait should. */
  isInDemand?(): boolean;
}

/** A database as the thread that opened it has it. */
export interface OwnedDatabase extends Database {
  dialect: Dialect;
  /** Only an embedded store has one, since a server's files are out of reach. */
  inventory?: Inventory;
  /** Throws unless the disk has room to change the tables' definitions. A server looks after that itself. */
  assertRoomToMigrate?(): void;
  close(): Promise<void>;
}

// The same for every query, because a setting sticks to an embedded connection.
export const SETTINGS = {
  async_insert: 0,
  optimize_on_insert: 0,
  max_query_size: "268435456",
  max_ast_elements: "10000000",
  max_expanded_ast_elements: "10000000",
  max_partitions_per_insert_block: "0",
  output_format_json_quote_64bit_integers: 1,
  output_format_json_quote_decimals: 1,
  input_format_json_throw_on_bad_escape_sequence: 0,
  input_format_tsv_detect_header: 0,
  // Inserts and answers are small, and threads would cost more than they save.
  input_format_parallel_parsing: 0,
  output_format_parallel_formatting: 0,
  // From this many groups on, the threads' groups are merged in parallel.
  group_by_two_level_threshold: "10000",
  prefer_column_name_to_alias: 1,
  enable_shared_storage_snapshot_in_query: 1,
  do_not_merge_across_partitions_select_final: 1,
} satisfies ClickHouseSettings;

export const DEFAULT_QUERY_MIB = 1024;

/** Merging what was written to disk takes memory too, so groups and sorts spill long before the cap. */
export function memoryCapSettings(mib: number) {
  const bytes = mib * 2 ** 20;
  return {
    max_memory_usage: `${bytes}`,
    max_bytes_before_external_group_by: `${bytes / 4}`,
    max_bytes_before_external_sort: `${bytes / 4}`,
  } satisfies ClickHouseSettings;
}

/** Runs a piece of work when its turn comes. */
export type Scheduler = <Result>(work: () => Promise<Result>) => Promise<Result>;

interface Transport {
  turn: Scheduler;
  insert(rows: InsertRows): Promise<unknown>;
  /** Takes a password out of an error. */
  scrub?(text: string): string;
}

export function createConnection(
  client: ClickHouseClient,
  { turn, insert, scrub = (text) => text }: Transport,
): Connection {
  const attempt: Scheduler = (work) =>
    turn(work).catch((cause: unknown) => {
      throw new StoreError(`${hintFor(cause)}ClickHouse: ${scrub(messageOf(cause)).slice(0, 300)}`, { cause });
    });
  async function read(query: Sql, format: "JSONEachRow" | "TabSeparatedRaw"): Promise<string[]> {
    const { stream } = await client.exec({ query: `${query.text}\nFORMAT ${format}` });
    const chunks: Buffer[] = await stream.toArray();
    return Buffer.concat(chunks).toString().split("\n").slice(0, -1);
  }
  return {
    rows: (query) => attempt(async () => (await read(query, "JSONEachRow")).map((line) => JSON.parse(line))),
    lines: (query) => attempt(() => read(query, "TabSeparatedRaw")),
    async run(query) {
      await attempt(() => client.command({ query: query.text }));
    },
    async insert(rows) {
      await attempt(() => insert(rows));
    },
  };
}

export async function ping(connection: Connection): Promise<void> {
  await connection.lines(sql`SELECT 1`);
}
