// A seller's challenges and payments, counted side by side. They are in different traces, so only their labels join them.

import { addUsd, compareUsd } from "../../schemas/money/money.ts";
import type { FunnelCounts, FunnelGrouping } from "../../schemas/payments/funnel.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { allOf, hashOf, raw, sql } from "../clickhouse/sql.ts";
import { matchingChallenges } from "./challenges.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import { IS_REVENUE } from "./rows.ts";

/** Where an item stands in the list. Its revenue is a float for ordering alone. */
export type FunnelPosition = [revenue: number, challenged: number, testnet: boolean, key: string];

export interface FunnelPage {
  groupBy: FunnelGrouping;
  withChallenges: boolean;
  limit: number;
  after?: FunnelPosition;
}

type Count = "challenged" | "submitted" | "verified" | "settled" | "delivered" | "unpriced" | "unpaid";
type Row = Record<Count | "key" | "revenue" | "lost" | "top", string> & {
  grounds: [string[], string[]];
  testnet: boolean;
  outsized: string[];
  rank: number;
};

/** By revenue, then by challenges. */
export async function listFunnel(
  connection: Connection,
  scope: PaymentScope,
  { groupBy, withChallenges, limit, after }: FunnelPage,
): Promise<{ counts: FunnelCounts; position: FunnelPosition }[]> {
  const key = raw(groupBy);
  const paid = IS_REVENUE;
  // The official middleware verifies, runs the handler, and only then settles.
  const unpaid = sql`charged = 'no' AND settledAmount = '' AND (outcome = 'delivered' OR (verify = 'passed' AND settle = 'refused'))`;
  const listed = allOf(
    sql`true`,
    scope.testnet !== undefined && sql`testnet = ${scope.testnet}`,
    after &&
      sql`(-rank, -toInt64(challenged), testnet, key) > (toFloat64(${-after[0]}), ${-after[1]}, ${after[2]}, ${after[3]})`,
  );
  const rows = await connection.rows<Row>(sql`
    SELECT *, toFloat64(revenue) + arraySum(arraySort(arrayMap(toFloat64OrZero, outsized))) AS rank FROM (
      SELECT any(key) AS key, any(testnet) AS testnet, countIf(NOT isPayment AND grounds = '') AS challenged,
        countIf(isPayment) AS submitted, countIf(isVerified) AS verified, countIf(isPaid) AS settled,
        countIf(isDelivered) AS delivered, countIf(isPaid AND NOT priced) AS unpriced, sumIf(dollars, isPaid) AS revenue,
        groupArrayIf(outsizedUsd, isPaid AND outsizedUsd != '') AS outsized, maxIf(dollars, isPaid OR NOT isPayment) AS top,
        countIf(isUnpaid) AS unpaid, sumIf(dollars, isUnpaid) AS lost,
        sumMapIf([grounds], [toUInt64(1)], grounds != '') AS grounds
      FROM (
        SELECT ${key} AS key, testnet, dollars, '' AS grounds, outsizedUsd, true AS isPayment, priced, ${paid} AS isPaid,
          verify = 'passed' OR settle != 'none' OR isPaid OR outcome = 'delivered' AS isVerified,
          outcome = 'delivered' AS isDelivered, ${unpaid} AS isUnpaid
        FROM payments FINAL WHERE ${matchingPayments(scope)} AND seller AND outcome != 'declined'
        UNION ALL
        SELECT ${key}, testnet, dollars, grounds, '', false, false, false, false, false, false
        FROM challenges FINAL ARRAY JOIN [false, true] AS testnet
        WHERE ${matchingChallenges(scope)} AND ${withChallenges} AND if(testnet, test, live))
      GROUP BY ${hashOf(sql`key`)} + testnet)
    WHERE ${listed} ORDER BY rank DESC, challenged DESC, testnet, key LIMIT ${limit}`);

  return rows.map((row) => ({
    position: [row.rank, Number(row.challenged), row.testnet, row.key],
    counts: {
      key: row.key || null,
      testnet: row.testnet,
      challenged: Number(row.challenged),
      submitted: Number(row.submitted),
      verified: Number(row.verified),
      settled: Number(row.settled),
      delivered: Number(row.delivered),
      unpriced: Number(row.unpriced),
      unpaid: Number(row.unpaid),
      unpaidUsd: addUsd(row.lost),
      granted: row.grounds[1].reduce((sum, count) => sum + Number(count), 0),
      grounds: Object.fromEntries(row.grounds[0].map((label, at) => [label, Number(row.grounds[1][at])])),
      revenueUsd: row.outsized.reduce((sum, usd) => addUsd(sum, usd), addUsd(row.revenue)),
      topUsd: row.outsized.reduce((top, usd) => (compareUsd(usd, top) > 0 ? usd : top), addUsd(row.top)),
    },
  }));
}
