// The payments that the chain is still to be asked about.

import { DAY } from "../../schemas/basics/time-units.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, type Sql, sql } from "../clickhouse/sql.ts";
import { startedWithin } from "./filter.ts";
import { dayOf, ENTRY_COLUMNS, type EntryRow, entryOf } from "./rows.ts";

export interface ProjectPayment {
  project: string;
  entry: PaymentEntry;
}

export const IN_THE_BOOKS = sql`NOT gone AND trusted AND NOT memory AND NOT voided`;

/** The rows are chosen on a few narrow columns, so that the wide ones are read for them alone. */
export async function readPaymentsWhere(connection: Connection, where: Sql, limit: number): Promise<ProjectPayment[]> {
  const rows = await connection.rows<EntryRow & { project: string }>(sql`
    SELECT project, ${ENTRY_COLUMNS} FROM payments FINAL
    WHERE NOT gone AND (project, day, place, ref, digest) IN
      (SELECT project, day, place, ref, digest FROM payments FINAL WHERE ${where} ORDER BY project, id LIMIT ${limit})
    ORDER BY project, id`);
  return rows.map(({ project, ...row }) => ({ project, entry: entryOf(row) }));
}

/** One page of every project's open authorizations on a network, from the day of `since` on. */
export function readUnsettledPayments(
  connection: Connection,
  page: { network: string; since: number; limit: number; after?: ProjectPayment },
): Promise<ProjectPayment[]> {
  const { network, since, limit, after } = page;
  const where = allOf(
    IN_THE_BOOKS,
    sql`day >= addDays(toDate('1970-01-01'), ${dayOf(since)}) AND network = ${network}`,
    sql`NOT chainDone AND (nonce != '' OR provisionalBlock != '')`,
    after && sql`(project, id) > ${[after.project, after.entry.id]}`,
  );
  return readPaymentsWhere(connection, where, limit);
}

/** A transfer that a payment is about to be credited with. Its hex is in lower case. */
export interface TransferClaim {
  project: string;
  nonce: string;
  transaction: string;
  /** When the payment started, and when the transfer was mined. */
  times: number[];
}

const MAX_CLAIMANTS = 20_000;

/** The payments within a day of some claims that hold one of their nonces open, or are booked to their transactions. */
export function readCompetingPayments(
  connection: Connection,
  network: string,
  claims: TransferClaim[],
): Promise<ProjectPayment[]> {
  const times = claims.flatMap((claim) => claim.times);
  const range = { from: Math.min(...times) - DAY, to: Math.max(...times) + DAY, now: 0 };
  const inRange = [...new Set(claims.map(({ project }) => project))]
    .map((project) => sql`(${startedWithin({ project, ...range })})`)
    .reduce((either, or) => sql`${either} OR ${or}`);
  const where = allOf(
    inRange,
    IN_THE_BOOKS,
    sql`network = ${network}`,
    sql`(NOT chainDone AND lower(nonce) IN ${claims.map(({ nonce }) => nonce)})
      OR (charged = 'yes' AND evidence IN ('chain', 'settlement')
        AND lower(transaction) IN ${claims.map(({ transaction }) => transaction)})`,
  );
  return readPaymentsWhere(connection, where, MAX_CLAIMANTS);
}

export async function readPaymentsById(
  connection: Connection,
  project: string,
  ids: string[],
): Promise<PaymentEntry[]> {
  if (ids.length === 0) return [];
  const found = await readPaymentsWhere(
    connection,
    sql`project = ${project} AND NOT gone AND id IN ${ids}`,
    ids.length,
  );
  return found.map(({ entry }) => entry);
}
