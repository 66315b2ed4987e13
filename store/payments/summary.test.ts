import { expect, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { openStore } from "../../test/harness/store.ts";
import { sql } from "../clickhouse/sql.ts";
import { summarisePayments } from "./summary.ts";

const database = await openStore();

test("past 10,000 groups the smallest are left out, the others keep their test money, and the totals are whole", async () => {
  const day = 22_000;
  // Endpoint n is paid n dollars, and the two dearest also a cent of test money.
  await database.write.run(sql`
    INSERT INTO payments (project, day, startedAt, id, endpoint, testnet, dollars, buyer, priced, outcome, charged)
    SELECT 'p', toDate(${day}), ${day * DAY}, toString(number), concat('/', toString(n)), number >= 20010 AS isTest,
      if(isTest, '0.01', toString(n)), true, true, 'delivered', 'yes'
    FROM (SELECT number, if(number < 20010, number + 1, number - 1) AS n FROM numbers(20012))`);
  const summary = await summarisePayments(database.query, { project: "p", now: (day + 1) * DAY }, "endpoint");
  expect(summary).toMatchObject({
    truncated: true,
    live: { payments: 20_010, spendUsd: `${(20_010 * 20_011) / 2}` },
    test: { payments: 2, spendUsd: "0.02" },
  });
  expect(summary.groups?.map(({ key, live, test }) => [key, live.spendUsd, test.spendUsd])).toEqual(
    Array.from({ length: 10_000 }, (_, at) => [`/${20_010 - at}`, `${20_010 - at}`, at < 2 ? "0.01" : "0"]),
  );
});
