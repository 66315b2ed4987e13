// The payments that a repeat of their request would be warned of.
import { type Observation, WINDOW_MS } from "../../schemas/endpoints/endpoint-record.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { dateOf } from "./filter.ts";
import { SEEN_SENT_AT } from "./rows.ts";

export type StoredRequestPayment = { project: string; requestHash: string } & Pick<
  Observation,
  "id" | "version" | "outcome" | "charged" | "sentAt" | "durationMs" | "usd"
>;

/** Every project's that may be in doubt or were sent since `sentFrom`: the newest `limit` of each kind, oldest first. */
export async function readRequestPayments(
  connection: Connection,
  { now, sentFrom, limit }: { now: number; sentFrom: number; limit: number },
): Promise<StoredRequestPayment[]> {
  const rows = await connection.rows<Omit<StoredRequestPayment, "version" | "sentAt"> & Record<string, unknown>>(sql`
    SELECT project, requestHash, id, version, outcome, charged, ${SEEN_SENT_AT} AS seenAt, durationMs, nullIf(usd, '') AS usd
    FROM payments FINAL
    WHERE day >= ${dateOf(now - WINDOW_MS)} AND requestHash != '' AND NOT gone AND NOT voided AND trusted
      AND if(outcome = 'delivered', seenAt >= ${sentFrom}, charged = 'unknown')
    ORDER BY seenAt DESC LIMIT ${limit} BY outcome = 'delivered'`);
  return rows.reverse().map(({ seenAt, ...row }) => ({ ...row, version: Number(row.version), sentAt: Number(seenAt) }));
}
