// The tags that payments have.
import type { TagUsage } from "../../schemas/payments/tag-schemas.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { sql } from "../clickhouse/sql.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";

export type TagPosition = [payments: number, key: string];

interface TagPage {
  limit: number;
  after?: TagPosition;
  valuesPerKey: number;
}

type Row = { key: string; total: string; commonest: [negatedCount: string, value: string][] };

/** The commonest keys first, each with its commonest values. */
export async function listTags(
  connection: Connection,
  scope: PaymentScope,
  { limit, after, valuesPerKey }: TagPage,
): Promise<TagUsage[]> {
  const later = after ? sql`HAVING total < ${after[0]} OR (total = ${after[0]} AND key > ${after[1]})` : sql``;
  const rows = await connection.rows<Row>(sql`
    SELECT key, sum(uses) AS total,
      arraySlice(arrayPartialSort(${valuesPerKey}, groupArray((-toInt64(uses), value))), 1, ${valuesPerKey}) AS commonest
    FROM (
      SELECT key, value, count() AS uses
      FROM (SELECT tags FROM payments FINAL WHERE ${matchingPayments(scope)})
      ARRAY JOIN mapKeys(tags) AS key, mapValues(tags) AS value GROUP BY key, value)
    GROUP BY key ${later} ORDER BY total DESC, key LIMIT ${limit}`);
  return rows.map(({ key, total, commonest }) => ({
    key,
    payments: Number(total),
    values: commonest.map(([negatedCount, value]) => ({ value, payments: -Number(negatedCount) })),
  }));
}
