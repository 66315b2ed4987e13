import { randomUUID } from "node:crypto";
import { json } from "node:stream/consumers";
import { getRequestListener } from "@hono/node-server";
import { createTollbook } from "@tollbook/sdk";
import { callbackUrl } from "@tollbook/sdk/server";
import { afterAll, expect, test } from "vitest";
import { hashOf } from "../../collector/keyring.ts";
import { listen } from "../../examples/economy/loopback.ts";
import { reportingFacilitator } from "../../examples/integrations/callback.ts";
import { weatherHandler } from "../../examples/integrations/handler.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { openPaywall } from "../harness/paywall.ts";

const market = await openMarket();
const { server, sellersBook } = market;
afterAll(() => market.close());

const post = (url, body) => fetch(url, { method: "POST", body: JSON.stringify(body) });
const newPayload = () => ({ payload: { signature: randomUUID() } });
const newUrl = () => callbackUrl(sellersBook, newPayload());
const idIn = (url) => url.split("/").at(-2);
const shown = (url, expected) =>
  eventually(async () => {
    const payment = await server.get(`/v1/payments/${idIn(url)}`);
    expect(payment).toMatchObject(expected);
    return payment;
  });

/** The official facilitator, behind a front that sends callbacks. */
const callingBack = () =>
  listen(async (request, response) => {
    const [step, url] = [request.url.slice(1), request.headers["x-event-callback"]];
    const tell = (stage, details) => url && post(url, { type: `${step}_${stage}`, details, timestamp: Date.now() });
    await tell("started", {});
    const target = market.facilitatorUrl + request.url;
    const answer = await (await (url ? post(target, await json(request)) : fetch(target))).json();
    await tell("completed", { isValid: answer.isValid, transactionHash: answer.transaction });
    response.end(JSON.stringify(answer));
  });

test("a facilitator's events join the payment that the buyer and the seller saw", async () => {
  const paywall = await openPaywall(reportingFacilitator(sellersBook, market.own(await callingBack()).url));
  const handler = weatherHandler(sellersBook, paywall, () => "sun");
  const seller = market.own(await listen(getRequestListener(handler, { overrideGlobalObjects: false })));
  const agent = market.agent();
  expect((await agent.fetch(`${seller.url}/weather`)).status).toBe(200);
  await eventually(async () => {
    const { events, ...payment } = await server.get(`/v1/payments/${(await agent.onlyPayment()).id}`);
    expect(payment).toMatchObject({ outcome: "delivered", evidence: "settlement", sides: ["buyer", "seller"] });
    const told = events.filter(({ source }) => source === "facilitator").map(({ eventType }) => eventType);
    expect(told).toEqual(["VERIFY_REQUESTED", "VERIFY_RESULT", "SETTLE_REQUESTED", "SETTLE_RESULT"]);
  });
});

test.each([
  ["settle_completed", { transactionHash: "0xabc" }, { charged: "yes", transaction: "0xabc" }],
  ["settle_completed", { success: false, errorReason: "insufficient_funds" }, { outcome: "failed", charged: "no" }],
  ["settle_failed", { error: "RPC timed out" }, { outcome: "in_doubt", charged: "unknown", reason: "RPC timed out" }],
  ["settle_failed", { error: "insufficient_funds", transactionHash: "0xabc" }, { charged: "unknown" }],
  ["settle_failed", null, { outcome: "in_doubt", charged: "unknown" }],
  ["verify_completed", { isValid: false, invalidReason: "invalid_signature" }, { charged: "no", fault: "payer" }],
  ["verify_failed", { error: "RPC timed out" }, { outcome: "failed", charged: "no" }],
])("%s with %j says no more about money than is known", async (type, details, expected) => {
  const url = newUrl();
  expect((await post(url, { type, details, timestamp: Date.now() })).status).toBe(202);
  await shown(url, expected);
});

test("an event counts once however often it comes, keeps no proof, and survives a crash", async () => {
  const url = newUrl();
  const signature = `0x${"5e".repeat(65)}`;
  const details = { error: `bad call ${signature}`, signature, payer: signature, paymentPayload: { signature } };
  for (let copy = 0; copy < 3; copy++) await post(url, { type: "settle_failed", details, timestamp: "never" });
  await post(url, { type: "settle_started" });
  await server.restart();
  const { events } = await shown(url, { events: [{ eventType: "SETTLE_RESULT" }, { eventType: "SETTLE_REQUESTED" }] });
  expect(JSON.stringify(events)).not.toContain("5e5e5e5e");
});

test("a URL is good for its own payment alone, and is no key", async () => {
  const [url, other] = [newUrl(), newUrl()];
  expect(url).not.toMatch(new RegExp(`${server.apiKey}|${hashOf(server.apiKey).slice(0, 16)}`));
  for (const forged of [url.replace(idIn(url), idIn(other)), url.slice(0, -1), `${url.slice(0, -1)}é`]) {
    expect((await post(forged, { type: "settle_completed" })).status).toBe(401);
  }
  expect((await server.request("GET", "/v1/payments", { key: url.split("/").at(-1) })).status).toBe(401);
});

test("a body that is no facilitator's event is refused with the cause", async () => {
  const answer = await post(newUrl(), { type: "PAYMENT_COMPLETE" });
  expect([answer.status, (await answer.json()).error.message]).toEqual([400, expect.stringContaining("type: must be")]);
});

test("the payment header gives the same URL as its payload, at the address that is asked for", () => {
  const payload = newPayload();
  const url = callbackUrl(sellersBook, btoa(JSON.stringify(payload)), { url: "https://books.example/" });
  expect(url).toBe(callbackUrl(sellersBook, payload).replace(server.url, "https://books.example"));
});

test("without a key the fault is reported, and nothing is thrown into the payment", async () => {
  const errors = [];
  const keyless = createTollbook({ url: server.url, apiKey: "", onError: ({ message }) => errors.push(message) });
  expect((await post(callbackUrl(keyless, newPayload()), { type: "verify_started" })).status).toBe(401);
  expect(errors).toEqual([expect.stringContaining("apiKey")]);
});

test("only a live key that may speak for a facilitator makes a URL that works, in its own project", async () => {
  const make = async (grant) =>
    (await server.request("POST", "/v1/keys", { body: { project: "shop", ...grant } })).body;
  const grants = [{ role: "agent" }, { role: "public" }, { role: "agent", agentId: "ada" }, { role: "admin" }];
  const keys = await Promise.all(grants.map(make));
  await server.request("DELETE", `/v1/keys/${keys[3].id}`);
  const urls = keys.map(({ key }) => callbackUrl(createTollbook({ url: server.url, apiKey: key }), newPayload()));
  const answers = await Promise.all(urls.map((url) => post(url, { type: "settle_completed" })));
  expect(answers.map(({ status }) => status)).toEqual([202, 403, 403, 401]);
  const path = `/v1/payments/${idIn(urls[0])}`;
  await eventually(() => server.get(path, {}, keys[0]));
  expect((await server.request("GET", path)).status).toBe(404);
});
