import { DAY } from "../../schemas/basics/time-units.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { matchingPayments, type PaymentScope, timeRangeOf } from "./filter.ts";
import { listPayments, type PaymentPosition } from "./list.ts";

const PAGE = 5000;

/** Every payment in a scope, newest first, a page at a time. Other queries get their turn between the pages. */
export async function* readEveryPayment(connection: Connection, scope: PaymentScope): AsyncGenerator<PaymentEntry[]> {
  const { from, to } = timeRangeOf(scope);
  // Day by day, so that a page reads one day's rows and not the whole range again.
  const days = await connection.lines(
    sql`SELECT DISTINCT toUInt16(day) AS number FROM payments FINAL WHERE ${matchingPayments(scope)} ORDER BY number DESC`,
  );
  for (const day of days.map(Number)) {
    const ofDay = { ...scope, from: Math.max(from, day * DAY), to: Math.min(to, (day + 1) * DAY) };
    let after: PaymentPosition | undefined;
    do {
      const entries = await listPayments(connection, ofDay, { limit: PAGE, after });
      yield entries;
      const last = entries[PAGE - 1];
      after = last && [last.startedAt, last.id];
    } while (after);
  }
}
