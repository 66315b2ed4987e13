// The only places where rows are deleted: what a rebuild did not make again, and what retention lets go.

import { batchIdAt } from "../events/batches.ts";
import { dateOf } from "../payments/filter.ts";
import { dayOf } from "../payments/rows.ts";
import type { Connection } from "./connection.ts";
import { rowVersion } from "./progress.ts";
import { raw, type Sql, sql, uint64Array } from "./sql.ts";

/** The tables that the fold writes. Each row has a `day`, a `version`, and the `ref` of its events' key. */
const FOLDED = ["payments", "challenges"];

/** A deletion that has begun is finished by ClickHouse in the background, also after a restart. */
async function remove(connection: Connection, table: string, where: Sql): Promise<boolean> {
  const found = await connection.lines(sql`SELECT 1 FROM ${raw(table)} WHERE ${where} LIMIT 1`);
  if (found.length > 0) await connection.run(sql`ALTER TABLE ${raw(table)} DELETE WHERE ${where}`);
  return found.length > 0;
}

/** Whether a deletion is under way, and what it is failing with, if anything. */
export async function readPendingDeletion(connection: Connection): Promise<{ failure: string } | undefined> {
  const [underWay] = await connection.rows<{ failure: string }>(sql`
    SELECT latest_fail_reason AS failure FROM system.mutations
    WHERE database = currentDatabase() AND NOT is_done ORDER BY failure DESC LIMIT 1`);
  return underWay;
}

export async function deleteStatesBefore(connection: Connection, epoch: number): Promise<void> {
  await remove(connection, "endpoint_states", sql`epoch < ${epoch}`);
}

export async function deleteRoundsBefore(connection: Connection, round: bigint): Promise<void> {
  for (const table of FOLDED) await remove(connection, table, sql`version < ${rowVersion(round, 0)}`);
}

/** The payments with events on both sides of a time, and their traces. Half of a payment's events would be folded wrongly. */
async function readStraddling(connection: Connection, time: number): Promise<Sql> {
  const old = sql`(SELECT keyRef FROM events WHERE day < ${dayOf(time)})`;
  const numbers = async (query: Sql): Promise<number[]> => (await connection.lines(query)).map(Number);
  const refs = await numbers(sql`
    SELECT DISTINCT arrayJoin([keyRef, traceRef]) FROM events
    WHERE day >= ${dayOf(time)} AND (keyRef IN ${old} OR traceRef IN ${old})`);
  const traces = await numbers(sql`
    SELECT DISTINCT traceRef FROM events WHERE day < ${dayOf(time)} AND keyRef IN ${uint64Array(refs)}`);
  return uint64Array([...refs, ...traces]);
}

/** Begins to delete the payments whose every event is from before `time`, a midnight, with all that belongs to them. Returns whether there were any. */
export async function deletePaymentsBefore(connection: Connection, time: number): Promise<boolean> {
  const spared = await readStraddling(connection, time);
  const expired = sql`day < ${dayOf(time)} AND keyRef NOT IN ${spared}`;
  const arrivedBefore = sql`batch < ${batchIdAt(time)}`;
  const kept = await connection.lines(
    sql`SELECT DISTINCT batch FROM events WHERE ${arrivedBefore} AND NOT (${expired})`,
  );

  // Events go first, since a statement would take a missing payment whose events are still there for a void.
  const foundEvents = await remove(connection, "events", expired);
  for (const table of FOLDED) await remove(connection, table, sql`day < ${dateOf(time)} AND ref NOT IN ${spared}`);
  await remove(connection, "links", sql`${arrivedBefore} AND batch NOT IN ${uint64Array(kept.map(BigInt))}`);
  await remove(connection, "holds", sql`day < ${dateOf(time)}`);
  return foundEvents;
}
