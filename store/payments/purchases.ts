import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, sql } from "../clickhouse/sql.ts";
import { conditionsOf } from "./dimensions.ts";
import { type PaymentScope, rowsWithin } from "./filter.ts";
import type { PaymentPosition } from "./list.ts";
import { ENTRY_COLUMNS, type EntryRow, entryOf, IS_UNREACHABLE_REPORT } from "./rows.ts";

/** The payments of one purchase, voided ones included, and its reports of unreachable sellers. Oldest first. */
export async function listAttempts(
  connection: Connection,
  scope: PaymentScope & { purchaseId: string },
  page: { limit: number; after?: PaymentPosition },
): Promise<PaymentEntry[]> {
  const where = allOf(
    rowsWithin(scope),
    sql`purchaseId != '' AND NOT memory AND (NOT hidden OR ${IS_UNREACHABLE_REPORT})`,
    ...conditionsOf(scope),
    page.after && sql`(startedAt, id) > ${page.after}`,
  );
  // The page is chosen on a few narrow columns, so that the wide ones are read for its rows alone.
  const rows = await connection.rows<EntryRow>(sql`
    SELECT ${ENTRY_COLUMNS} FROM payments FINAL
    WHERE project = ${scope.project} AND NOT gone AND (day, place, ref, digest) IN
      (SELECT day, place, ref, digest FROM payments FINAL WHERE ${where} ORDER BY startedAt, id LIMIT ${page.limit})
    ORDER BY startedAt, id`);
  return rows.map(entryOf);
}
