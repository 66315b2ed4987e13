import { expect, onTestFinished, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { consistencySettingsFor } from "../../store/clickhouse/server.ts";
import { openServerDatabase, sql } from "../../store/index.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { hasLimitedUser, startClickHouse } from "../services/index.ts";

test.runIf(hasLimitedUser)("a user who is granted only Tollbook's database can do all of Tollbook's work", async () => {
  const clickHouse = await startClickHouse();
  onTestFinished(clickHouse.stop);
  const url = `${clickHouse.url.replace("tollbook:", "limited:")}/limited`;
  const settings = { TOLLBOOK_CLICKHOUSE_URL: url, TOLLBOOK_RETENTION_DAYS: "30" };
  const server = await startTollbook(settings);
  onTestFinished(server.stop);
  const database = await openServerDatabase(url);
  onTestFinished(database.close);
  await expect(database.query.run(sql`CREATE DATABASE other`)).rejects.toThrow(/privileges/);

  const endpoint = "https://keeper.example.com/a";
  await server.send(eventsOf(pastPayments(repeat(8, "paid_not_delivered"), { endpoint })));
  await server.request("PUT", "/v1/budgets/agent", { body: { perMonthUsd: "1" } });
  await eventually(async () => expect((await server.get("/v1/alerts")).items).toHaveLength(1));
  const rebuild = spawnTollbook("rebuild", settings);
  expect((await rebuild.exited).code, rebuild.output()).toBe(0);
  expect(rebuild.output()).toMatch(/^Rebuilt the books from \d+ event\(s\)\.$/m);
  await server.restart();
  expect(await server.advise({ endpoint, agentId: "agent", holdId: newId(), offers: [CENT] })).toMatchObject({
    decision: "deny",
    insight: { interactionCount: 8 },
  });
  expect(server.output()).not.toMatch(/privileges|not yet deleted/);

  // No cluster runs here, so this shows only that a real server accepts the settings that one is sent.
  const replicated = await consistencySettingsFor(database.query, "cluster");
  expect([await consistencySettingsFor(database.query), replicated]).toEqual([
    {},
    expect.objectContaining({ select_sequential_consistency: "1" }),
  ]);
  const query = new URLSearchParams({ ...replicated, query: "SELECT count() FROM limited.payments FINAL" });
  const { origin, username, password } = new URL(url);
  expect(
    await (
      await fetch(`${origin}/?${query}`, { headers: { authorization: `Basic ${btoa(`${username}:${password}`)}` } })
    ).text(),
  ).toBe("8\n");
});
