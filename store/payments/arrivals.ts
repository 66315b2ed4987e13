// How whole one side's events are.

import type { Status } from "../../schemas/api/status.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import { outcomeAt } from "./rows.ts";

export async function readArrivals(
  connection: Connection,
  scope: PaymentScope & { side: "buyer" | "seller" },
): Promise<Status["buyer"]> {
  const partlyTraced =
    scope.side === "buyer" ? sql`empty(holdIds)` : sql`protocol = 'x402' AND verify = 'none' AND settle = 'none'`;
  const [row] = await connection.rows<Status["buyer"]>(sql`
    SELECT toUInt32(count()) AS payments,
      toUInt32(countIf(outcome = 'pending' AND ${outcomeAt(scope.now)} != 'pending')) AS unfinished,
      toUInt32(countIf(endpoint = '')) AS withoutEndpoint, toUInt32(countIf(NOT priced)) AS unpriced,
      toUInt32(countIf(${partlyTraced})) AS partlyTraced, toUInt32(countIf(${outcomeAt(scope.now)} = 'in_doubt')) AS inDoubt
    FROM payments FINAL WHERE ${matchingPayments(scope)} AND trusted AND outcome != 'declined'`);
  return row as Status["buyer"];
}
