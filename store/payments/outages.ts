// The history of what `outageOf` finds for the present: runs of reports, each ended by the next challenge.
import type { ListedOutage } from "../../schemas/endpoints/outage.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, sql } from "../clickhouse/sql.ts";
import { conditionsOf } from "./dimensions.ts";
import { type PaymentScope, rowsWithin, timeRangeOf } from "./filter.ts";
import { IS_UNREACHABLE_REPORT, SEEN_SENT_AT } from "./rows.ts";

interface Row {
  firstAt: number;
  lastAt: number;
  challengedAt: number | null;
  reports: number;
  lastStatus: number | null;
  lastMessage: string;
}

const iso = (time: number): string => new Date(time).toISOString();

/**
 * Newest first, and with `before` only those that started earlier. The scope chooses the reports. Any agent's challenge
 * ends an outage, also one after the scope's end.
 */
export async function listOutages(
  connection: Connection,
  scope: PaymentScope,
  page: { limit: number; before?: number },
): Promise<ListedOutage[]> {
  const { project, endpoint, now } = scope;
  const atEndpoint = allOf(
    rowsWithin({ project, now, from: timeRangeOf(scope).from }),
    ...conditionsOf({ endpoint, now, trusted: true }),
  );
  const isReport = allOf(IS_UNREACHABLE_REPORT, rowsWithin(scope), ...conditionsOf(scope));
  // Payments before the first report are left out, so that an endpoint without outages has nothing to sort.
  const rows = await connection.rows<Row>(sql`
    SELECT floor(min(seenAt)) AS firstAt, max(seenAt) AS lastAt, challengedAt, toUInt32(count()) AS reports,
      argMax(tuple(status), seenAt).1 AS lastStatus, argMax(message, seenAt) AS lastMessage
    FROM (
      SELECT ${SEEN_SENT_AT} AS seenAt, hidden, status, message,
        min(if(hidden, NULL, seenAt)) OVER (ORDER BY seenAt DESC, hidden ROWS UNBOUNDED PRECEDING) AS challengedAt
      FROM payments FINAL
      WHERE ${atEndpoint} AND (NOT voided OR (${isReport}))
        AND seenAt >= (SELECT minOrNull(${SEEN_SENT_AT}) FROM payments WHERE ${atEndpoint} AND ${isReport}))
    WHERE hidden GROUP BY challengedAt
    HAVING ${page.before === undefined ? sql`true` : sql`firstAt < ${page.before}`}
    ORDER BY firstAt DESC LIMIT ${page.limit}`);
  return rows.map(({ firstAt, lastAt, challengedAt, reports, lastStatus, lastMessage }) => ({
    startedAt: iso(firstAt),
    lastReportedAt: iso(lastAt),
    endedAt: challengedAt === null ? null : iso(challengedAt),
    reports,
    status: lastStatus,
    message: lastMessage || null,
  }));
}
