// An estimate of the money that advice kept from being lost.

import { WINDOW_MS } from "../../schemas/endpoints/endpoint-record.ts";
import { addUsd, divideUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { Savings } from "../../schemas/payments/summary.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { matchingPayments, type PaymentScope, startedWithin, timeRangeOf } from "./filter.ts";
import { isInteraction } from "./rows.ts";

const LATEST = 10;

const METHOD =
  "It counts calls that were declined as unreliable, at most one a minute for each agent and endpoint, and on one day " +
  "no more than the endpoint was paid on its busiest day. So a retry loop adds nothing. Each is valued at the " +
  `endpoint's last charge, times the share of its latest ${LATEST} payments that took the money and delivered nothing.`;

interface Row {
  testnet: boolean;
  denied: number;
  counted: number;
  price: string;
  lost: number;
  latest: number;
}

export async function readSavings(connection: Connection, scope: PaymentScope): Promise<Savings> {
  const { from, to } = timeRangeOf(scope);
  const denials = sql`FROM payments FINAL WHERE ${matchingPayments(scope)} AND trusted AND outcome = 'declined' AND reason = 'unreliable'`;
  const paid = sql`FROM payments FINAL WHERE ${startedWithin({ ...scope, from: from - WINDOW_MS, to })} AND trusted AND buyer
    AND ${isInteraction(scope.now)} AND endpoint IN (SELECT endpoint ${denials})`;
  const rows = await connection.rows<Row>(sql`
    SELECT testnet, toUInt32(sum(calls)) AS denied, toUInt32(sum(least(minutes, busiest))) AS counted, any(price) AS price,
      toUInt32(any(lost)) AS lost, toUInt32(any(latest)) AS latest
    FROM (SELECT endpoint, testnet, count() AS calls, uniqExact(agentId, intDiv(startedAt, 60000)) AS minutes ${denials}
      GROUP BY endpoint, testnet, day) AS denials
    LEFT JOIN (
      WITH arraySlice(arrayReverseSort(groupArray((startedAt, outcome = 'paid_not_delivered'))), 1, ${LATEST}) AS endings
      SELECT endpoint, testnet, arrayMax(sumMap([day], [toUInt64(1)]).2) AS busiest,
        argMaxIf(usd, startedAt, priced AND charged = 'yes') AS price, arrayCount(each -> each.2, endings) AS lost,
        length(endings) AS latest
      ${paid} GROUP BY endpoint, testnet) AS paid USING (endpoint, testnet)
    GROUP BY endpoint, testnet`);

  function sumOf(testnet: boolean): Savings["live"] {
    const saved = { deniedCalls: 0, countedCalls: 0, estimatedUsd: "0" };
    for (const { denied, counted, price, lost, latest } of rows.filter((row) => row.testnet === testnet)) {
      saved.deniedCalls += denied;
      saved.countedCalls += counted;
      if (price) saved.estimatedUsd = addUsd(saved.estimatedUsd, divideUsd(multiplyUsd(price, counted * lost), latest));
    }
    return saved;
  }

  return { live: sumOf(false), test: sumOf(true), method: METHOD };
}
