import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, sql } from "../clickhouse/sql.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import { ENTRY_COLUMNS, type EntryRow, entryOf } from "./rows.ts";

/** The start time and the id of the last payment on a page. */
export type PaymentPosition = [startedAt: number, id: string];

/** Newest first. */
export async function listPayments(
  connection: Connection,
  scope: PaymentScope,
  page: { limit: number; after?: PaymentPosition },
): Promise<PaymentEntry[]> {
  const where = allOf(matchingPayments(scope), page.after && sql`(startedAt, id) < ${page.after}`);
  // The page is chosen on a few narrow columns, so that the wide ones are read for its rows alone.
  const rows = await connection.rows<EntryRow>(sql`
    SELECT ${ENTRY_COLUMNS} FROM payments FINAL
    WHERE project = ${scope.project} AND NOT gone AND (day, place, ref, digest) IN
      (SELECT day, place, ref, digest FROM payments FINAL WHERE ${where} ORDER BY startedAt DESC, id DESC LIMIT ${page.limit})
    ORDER BY startedAt DESC, id DESC`);
  return rows.map(entryOf);
}
