// The project's own endpoints at which buyers keep trying to pay, and nothing settles.

import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { dateOf } from "./filter.ts";
import { outcomeAt } from "./rows.ts";

export interface FailingSales {
  project: string;
  endpoint: string;
  testnet: boolean;
  attempts: number;
  /** What those attempts offered. */
  usd: string;
  reason: string;
  lastAt: number;
}

/** It takes this many attempts since the last sale. Where the payers are blamed, it takes several of them. */
const LEAST = { attempts: 5, payers: 3 };

export async function readFailingSales(connection: Connection, from: number, now: number): Promise<FailingSales[]> {
  const rows = await connection.rows<FailingSales>(sql`
    SELECT project, endpoint, testnet, toUInt32(count()) AS attempts, toString(sum(dollars)) AS usd,
      topK(1)(reason)[1] AS reason, toFloat64(max(startedAt)) AS lastAt
    FROM (
      SELECT project, endpoint, testnet, dollars, reason, startedAt, fault, payer, ${outcomeAt(now)} AS ending,
        max(if(charged = 'yes' OR outcome = 'delivered', startedAt, 0)) OVER (PARTITION BY project, endpoint, testnet) AS soldAt
      FROM payments FINAL
      WHERE day >= ${dateOf(from)} AND startedAt >= ${from} AND NOT gone AND NOT voided AND trusted AND seller AND endpoint != '')
    WHERE startedAt > soldAt AND ending IN ('failed', 'in_doubt') GROUP BY project, endpoint, testnet
    HAVING count() >= ${LEAST.attempts}
      AND (countIf(fault != 'payer') >= ${LEAST.attempts} OR uniqExact(lower(payer)) >= ${LEAST.payers})`);
  return rows.map((row) => ({ ...row, reason: row.reason || "no reason given" }));
}
