// The events table, and the links that say which of its batches hold the events of a payment or a trace.
import { randomInt } from "node:crypto";
import { keyOf, type StoredEvent } from "../schemas/books.ts";
import type { Connection } from "./clickhouse.ts";
import { refOf } from "./refs.ts";
import { raw, type Sql, sql } from "./sql.ts";

/** An event on its way in or out, with the JSON that is stored for it. */
export interface Arrival {
  project: string;
  event: StoredEvent;
  body: string;
  keyRef: number;
  traceRef: number;
}

/** The events of one insert. */
export interface Batch {
  id: bigint;
  arrivals: Arrival[];
}

export function arrivalOf(project: string, event: StoredEvent, body: string): Arrival {
  const key = keyOf(event);
  const traceRef = refOf(project, event.traceId);
  return { project, event, body, traceRef, keyRef: key === event.traceId ? traceRef : refOf(project, key) };
}

/** The lowest id that a batch stored at this time can have. */
export const batchIdAt = (time: number): bigint => BigInt(time) << 22n;

/** Ids that rise in this process even if the clock steps back; the random bits keep processes apart. */
export function batchIds(...after: bigint[]): () => bigint {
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

export async function countEvents(connection: Connection, upTo: bigint): Promise<number> {
  const [count] = await connection.lines(sql`SELECT count() FROM events WHERE batch <= ${upTo}`);
  return Number(count);
}

export function insertEvents(connection: Connection, batch: Batch, queued: boolean): Promise<void> {
  const head = `${batch.id}\t${Number(queued)}\t`;
  const lines = batch.arrivals.map(
    ({ project, keyRef, traceRef, event, body }) =>
      `${head}${project}\t${keyRef}\t${traceRef}\t${event.timestamp}\t${body}`,
  );
  return connection.insert("events", "TabSeparatedRaw", lines);
}

export function insertLinks(connection: Connection, batches: Batch[]): Promise<void> {
  const lines: string[] = [];
  for (const { id, arrivals } of batches) {
    const refs = new Set<number>();
    for (const { keyRef, traceRef } of arrivals) refs.add(keyRef).add(traceRef);
    const tail = `\t${id}`;
    for (const ref of refs) lines.push(ref + tail);
  }
  return connection.insert("links", "TabSeparatedRaw", lines);
}

// Thousands of numbers parse much faster inside one string than as a list of literals.
export const listOf = (numbers: (number | bigint)[]): Sql => raw(`CAST('[${numbers.join()}]' AS Array(UInt64))`);

/** Refs that are known to the store, with the batches that hold their events. */
export type Links = Map<number, bigint[]>;

export async function readLinks(connection: Connection, refs: number[], except: bigint[] = []): Promise<Links> {
  const links: Links = new Map();
  if (refs.length === 0) return links;
  const lines = await connection.lines(
    sql`SELECT ref, groupUniqArray(batch) FROM links
        WHERE ref IN ${listOf(refs)} AND NOT has(${listOf(except)}, batch) GROUP BY ref`,
  );
  for (const line of lines) {
    const [ref = "", batches = ""] = line.split("\t");
    links.set(Number(ref), batches.slice(1, -1).split(",").map(BigInt));
  }
  return links;
}

const batchesIn = (links: Links): Sql => listOf([...new Set([...links.values()].flat())]);

/** The refs of the payments that have an event in one of these traces. */
export async function readKeysInTraces(connection: Connection, traces: Links): Promise<number[]> {
  if (traces.size === 0) return [];
  const lines = await connection.lines(
    sql`SELECT DISTINCT keyRef FROM events
        WHERE batch IN ${batchesIn(traces)} AND traceRef IN ${listOf([...traces.keys()])} AND keyRef != traceRef`,
  );
  return lines.map(Number);
}

async function readBatches(connection: Connection, where: Sql): Promise<Batch[]> {
  const batches = new Map<string, Batch>();
  for (const line of await connection.lines(sql`SELECT batch, project, body FROM events WHERE ${where}`)) {
    const [id = "", project = "", body = ""] = line.split("\t");
    const batch = batches.get(id) ?? { id: BigInt(id), arrivals: [] };
    batches.set(id, batch);
    batch.arrivals.push(arrivalOf(project, JSON.parse(body), body));
  }
  return [...batches.values()].sort((a, b) => (a.id < b.id ? -1 : 1));
}

/** The events whose key is one of these: a payment's own events, and a trace's challenges. */
export async function readEventsByKey(connection: Connection, keys: Links): Promise<Batch[]> {
  if (keys.size === 0) return [];
  return readBatches(connection, sql`batch IN ${batchesIn(keys)} AND keyRef IN ${listOf([...keys.keys()])}`);
}

/** The next whole batches within `(after, upTo]` that have rows which fit `where`; about `size` events of them. */
export async function readEventsAfter(
  connection: Connection,
  range: { after: bigint; upTo: bigint; size: number },
  where: Sql,
): Promise<Batch[]> {
  const within = sql`batch > ${range.after} AND ${where}`;
  const [last = "0"] = await connection.lines(
    sql`SELECT max(batch) FROM
        (SELECT batch FROM events WHERE ${within} AND batch <= ${range.upTo} ORDER BY batch LIMIT ${range.size})`,
  );
  return last === "0" ? [] : readBatches(connection, sql`${within} AND batch <= ${BigInt(last)}`);
}

/** The next batches within `(after, upTo]` that no queue vouches for. */
export function readLogged(connection: Connection, after: bigint, upTo: bigint): Promise<Batch[]> {
  return readEventsAfter(connection, { after, upTo, size: 10_000 }, sql`NOT queued`);
}

/** The events of one project whose key is one of these ids. */
export async function readEventsOf(connection: Connection, project: string, ids: Set<string>): Promise<StoredEvent[]> {
  const refs = [...ids].map((id) => refOf(project, id));
  const batches = await readEventsByKey(connection, await readLinks(connection, refs));
  return batches
    .flatMap(({ arrivals }) => arrivals)
    .flatMap((arrival) => (arrival.project === project && ids.has(keyOf(arrival.event)) ? arrival.event : []));
}
