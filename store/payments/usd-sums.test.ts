import { expect, test } from "vitest";
import { openStore } from "../../test/harness/store.ts";
import { sql } from "../clickhouse/sql.ts";
import { roughUsdSumAt, type UsdSums, usdSumAt, usdSumsColumn } from "./usd-sums.ts";

const { query } = await openStore();

test("a value beyond the decimal column counts exactly, and only under the conditions that it meets", async () => {
  const [row] = await query.rows<{ money: UsdSums; rough: number }>(sql`
    SELECT ${usdSumsColumn([sql`buyer`, sql`NOT buyer`, sql`false`])} AS money, ${roughUsdSumAt(sql`money`, 1)} AS rough
    FROM values('buyer Bool, dollars Decimal(38, 18), outsizedUsd String',
      (true, '0.10', ''), (true, '0', '1000000000000.0000000000000000001'), (false, '2.5', ''), (false, '0', '5000000000'))`);
  expect([0, 1, 2].map((index) => usdSumAt(row.money, index))).toEqual([
    "1000000000000.1000000000000000001",
    "5000000002.5",
    "0",
  ]);
  expect(row.rough).toBe(5000000002.5);
});
