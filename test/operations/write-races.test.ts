// Admin writes that overlap on two collectors. The tests run in order, and the last ones run without Redis.
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { pastPayment, repeat } from "../harness/past-payments.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices } from "../services/index.ts";

describe.runIf(hasServices)("admin writes on two collectors", () => {
  let [fleet, one, two] = [];
  beforeAll(async () => {
    fleet = await openFleet();
    const settings = { TOLLBOOK_WEBHOOK_HOSTS: "127.0.0.1" };
    [one, two] = await Promise.all([fleet.collector(settings), fleet.collector(settings)]);
  });
  afterAll(() => fleet.close());
  const atOnce = (times, method, path, body) =>
    Promise.all(repeat(times, 0).map((_, at) => (at % 2 ? one : two).request(method, path, { body })));
  const count = (answers, wanted) => answers.filter(({ status }) => status === wanted).length;

  test("refunds that are still in the queue count against the next one", async () => {
    const worker = await fleet.worker();
    const { id, events } = pastPayment({ endpoint: "https://a.example.com/a", ending: "delivered", at: Date.now() });
    await one.send(events);
    await eventually(async () => expect((await two.summary()).live.spendUsd).toBe("0.01"));
    await worker.kill("SIGTERM");
    const answers = await atOnce(6, "POST", `/v1/payments/${id}/corrections`, { type: "refund", usd: "0.004" });
    expect([count(answers, 201), count(answers, 400)]).toEqual([2, 4]);
    const next = await fleet.worker();
    await two.caughtUp();
    expect((await two.summary()).live).toMatchObject({ spendUsd: "0.002", refundedUsd: "0.008" });
    await next.kill("SIGTERM");
  });

  test("a project gets no more webhooks than its limit", async () => {
    const answers = await atOnce(56, "POST", "/v1/webhooks", { url: `${one.url}/unused` });
    expect([count(answers, 201), count(answers, 400)]).toEqual([50, 6]);
  });

  test("a budget's total begins once", async () => {
    const answers = await atOnce(8, "PUT", "/v1/budgets/agent", { totalUsd: "5" });
    expect([...new Set(answers.map(({ body }) => body.totalSince))]).toEqual([expect.any(String)]);
  });

  test("a month is closed once", async () => {
    await one.send(pastPayment({ endpoint: "https://a.example.com/a", at: Date.parse("2020-01-10") }).events);
    const worker = await fleet.worker();
    const answers = await atOnce(4, "POST", "/v1/statements", { month: "2020-01" });
    expect([count(answers, 201), count(answers, 409)]).toEqual([1, 3]);
    expect((await two.get("/v1/statements")).items).toMatchObject([{ month: "2020-01", spendUsd: "0.01" }]);
    await worker.kill("SIGTERM");
  });

  test("while Redis is away, a key can be revoked and a host blocked", async () => {
    const { id, key } = (await one.request("POST", "/v1/keys", { body: { role: "agent" } })).body;
    await fleet.redis.kill();
    expect((await one.request("DELETE", `/v1/keys/${id}`)).status).toBe(204);
    expect((await one.request("GET", "/v1/me", { key })).status).toBe(401);
    const body = { effect: "block", host: "a.example.com" };
    expect((await one.request("POST", "/v1/policies", { body })).status).toBe(201);
  });

  test("while Redis is away, no month is closed", async () => {
    expect((await one.request("POST", "/v1/statements", { body: { month: "2020-02" } })).status).toBe(503);
    expect((await one.get("/v1/statements")).items).toHaveLength(1);
  });
});
