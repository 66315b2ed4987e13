// Finds a text among everything that the books name.

import { SEARCH_KINDS, type SearchResult } from "../../schemas/summary.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { type Sql, sql } from "../clickhouse/sql.ts";
import { HOST, matchingPayments, type PaymentScope, sameHex } from "./filter.ts";

const MAX_OF_ONE_KIND = 8;

/** Ids must match whole. Names match in part, in any case, and the busiest come first. */
export function searchBooks(connection: Connection, scope: PaymentScope, text: string): Promise<SearchResult[]> {
  const holds = (column: Sql): Sql => sql`positionCaseInsensitiveUTF8(${column}, ${text}) > 0`;
  const named = (kind: SearchResult["kind"], column: Sql): Sql =>
    sql`(${kind}, if(${holds(column)}, toString(${column}), ''))`;
  const isId = sql`(id = ${text} OR has(traceIds, ${text}) OR ${sameHex(sql`transaction`, text)})`;
  return connection.rows(sql`
    SELECT found.1 AS kind, found.2 AS value, toUInt32(count()) AS payments, min(testnet) AS testnet
    FROM (
      SELECT testnet, arrayJoin(arrayFilter(each -> each.2 != '', [('payment', if(${isId}, id, '')), ${named("host", HOST)},
        ${named("endpoint", sql`endpoint`)}, ${named("agent", sql`agentId`)}, ${named("reason", sql`reason`)},
        ${named("payer", sql`payer`)}, ${named("payTo", sql`payTo`)}])) AS found
      FROM payments FINAL WHERE ${matchingPayments(scope)})
    GROUP BY kind, value ORDER BY indexOf(splitByChar(',', ${SEARCH_KINDS.join()}), kind), payments DESC, value LIMIT ${MAX_OF_ONE_KIND} BY kind`);
}
