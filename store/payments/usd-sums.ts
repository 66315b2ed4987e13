// Exact sums of `usd`, less refunds, under several conditions at once.
import { addUsd } from "../../schemas/money/money.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";

/** The sum of `dollars` under each condition, and the values beyond that column, each with the conditions it meets. */
export type UsdSums = [sums: string[], outsized: [usd: string, ...meets: (number | boolean)[]][]];

/** All conditions share one list of outsized values, because even an empty list costs time in each group. */
export function usdSumsColumn(conditions: Sql[]): Sql {
  const each = (column: (condition: Sql) => Sql): Sql => raw(conditions.map((one) => column(one).text).join());
  return sql`([${each((condition) => sql`sumIf(dollars, ${condition})`)}],
    groupArrayIf((outsizedUsd, ${each((condition) => condition)}), outsizedUsd != ''))`;
}

/** The sum under the condition at `index`. */
export function usdSumAt([sums, outsized]: UsdSums, index: number): string {
  return outsized.reduce((total, [usd, ...meets]) => (meets[index] ? addUsd(total, usd) : total), sums[index] ?? "0");
}

/** `usdSumAt` in SQL, as a float. It is only for ordering. */
export const roughUsdSumAt = (column: Sql, index: number): Sql =>
  sql`(toFloat64((${column}).1[${index + 1}])
    + arraySum(one -> if(one.${index + 2}, toFloat64(one.1), 0), (${column}).2))`;
