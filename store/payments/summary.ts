import { OUTCOMES } from "../../schemas/api/api-types.ts";
import { addUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { Grouping, Summary, Totals } from "../../schemas/payments/summary.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { hashOf, raw, type Sql, sql } from "../clickhouse/sql.ts";
import { readDeposits } from "./channels.ts";
import { groupKeyOf } from "./dimensions.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import { IS_REVENUE, IS_SPEND, isInDoubt, isWasted, outcomeAt } from "./rows.ts";
import { type UsdSums, usdSumAt, usdSumsColumn } from "./usd-sums.ts";

/** Beyond this many, the groups that spent and earned least are left out. The totals are always whole. */
const MAX_GROUPS = 10_000;

/** The counts are in the order of `OUTCOMES`. */
export type TotalsTuple = [
  counts: string[],
  unpriced: string,
  money: UsdSums,
  refunds: [usd: string[], times: string[]],
];

const IS_REPEATED = sql`(${IS_SPEND} AND has(adviceCodes, 'repeated_purchase'))`;

/** The `TotalsTuple` of a group. */
export function totalsColumn(now: number): Sql {
  const counts = OUTCOMES.map((outcome) => sql`countIf(${outcomeAt(now)} = ${outcome})`.text);
  return sql`([${raw(counts.join())}],
    countIf(NOT priced AND charged != 'no'),
    ${usdSumsColumn([IS_SPEND, isWasted(now), isInDoubt(now), IS_REVENUE, IS_REPEATED])},
    sumMapIf([refundedUsd], [toUInt64(1)], refundedUsd != ''))`;
}

const NO_PAYMENTS: TotalsTuple = [[], "0", [[], []], [[], []]];

export function totalsOf([counts, unpriced, money, [refunds, times]]: TotalsTuple = NO_PAYMENTS): Totals {
  const outcomes = {} as Totals["outcomes"];
  for (const [at, outcome] of OUTCOMES.entries()) outcomes[outcome] = Number(counts[at] ?? 0);
  return {
    payments: counts.reduce((total, count) => total + Number(count), 0),
    outcomes,
    spendUsd: usdSumAt(money, 0),
    wastedUsd: usdSumAt(money, 1),
    inDoubtUsd: usdSumAt(money, 2),
    revenueUsd: usdSumAt(money, 3),
    refundedUsd: refunds.reduce((total, usd, at) => addUsd(total, multiplyUsd(usd, Number(times[at]))), "0"),
    repeatedUsd: usdSumAt(money, 4),
    unpriced: Number(unpriced),
  };
}

/** `key` is `null` in the rows of the whole. */
type Row = [key: string | null, testnet: boolean, totals: TotalsTuple];
type LiveAndTestTotals = Record<"live" | "test", Totals>;

const NO_TOTALS = totalsOf();

export async function summarisePayments(
  connection: Connection,
  scope: PaymentScope,
  groupBy?: Grouping,
): Promise<Summary> {
  const { live, test, ...groups } = await sumPayments(connection, scope, groupBy);
  const deposits = await readDeposits(connection, scope);
  return { live: { ...live, depositedUsd: deposits.live }, test: { ...test, depositedUsd: deposits.test }, ...groups };
}

/** Selects a `Row` for each group and kind of money, after those of the whole, so that all are of the same moment. */
function rowsQuery(scope: PaymentScope, groupBy?: Grouping): Sql {
  const totals = sql`${totalsColumn(scope.now)} AS totals FROM payments FINAL WHERE ${matchingPayments(scope)}`;
  if (!groupBy) return sql`SELECT NULL AS key, testnet AS isTest, ${totals} GROUP BY testnet`;
  const { value, hash = hashOf(value), isTime } = groupKeyOf(groupBy);
  // A rollup adds each payment once instead of twice, but cannot spill to disk, so it is only for periods, which are few.
  const groups = isTime
    ? sql`SELECT ${value} AS period, if(grouping(period) = 1, NULL, toString(period)) AS key, testnet AS isTest, ${totals}
      GROUP BY ROLLUP(testnet, period) HAVING grouping(testnet) = 0 ORDER BY grouping(period) DESC, period DESC`
    : sql`WITH ${hash} + testnet AS hash
      SELECT if(grouping(hash) = 1, NULL, any(${value})) AS key, any(testnet) AS isTest, ${totals}
      GROUP BY GROUPING SETS ((testnet), (hash)) ORDER BY grouping(hash) DESC, sumIf(dollars, charged = 'yes') DESC, key`;
  return sql`${groups} LIMIT ${MAX_GROUPS + 2} BY isTest`;
}

async function sumPayments(
  connection: Connection,
  scope: PaymentScope,
  groupBy?: Grouping,
): Promise<Omit<Summary, "live" | "test"> & LiveAndTestTotals> {
  // Thousands of rows pass between threads much faster as lines than as objects.
  const lines = await connection.lines(
    sql`SELECT toJSONString((key, isTest, totals)) FROM (${rowsQuery(scope, groupBy)})`,
  );
  const whole: LiveAndTestTotals = { live: NO_TOTALS, test: NO_TOTALS };
  const byKey = new Map<string, LiveAndTestTotals & { key: string | null }>();
  const isTime = groupBy !== undefined && groupKeyOf(groupBy).isTime;
  for (const line of lines) {
    const [key, testnet, totals]: Row = JSON.parse(line);
    if (key !== null && !byKey.has(key))
      byKey.set(key, {
        key: isTime ? new Date(Number(key)).toISOString() : key || null,
        live: NO_TOTALS,
        test: NO_TOTALS,
      });
    ((key !== null && byKey.get(key)) || whole)[testnet ? "test" : "live"] = totalsOf(totals);
  }
  if (!groupBy) return whole;
  const groups = [...byKey.values()].slice(0, MAX_GROUPS);
  return { ...whole, groups: isTime ? groups.reverse() : groups, ...(byKey.size > MAX_GROUPS && { truncated: true }) };
}
