// What an endpoint asked over time.

import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import type { PricePoint, PriceStep } from "../../schemas/endpoints/price-history.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";

/** Oldest first. A payment that was declined or refunded counts, since its price was asked all the same. */
export async function readPriceHistory(
  connection: Connection,
  scope: PaymentScope,
  step: PriceStep,
): Promise<PricePoint[]> {
  const stepMs = step === "hour" ? HOUR : DAY;
  // The float only orders the prices, and the text breaks its ties. What is returned is the exact text.
  const size = sql`(toFloat64OrZero(price), price)`;
  const rows = await connection.rows<Omit<PricePoint, "time"> & { start: number }>(sql`
    SELECT toFloat64(intDiv(startedAt, ${stepMs}) * ${stepMs}) AS start, testnet, argMin(price, ${size}) AS lowUsd,
      argMax(price, ${size}) AS highUsd, argMax(price, (startedAt, id)) AS lastUsd, toUInt32(count()) AS payments
    FROM (
      SELECT id, startedAt, testnet, toString(if(askedUsd != '', askedUsd, usd)) AS price
      FROM payments FINAL WHERE ${matchingPayments(scope)})
    WHERE price != '' GROUP BY start, testnet ORDER BY start, testnet`);
  return rows.map(({ start, ...prices }) => ({ time: new Date(start).toISOString(), ...prices }));
}
