import { expect, test } from "vitest";
import { openStore } from "../../test/harness/store.ts";
import { watchDemand } from "./demand.ts";
import { sql } from "./sql.ts";

const database = await openStore();

test.each([
  ["that is answered", sql`SELECT 1`],
  ["that fails", sql`SELECT nothing`],
])("demand is high during a query %s, and for a few times as long after it", async (_name, query) => {
  let now = 0;
  const demand = watchDemand(() => now);
  expect(demand.isHigh()).toBe(false);
  const reading = demand.watch(database.query).lines(query);
  now = 100;
  expect(demand.isHigh()).toBe(true);
  await reading.catch(() => {});
  now = 399;
  expect(demand.isHigh()).toBe(true);
  now = 400;
  expect(demand.isHigh()).toBe(false);
});
