import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { postWebhook } from "../../worker/alerts/post-webhook.ts";
import { clockOffsetMs, clockSettings } from "../harness/clock.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";

const server = await startTollbook({ TOLLBOOK_WEBHOOK_HOSTS: "127.0.0.1" });
afterAll(() => server.stop());

async function receiver(settings = {}, answer = (response) => response.end()) {
  const received = [];
  const listener = await listen(async (request, response) => {
    received.push({ body: await text(request), headers: request.headers });
    answer(response);
  });
  const { body: webhook } = await server.request("POST", "/v1/webhooks", { body: { url: listener.url, ...settings } });
  onTestFinished(() => server.request("DELETE", `/v1/webhooks/${webhook.id}`).then(listener.close));
  return { received, url: listener.url, ...webhook };
}

const alertsOn = async (subject) =>
  (await server.get("/v1/alerts")).items.filter(({ endpoint, agentId }) => [endpoint, agentId].includes(subject));
const statesOn = async (subject) => (await alertsOn(subject)).map(({ type, status }) => `${type} ${status}`).sort();
const until = (subject, ...states) => eventually(async () => expect(await statesOn(subject)).toEqual(states));
const pay = (endpoint, count, ending, plan = {}) =>
  server.send(eventsOf(pastPayments(repeat(count, ending), { endpoint, at: Date.now(), ...plan }, 1)));

test("a flapping endpoint is one signed incident, which a hanging receiver does not delay", async () => {
  await receiver({}, () => {});
  const { received, secret } = await receiver();
  const endpoint = "https://flapping.example.com/a";
  await pay(endpoint, 30, "paid_not_delivered");
  await until(endpoint, "endpoint_down open");
  await pay(endpoint, 10, "delivered");
  await until(endpoint, "endpoint_down resolved", "endpoint_recovered resolved");
  await pay(endpoint, 10, "paid_not_delivered");
  await until(endpoint, "endpoint_down open", "endpoint_recovered resolved");
  await eventually(() => expect(received).toHaveLength(2));
  expect(received.map(({ body, headers }) => new Webhook(secret).verify(body, headers))).toMatchObject([
    {
      type: "endpoint_down",
      data: { endpoint, usd: "0.3", link: expect.stringContaining(`${server.url}/#/endpoint?`) },
    },
    { type: "endpoint_recovered" },
  ]);
});

test("a delivery is tried again under one id after a crash, and its errors can be seen", async () => {
  let status = 500;
  const { received, id } = await receiver({ types: ["price_jump"] }, (response) => response.writeHead(status).end());
  const deliveries = async () => (await server.get(`/v1/webhooks/${id}/deliveries`)).items;
  await pay("/dearer", 10, "delivered", { at: Date.now() - 1000 });
  await pay("/dearer", 3, "delivered", { terms: { amount: "90000" } });
  await eventually(async () =>
    expect(await deliveries()).toMatchObject([{ status: "pending", error: "it answered HTTP 500" }]),
  );
  await server.kill();
  status = 204;
  await server.restart();
  await eventually(async () => expect(await deliveries()).toMatchObject([{ status: "delivered" }]));
  expect(new Set(received.map(({ headers }) => headers["webhook-id"])).size).toBe(1);
});

test("a new recipient is an alert, and a seller's words stay text in Slack", async () => {
  const { received } = await receiver({ format: "slack", types: ["endpoint_down"] });
  await pay("/moved", 10, "delivered", { at: Date.now() - 1000 });
  await pay("/moved", 1, "delivered", { terms: { payTo: `0x${"2".repeat(40)}` } });
  await until("/moved", "payto_changed open");
  await pay("/<!channel>", 8, "paid_not_delivered");
  await eventually(() => expect(received[0].body).toContain("&lt;!channel&gt;"));
  expect(received[0].body).not.toContain("<!");
});

test("a budget warns at 80%, says when it denies, and is resolved by a raise", async () => {
  const setBudget = (totalUsd) => server.request("PUT", "/v1/budgets/spender", { body: { totalUsd } });
  const ask = () => server.advise({ endpoint: "/any", agentId: "spender", holdId: newId(), offers: [CENT] });
  await setBudget("0.05");
  for (let call = 0; call < 4; call++) await ask();
  await until("spender", "budget_near open");
  for (let call = 0; call < 20; call++) await ask();
  await until("spender", "budget_near open", "budget_spent open");
  await setBudget("5");
  await until("spender", "budget_near resolved", "budget_spent resolved");
});

test("sales that keep failing are an alert until one settles", async () => {
  const sell = (count, ending, result) =>
    server.send(
      eventsOf(pastPayments(repeat(count, ending), { endpoint: "/shop", at: Date.now(), result }, 1))
        .filter(({ paymentId }) => paymentId)
        .map((event) => ({ ...event, source: "server" })),
    );
  await sell(6, "failed", { reason: "unexpected_verify_error" });
  await until("/shop", "sales_failing open");
  await sell(1, "delivered", {});
  await until("/shop", "sales_failing resolved");
});

test("a loopback receiver is reached only where it is listed, and no redirect is followed", async () => {
  const target = await receiver({ types: ["price_jump"] });
  const byName = target.url.replace("127.0.0.1", "localhost");
  expect((await server.request("POST", "/v1/webhooks", { body: { url: byName } })).body.error.message).toContain(
    "TOLLBOOK_WEBHOOK_HOSTS",
  );
  for (const url of [
    target.url,
    byName,
    target.url.replace("127.0.0.1", "2130706433"),
    target.url.replace("127.0.0.1", "[::ffff:127.0.0.1]"),
  ]) {
    expect(await postWebhook({ ...target, url }, { id: "one", body: "{}" }, []), url).toEqual({
      error: expect.stringContaining("loopback or private"),
    });
  }
  const { id } = await receiver({}, (response) => response.writeHead(307, { location: target.url }).end());
  expect((await server.request("POST", `/v1/webhooks/${id}/test`)).body).toMatchObject({
    status: "failed",
    error: "it answered HTTP 307",
  });
  expect(target.received).toEqual([]);
});

test("an outage's sum is net of refunds, and an allow policy ends it with no word of a recovery", async () => {
  const endpoint = "https://allowed.example.com/a";
  const payments = pastPayments(repeat(8, "paid_not_delivered"), { endpoint, at: Date.now() }, 1);
  await server.send(eventsOf(payments));
  await until(endpoint, "endpoint_down open");
  await server.request("POST", `/v1/payments/${payments[0].id}/corrections`, {
    body: { type: "refund", usd: "0.01", note: "sent back" },
  });
  await eventually(async () => expect(await alertsOn(endpoint)).toMatchObject([{ usd: "0.07" }]));
  const { body: policy } = await server.request("POST", "/v1/policies", { body: { effect: "allow", endpoint } });
  await until(endpoint, "endpoint_down resolved");
  await server.request("DELETE", `/v1/policies/${policy.id}`);
  await until(endpoint, "endpoint_down open");
});

test("a receiver that answers 410 is sent no more, and one that names a pause is left alone", async () => {
  const types = ["endpoint_down"];
  const gone = await receiver({ types }, (response) => response.writeHead(410).end());
  const busy = await receiver({ types }, (response) => response.writeHead(429, { "retry-after": "600" }).end());
  const deliveries = async ({ id }) => (await server.get(`/v1/webhooks/${id}/deliveries`)).items;
  for (const host of ["one", "two"]) await pay(`https://${host}.example.net/a`, 8, "paid_not_delivered");
  await eventually(async () => {
    expect(await deliveries(gone)).toMatchObject([{ status: "failed" }, { status: "failed" }]);
    const tried = (await deliveries(busy)).find(({ attempts }) => attempts === 1);
    expect(Date.parse(tried.nextAttemptAt) - Date.parse(tried.createdAt)).toBeGreaterThanOrEqual(600_000);
  });
  expect([gone.received.length, busy.received.length]).toEqual([1, 1]);
});

test("an alert opens after the clock is put back", async () => {
  const endpoint = "https://stepped.example.com/a";
  await pay(endpoint, 40, "delivered");
  await eventually(async () => expect((await server.get("/v1/payments", { endpoint })).items).toHaveLength(40));
  await server.restart({ ...clockSettings(), TEST_CLOCK_OFFSET_MS: `${clockOffsetMs() - HOUR}` });
  await pay(endpoint, 12, "paid_not_delivered");
  await until(endpoint, "endpoint_down open");
});

test("asking twice for one approval is one alert, which resolves when the approval expires", async () => {
  await server.request("PUT", "/v1/budgets/asker", { body: { approveAboveUsd: "0.001" } });
  const ask = () => server.advise({ agentId: "asker", endpoint: "/dear", offers: [CENT], holdId: newId() });
  const { approval } = await ask();
  await until("asker", "approval_requested open");
  await ask();
  await server.restart({ ...clockSettings(), TEST_CLOCK_OFFSET_MS: `${clockOffsetMs() + DAY + HOUR}` });
  await until("asker", "approval_requested resolved");
  expect(await alertsOn("asker")).toMatchObject([{ link: approval.link, usd: "0.01", endpoint: "/dear" }]);
});
