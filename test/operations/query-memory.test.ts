import Fastify from "fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import { registerErrorHandlers } from "../../collector/errors.ts";
import { type Database, openServerDatabase, sql } from "../../store/index.ts";
import { openStore } from "../harness/store.ts";
import { hasServices, startClickHouse } from "../services/index.ts";

const CAP_MIB = 100;
/** Each needs more than the cap. Groups can be written to disk, and one array cannot. */
const MANY_GROUPS = sql`SELECT count(), sum(size) FROM (
  SELECT number, count() AS size, min(number), max(number), sum(number) FROM numbers(2000000) GROUP BY ALL) WHERE NOT ignore(*)`;
const ONE_ARRAY = sql`SELECT length(groupArray(number)) FROM numbers(15000000)`;

async function expectCap(database: Database): Promise<void> {
  expect(await database.query.lines(MANY_GROUPS)).toEqual(["2000000\t2000000"]);

  const app = Fastify();
  registerErrorHandlers(app, () => {});
  app.get("/", () => database.query.lines(ONE_ARRAY));
  const answer = await app.inject("/");
  expect([answer.statusCode, answer.json().error]).toEqual([
    422,
    { code: "query_too_large", message: expect.stringMatching(/more memory.*raise TOLLBOOK_QUERY_MIB/) },
  ]);

  expect(await database.bulk.lines(ONE_ARRAY)).toEqual(["15000000"]);
  expect(await database.query.lines(sql`SELECT 1`)).toEqual(["1"]);
}

const embedded = await openStore(CAP_MIB);

describe("a query spills to disk, is refused past its cap with the setting's name, and bulk work has no cap", () => {
  test("in the embedded store", () => expectCap(embedded));

  test.runIf(hasServices)("on a server", async () => {
    const clickHouse = await startClickHouse();
    onTestFinished(clickHouse.stop);
    const database = await openServerDatabase(clickHouse.url, undefined, CAP_MIB);
    onTestFinished(database.close);
    await expectCap(database);
  });
});
