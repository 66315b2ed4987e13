// The endpoints at which the very same request is bought again and again.
import { addUsd } from "../../schemas/money/money.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { dateOf } from "./filter.ts";
import { IS_SPEND, SEEN_SENT_AT, usdParts } from "./rows.ts";

export interface PurchaseLoop {
  project: string;
  endpoint: string;
  testnet: boolean;
  /** How many different requests are in a loop, and how often they were bought in all. */
  requests: number;
  purchases: number;
  usd: string;
  /** Up to two of the buyers, which is enough to tell whether there is only one. A nameless one is the empty text. */
  agentIds: string[];
  lastAt: number;
}

/** A request is in a loop if it was charged for at least `times` times since `from`. No earlier day is read. */
export async function readPurchaseLoops(
  connection: Connection,
  { from, times }: { from: number; times: number },
): Promise<PurchaseLoop[]> {
  const rows = await connection.rows<Omit<PurchaseLoop, "usd"> & { parts: string[] }>(sql`
    SELECT project, endpoint, testnet, toUInt32(count()) AS requests, toUInt32(sum(bought)) AS purchases,
      groupArrayArray(spent) AS parts, groupUniqArrayArray(2)(buyers) AS agentIds, max(boughtAt) AS lastAt
    FROM (
      SELECT project, endpoint, testnet, count() AS bought, ${usdParts(sql`true`)} AS spent,
        groupUniqArray(2)(agentId) AS buyers, max(${SEEN_SENT_AT}) AS boughtAt
      FROM payments FINAL
      WHERE day >= ${dateOf(from)} AND ${SEEN_SENT_AT} >= ${from} AND requestHash != '' AND endpoint != ''
        AND ${IS_SPEND} AND trusted AND NOT gone AND NOT voided AND NOT memory
      GROUP BY project, endpoint, testnet, requestHash HAVING bought >= ${times})
    GROUP BY project, endpoint, testnet`);
  return rows.map(({ parts, ...loop }) => ({ ...loop, usd: parts.reduce((sum, part) => addUsd(sum, part), "0") }));
}
