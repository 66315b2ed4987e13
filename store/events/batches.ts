// The events table: packs, in the batches that they were stored in.
import { randomInt } from "node:crypto";
import type { Connection } from "../clickhouse/connection.ts";
import { linesOf } from "../clickhouse/insert-encoder.ts";
import { readPageEnd } from "../clickhouse/paging.ts";
import { raw, type Sql, sql, uint64Array } from "../clickhouse/sql.ts";
import type { PackedSize } from "./key-limits.ts";
import type { BatchesByRef } from "./links.ts";
import { PACKED_EVENTS_COLUMNS, type PackedEvents, parsePackedEvents, serializePackedEvents } from "./packed-events.ts";

/** The events of one insert. */
export interface Batch {
  id: bigint;
  packs: PackedEvents[];
}

/** The lowest id that a batch stored at this time can have. */
export const batchIdAt = (time: number): bigint => BigInt(time) << 22n;

/** Ids that rise in this process even if the clock steps back; the random bits keep processes apart. */
export function createBatchIdGenerator(...after: bigint[]): () => bigint {
  let last = 0n;
  for (const id of after) if (id > last) last = id;
  return () => {
    const now = batchIdAt(Date.now());
    if (now > last) last = now;
    last += BigInt(randomInt(1, 2 ** 22));
    return last;
  };
}

export async function lastBatchId(connection: Connection): Promise<bigint> {
  const [last = "0"] = await connection.lines(sql`SELECT max(batch) FROM events`);
  return BigInt(last);
}

export async function countStoredEvents(connection: Connection, upTo: bigint): Promise<number> {
  const [count] = await connection.lines(sql`SELECT sum(count) FROM events WHERE batch <= ${upTo}`);
  return Number(count);
}

export function insertEvents(connection: Connection, { id, packs }: Batch, queued: boolean): Promise<void> {
  const head = `${id}\t${Number(queued)}\t`;
  const lines = linesOf(packs, (pack) => head + serializePackedEvents(pack));
  return connection.insert({
    table: "events",
    columns: ["batch", "queued", ...PACKED_EVENTS_COLUMNS],
    format: "TabSeparated",
    lines,
  });
}

const batchesIn = (links: BatchesByRef): Sql => uint64Array([...new Set([...links.values()].flat())]);

/** A payment that has events in a trace, with the batch that holds them. */
export interface TraceMember {
  batch: bigint;
  traceRef: number;
  keyRef: number;
}

export async function readTraceMembers(connection: Connection, traces: BatchesByRef): Promise<TraceMember[]> {
  if (traces.size === 0) return [];
  const lines = await connection.lines(
    sql`SELECT DISTINCT batch, traceRef, keyRef FROM events
      WHERE batch IN ${batchesIn(traces)} AND traceRef IN ${uint64Array([...traces.keys()])} AND keyRef != traceRef`,
  );
  return lines.map((line) => {
    const [batch = "", traceRef, keyRef] = line.split("\t");
    return { batch: BigInt(batch), traceRef: Number(traceRef), keyRef: Number(keyRef) };
  });
}

/** The rows of these keys in their own batches. The first two conditions let ClickHouse skip most of the table. */
function ofKeys(keys: BatchesByRef): Sql {
  const refs = [...keys].flatMap(([ref, batches]) => batches.map(() => ref));
  return sql`batch IN ${batchesIn(keys)} AND keyRef IN ${uint64Array([...keys.keys()])}
    AND (keyRef, batch) IN (SELECT pair.1, pair.2 FROM
      (SELECT arrayJoin(arrayZip(${uint64Array(refs)}, ${uint64Array([...keys.values()].flat())})) AS pair))`;
}

/** How much each key holds in each of its batches. */
export async function readKeySizes(
  connection: Connection,
  keys: BatchesByRef,
): Promise<Map<number, Map<bigint, PackedSize>>> {
  const sizes = new Map<number, Map<bigint, PackedSize>>();
  if (keys.size === 0) return sizes;
  const lines = await connection.lines(
    sql`SELECT keyRef, batch, sum(count), sum(length(body)) FROM events WHERE ${ofKeys(keys)} GROUP BY keyRef, batch`,
  );
  for (const line of lines) {
    const [ref, batch = "", events, bytes] = line.split("\t");
    const ofKey = sizes.get(Number(ref)) ?? new Map<bigint, PackedSize>();
    sizes.set(Number(ref), ofKey.set(BigInt(batch), { events: Number(events), bytes: Number(bytes) }));
  }
  return sizes;
}

async function readBatches(connection: Connection, where: Sql): Promise<Batch[]> {
  const batches = new Map<string, Batch>();
  for (const line of await connection.lines(
    sql`SELECT batch, ${raw(PACKED_EVENTS_COLUMNS.join())} FROM events WHERE ${where}`,
  )) {
    const [id = "", ...columns] = line.split("\t");
    const batch = batches.get(id) ?? { id: BigInt(id), packs: [] };
    batches.set(id, batch);
    batch.packs.push(parsePackedEvents(columns));
  }
  return [...batches.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** The events whose key is one of these: a payment's own events, and a trace's challenges. */
export async function readEventsByKey(connection: Connection, keys: BatchesByRef): Promise<Batch[]> {
  if (keys.size === 0) return [];
  return readBatches(connection, ofKeys(keys));
}

/** The next whole batches within `(after, upTo]` that have rows which fit `where`; about `size` events, or fewer large ones. */
export async function readEventsAfter(
  connection: Connection,
  { after, upTo, size }: { after: bigint; upTo: bigint; size: number },
  where: Sql,
): Promise<Batch[]> {
  const within = sql`batch > ${after} AND ${where}`;
  const last = await readPageEnd(connection, {
    rows: sql`FROM events WHERE ${within} AND batch <= ${upTo}`,
    orderBy: sql`batch`,
    bytes: sql`length(body)`,
    items: sql`count`,
    maxItems: size,
  });
  return last === undefined ? [] : readBatches(connection, sql`${within} AND batch <= ${last}`);
}

/** How many batches within `(after, upTo]` no queue vouches for, and their size. */
export async function measureUnqueuedBatches(
  connection: Connection,
  after: bigint,
  upTo: bigint,
): Promise<{ batches: number; bytes: number; firstStoredAt: number }> {
  const [line = ""] = await connection.lines(sql`
    SELECT uniqExact(batch), sum(length(body)), min(batch) FROM events
    WHERE batch > ${after} AND batch <= ${upTo} AND NOT queued`);
  const [batches, bytes, first = "0"] = line.split("\t");
  return { batches: Number(batches), bytes: Number(bytes), firstStoredAt: Number(BigInt(first) / batchIdAt(1)) };
}

/** The next batches within `(after, upTo]` that no queue vouches for. */
export function readUnqueuedBatches(connection: Connection, after: bigint, upTo: bigint): Promise<Batch[]> {
  return readEventsAfter(connection, { after, upTo, size: 10_000 }, sql`NOT queued`);
}
