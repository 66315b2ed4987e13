import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { books } from "../../store/clickhouse/migrations/001-books.ts";
import { replicatedOn } from "../../store/clickhouse/migrations/migration.ts";
import { sql } from "../../store/clickhouse/sql.ts";
import { eventually } from "../harness/eventually.ts";
import { pastPayment } from "../harness/past-payments.ts";
import { reservePort } from "../harness/ports.ts";
import { openStore } from "../harness/store.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { hasServices, startClickHouse, startRedis } from "../services/index.ts";
import { PASSWORD } from "../services/service.ts";

const database = await openStore();

async function refusalOf(command, settings) {
  const child = spawnTollbook(command, { TOLLBOOK_PORT: "0", ...settings });
  expect((await child.exited).code).toBe(1);
  expect(child.output()).not.toContain(PASSWORD);
  expect(child.output().trim().split("\n")).toHaveLength(1);
  return child.output();
}

test.concurrent.each([
  ["collector", {}, "needs TOLLBOOK_REDIS_URL and TOLLBOOK_CLICKHOUSE_URL"],
  ["serve", { TOLLBOOK_REDIS_URL: `http://:${PASSWORD}@127.0.0.1` }, "redis://"],
  ["serve", { TOLLBOOK_CLICKHOUSE_URL: `http://me:1/${PASSWORD}@127.0.0.1` }, "percent-encoded"],
  ["serve", { TOLLBOOK_REDIS_URL: `redis://:${PASSWORD}@127.0.0.1:${await reservePort()}` }, "ECONNREFUSED"],
  ["serve", { TOLLBOOK_CLICKHOUSE_URL: `http://me:${PASSWORD}@127.0.0.1:${await reservePort()}` }, "ECONNREFUSED"],
])("%s with a wrong setting (%#) says why in one line, without the password", async (command, settings, cause) => {
  expect(await refusalOf(command, settings)).toContain(cause);
});

test("on a cluster, every table is replicated by a statement that ClickHouse can parse", async () => {
  for (const { text } of books(replicatedOn("main-1"))) {
    const [{ parsed }] = await database.query.rows(sql`SELECT formatQuerySingleLine(${text}) AS parsed`);
    expect(parsed).toMatch(/ ON CLUSTER `main-1` .* ENGINE = Replicated\w*MergeTree\('\/clickhouse\/tables\//);
  }
});

describe.runIf(hasServices)("with services", () => {
  let [redis, clickHouse] = [];
  beforeAll(async () => {
    [redis, clickHouse] = await Promise.all([startRedis(["--maxmemory-policy", "allkeys-lru"]), startClickHouse()]);
  });
  afterAll(() => Promise.all([redis.stop(), clickHouse.stop()]));

  test("a wrong password is named as the cause, and not shown", async () => {
    const wrong = ({ url }) => url.replace(PASSWORD, `${PASSWORD}x`);
    expect(await refusalOf("serve", { TOLLBOOK_REDIS_URL: wrong(redis) })).toContain("WRONGPASS");
    expect(await refusalOf("serve", { TOLLBOOK_CLICKHOUSE_URL: wrong(clickHouse) })).toContain("Authentication failed");
  });

  async function expectBooksAfterCrash(settings) {
    const server = await startTollbook(settings);
    await server.send(pastPayment({ endpoint: "/a" }).events);
    await server.restart();
    await eventually(async () => expect((await server.summary()).live.spendUsd).toBe("0.01"));
    await server.stop();
    return server.output();
  }

  test("serve runs on Redis alone, and warns of one that evicts and does not persist", async () => {
    expect(await expectBooksAfterCrash({ TOLLBOOK_REDIS_URL: redis.url })).toMatch(/noeviction[\s\S]*appendonly/);
  });

  test("serve runs on a ClickHouse server alone, in the database that its URL names", async () => {
    await expectBooksAfterCrash({ TOLLBOOK_CLICKHOUSE_URL: `${clickHouse.url}/one` });
    await expectBooksAfterCrash({ TOLLBOOK_CLICKHOUSE_URL: `${clickHouse.url}/two` });
  });
});
