import { DAY } from "../../schemas/basics/time-units.ts";
import { WINDOW_MS } from "../../schemas/endpoints/endpoint-record.ts";
import type { PaymentFilter } from "../../schemas/payments/payment.ts";
import { allOf, type Sql, sql } from "../clickhouse/sql.ts";
import { conditionsOf, type DimensionFilter } from "./dimensions.ts";
import { dayOf } from "./rows.ts";

/** Whose payments a query is about, and when it is asked. */
export interface PaymentScope extends DimensionFilter, Pick<PaymentFilter, "from" | "to"> {
  project: string;
  now: number;
  /** Voided payments are listed, and are in nothing else. */
  withVoided?: boolean;
  /** A condition that rests on other records, such as a wallet's transfers. */
  condition?: Sql;
}

/** The start times that a scope takes in: `from` is the first, `to` the first that is left out. */
export function timeRangeOf({ from, to, now }: Pick<PaymentScope, "from" | "to" | "now">): {
  from: number;
  to: number;
} {
  // An event may be stamped up to a day ahead, and must show all the same.
  return { from: from ?? (to ?? now) - WINDOW_MS, to: to ?? now + DAY + 1 };
}

const LAST_DATE = 65_535;
export const dateOf = (time: number): Sql =>
  sql`addDays(toDate('1970-01-01'), ${Math.min(Math.max(dayOf(time), 0), LAST_DATE)})`;

/** A project's current rows within a time. It goes with `FROM payments FINAL` or `FROM challenges FINAL`. */
export function rowsWithin(scope: Pick<PaymentScope, "project" | "from" | "to" | "now">): Sql {
  const { from, to } = timeRangeOf(scope);
  return sql`project = ${scope.project} AND day BETWEEN ${dateOf(from)} AND ${dateOf(to)}
    AND NOT gone AND startedAt >= ${from} AND startedAt < ${to}`;
}

/** The payments within a time that count. */
export const startedWithin = (scope: Pick<PaymentScope, "project" | "from" | "to" | "now" | "withVoided">): Sql =>
  sql`${rowsWithin(scope)} AND NOT ${scope.withVoided ? sql`hidden` : sql`voided`}`;

/** The payments in the books that fit a scope. */
export const matchingPayments = (scope: PaymentScope): Sql =>
  allOf(startedWithin(scope), sql`NOT memory`, ...conditionsOf(scope), scope.condition);
