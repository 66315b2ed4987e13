// Finds a text among everything that the books name.

import { bareUrl, canonicalUrl, normaliseEndpoint } from "../../schemas/endpoints/endpoint.ts";
import { SEARCH_KINDS, type SearchResult } from "../../schemas/payments/summary.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { type Sql, sql } from "../clickhouse/sql.ts";
import { HOST, sameHex } from "./dimensions.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";

interface Search {
  text: string;
  /** Both count the results of each kind by itself, so that many hosts cannot crowd out an agent. */
  limit: number;
  offset: number;
}

type Row = Omit<SearchResult, "firstAt" | "lastAt" | "testnet"> & { onlyTest: boolean; first: number; last: number };

/**
 * The names that the books would give a text that is a request's URL, or a part of one. The second keeps the secrets
 * of its path, as rows that an earlier version stored do.
 */
function endpointNamesOf(text: string): string[] {
  if (!/[/?#]/.test(text)) return [];
  return [normaliseEndpoint(text), canonicalUrl(bareUrl(text))].filter((name) => name.length > 1);
}

/** Ids must match whole. Names match in part and in any case: a whole match comes first, and then the busiest. */
export async function searchBooks(
  connection: Connection,
  scope: PaymentScope,
  { text, limit, offset }: Search,
): Promise<SearchResult[]> {
  const spellings = [...new Set([text, ...endpointNamesOf(text)])];
  const named = (kind: SearchResult["kind"], column: Sql, texts = [text]): Sql => {
    const holds = texts
      .map((each) => sql`positionCaseInsensitiveUTF8(${column}, ${each}) > 0`)
      .reduce((either, or) => sql`${either} OR ${or}`);
    return sql`(${kind}, if(${holds}, toString(${column}), ''))`;
  };
  const isId = sql`(id = ${text} OR has(traceIds, ${text}) OR ${sameHex(sql`transaction`, text)}
    OR arrayExists(refund -> ${sameHex(sql`refund`, text)}, refundTransactions))`;
  const rows = await connection.rows<Row>(sql`
    SELECT found.1 AS kind, found.2 AS value, toUInt32(count()) AS payments, min(testnet) AS onlyTest,
      toFloat64(if(onlyTest, min(startedAt), minIf(startedAt, NOT testnet))) AS first,
      toFloat64(if(onlyTest, max(startedAt), maxIf(startedAt, NOT testnet))) AS last,
      toUInt32(count() OVER (PARTITION BY kind)) AS ofKind
    FROM (
      SELECT testnet, startedAt, arrayJoin(arrayFilter(each -> each.2 != '', [('payment', if(${isId}, id, '')),
        ${named("host", HOST)}, ${named("endpoint", sql`endpoint`, spellings)}, ${named("agent", sql`agentId`)},
        ${named("reason", sql`reason`)}, ${named("payer", sql`payer`)}, ${named("payTo", sql`payTo`)}])) AS found
      FROM payments FINAL WHERE ${matchingPayments(scope)})
    GROUP BY kind, value
    ORDER BY indexOf(splitByChar(',', ${SEARCH_KINDS.join()}), kind), value IN ${spellings} DESC, payments DESC, value
    LIMIT ${limit} OFFSET ${offset} BY kind`);
  return rows.map(({ onlyTest, first, last, ...result }) => ({
    ...result,
    testnet: onlyTest,
    firstAt: new Date(first).toISOString(),
    lastAt: new Date(last).toISOString(),
  }));
}
