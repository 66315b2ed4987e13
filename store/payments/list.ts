import type { PaymentEntry } from "../../schemas/payment-entry.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, sql } from "../clickhouse/sql.ts";
import { matching, type Scope } from "./filter.ts";
import { ENTRY_COLUMNS, type EntryRow, entryOf } from "./rows.ts";

/** The start time and the id of the last payment on a page. */
export type Position = [startedAt: number, id: string];

/** Newest first. */
export async function listPayments(
  connection: Connection,
  scope: Scope,
  page: { limit: number; after?: Position },
): Promise<PaymentEntry[]> {
  const where = allOf(matching(scope), page.after && sql`(startedAt, id) < ${page.after}`);
  // The page is chosen on a few narrow columns, so that the wide ones are read for its rows alone.
  const rows = await connection.rows<EntryRow>(sql`
    SELECT ${ENTRY_COLUMNS} FROM payments FINAL
    WHERE project = ${scope.project} AND NOT gone AND (day, place, ref, digest) IN
      (SELECT day, place, ref, digest FROM payments FINAL WHERE ${where} ORDER BY startedAt DESC, id DESC LIMIT ${page.limit})
    ORDER BY startedAt DESC, id DESC`);
  return rows.map(entryOf);
}
