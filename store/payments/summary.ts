import { OUTCOMES, type Outcome } from "../../schemas/api/api-types.ts";
import { addUsd, multiplyUsd } from "../../schemas/money/money.ts";
import type { Grouping, Summary, Totals } from "../../schemas/payments/summary.ts";
import type { Connection } from "../clickhouse/connection.ts";
import { raw, type Sql, sql } from "../clickhouse/sql.ts";
import { readDeposits } from "./channels.ts";
import { groupKeyOf } from "./dimensions.ts";
import { matchingPayments, type PaymentScope } from "./filter.ts";
import { IS_REVENUE, IS_SPEND, isInDoubt, isWasted, outcomeAt } from "./rows.ts";
import { type UsdSums, usdSumAt, usdSumsColumn } from "./usd-sums.ts";

/** Beyond this many, the groups that spent and earned least are left out. The totals are always whole. */
const MAX_GROUPS = 10_000;

export type TotalsRow = { money: UsdSums; refunds: [usd: string[], counts: string[]] } & Record<
  Outcome | "unpriced",
  string
>;

const IS_REPEATED = sql`(${IS_SPEND} AND has(adviceCodes, 'repeated_purchase'))`;

/** The columns that `totalsOf` reads. */
export function totalsColumns(now: number): Sql {
  const counts = OUTCOMES.map((outcome) => sql`countIf(${outcomeAt(now)} = ${outcome}) AS ${raw(outcome)}`.text);
  return sql`${raw(counts.join())},
    countIf(NOT priced AND charged != 'no') AS unpriced,
    ${usdSumsColumn([IS_SPEND, isWasted(now), isInDoubt(now), IS_REVENUE, IS_REPEATED])} AS money,
    sumMapIf([refundedUsd], [toUInt64(1)], refundedUsd != '') AS refunds`;
}

export function totalsOf(row: TotalsRow | undefined): Totals {
  const counts = OUTCOMES.map((outcome) => [outcome, Number(row?.[outcome] ?? 0)] as const);
  const sum = (parts: string[] = []): string => parts.reduce((total, part) => addUsd(total, part), "0");
  const money = (index: number): string => (row ? usdSumAt(row.money, index) : "0");
  return {
    payments: counts.reduce((total, [, count]) => total + count, 0),
    outcomes: Object.fromEntries(counts) as Totals["outcomes"],
    spendUsd: money(0),
    wastedUsd: money(1),
    inDoubtUsd: money(2),
    revenueUsd: money(3),
    refundedUsd: sum(row?.refunds[0].map((usd, at) => multiplyUsd(usd, Number(row.refunds[1][at])))),
    repeatedUsd: money(4),
    unpriced: Number(row?.unpriced ?? 0),
  };
}

type Row = TotalsRow & { key: string; testnet: boolean; whole: string };

const apart = (rows: Row[]): Record<"live" | "test", Totals> => ({
  live: totalsOf(rows.find((row) => !row.testnet)),
  test: totalsOf(rows.find((row) => row.testnet)),
});

export async function summarisePayments(
  connection: Connection,
  scope: PaymentScope,
  groupBy?: Grouping,
): Promise<Summary> {
  const { live, test, ...groups } = await sumPayments(connection, scope, groupBy);
  const deposits = await readDeposits(connection, scope);
  return { live: { ...live, depositedUsd: deposits.live }, test: { ...test, depositedUsd: deposits.test }, ...groups };
}

async function sumPayments(
  connection: Connection,
  scope: PaymentScope,
  groupBy?: Grouping,
): Promise<Omit<Summary, "live" | "test"> & Record<"live" | "test", Totals>> {
  const from = sql`${totalsColumns(scope.now)} FROM payments FINAL WHERE ${matchingPayments(scope)}`;
  if (!groupBy) return apart(await connection.rows<Row>(sql`SELECT testnet, ${from} GROUP BY testnet`));

  const { value, isTime: overTime } = groupKeyOf(groupBy);
  // Plain text groups faster than a dictionary column with many values. A rollup adds each payment once instead of
  // twice, but cannot spill to disk, so it is only for periods, which are few.
  const [key, sets] = overTime
    ? [value, sql`ROLLUP(testnet, key) HAVING grouping(testnet) = 0`]
    : [sql`CAST(${value}, 'String')`, sql`GROUPING SETS ((testnet), (testnet, key))`];
  // One query, so that the groups and the totals are of the same moment.
  const rows = await connection.rows<Row>(sql`
    SELECT ${key} AS key, testnet, grouping(key) AS whole, ${from}
    GROUP BY ${sets}
    ORDER BY whole DESC, ${overTime ? sql`key DESC` : sql`sumIf(dollars, charged = 'yes') DESC, key`}
    LIMIT ${2 * MAX_GROUPS + 3}`);
  const byKey = new Map<string, Row[]>();
  for (const row of rows) if (row.whole === "0") byKey.set(row.key, [...(byKey.get(row.key) ?? []), row]);
  const groups = [...byKey].slice(0, MAX_GROUPS).map(([key, ofKey]) => ({
    key: overTime ? new Date(Number(key)).toISOString() : key || null,
    ...apart(ofKey),
  }));
  return {
    ...apart(rows.filter((row) => row.whole !== "0")),
    groups: overTime ? groups.reverse() : groups,
    ...(byKey.size > MAX_GROUPS && { truncated: true }),
  };
}
