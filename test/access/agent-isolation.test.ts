// A key that is bound to one agent can neither change nor read another agent's payment.
import { afterAll, expect, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { createApi } from "../harness/api.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, newId, pastPayment } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";
import { openProject } from "../tags/project.ts";

const tollbook = await joinTollbook();
afterAll(() => tollbook.stop());

async function apiOf(grant) {
  const { body } = await tollbook.request("POST", "/v1/keys", { body: grant });
  return createApi(tollbook.url, body.key);
}
const alice = await apiOf({ role: "agent", agentId: "alice" });
const bob = await apiOf({ role: "agent", agentId: "bob" });

let endpoints = 0;
const newEndpoint = () => `https://api-${endpoints++}.example.com/data`;
const paymentsAt = async (endpoint) => (await tollbook.get("/v1/payments", { endpoint })).items;

const bobsEvent = (fields, metadata = {}) => ({
  eventId: newId(),
  traceId: newId(),
  eventType: "PAYMENT_SIGNED",
  source: "client",
  timestamp: Date.now() - 3 * DAY,
  metadata: { ...CENT, amount: "1", ...metadata },
  ...fields,
});

test.each([
  ["her own bound key", () => alice, "alice"],
  ["a key of the whole project", () => tollbook, "alice"],
  ["a key of the whole project that names no agent", () => tollbook, null],
])("a payment sent with %s is unchanged by every event of another agent's key", async (_name, sender, agentId) => {
  const endpoint = newEndpoint();
  const hers = pastPayment({ endpoint, agentId, metadata: { note: "private" } });
  await sender().send(hers.events);
  await tollbook.caughtUp();
  const before = await tollbook.get(`/v1/payments/${hers.id}`);

  const bobsOwn = bobsEvent({ traceId: hers.traceId, paymentId: newId(), timestamp: hers.at + 5 });
  await bob.send([
    bobsEvent({ paymentId: hers.id }),
    bobsEvent(
      { paymentId: hers.id, eventId: hers.events[1].eventId, eventType: "PAYMENT_ERROR" },
      { delivered: false },
    ),
    bobsEvent({ paymentId: `${hers.id}~agent=alice` }),
    bobsEvent({ traceId: hers.traceId, eventType: "402_RECEIVED", timestamp: hers.at + 1 }, { variant: "bob's" }),
    bobsOwn,
  ]);
  await tollbook.caughtUp();

  expect(await tollbook.get(`/v1/payments/${hers.id}`)).toEqual(before);
  const { events: _events, refunds: _refunds, ...row } = before;
  expect(await paymentsAt(endpoint)).toEqual([row]);
  expect((await bob.request("GET", `/v1/payments/${hers.id}`)).status).toBe(404);
  for (const id of [`${hers.id}~agent=bob`, bobsOwn.paymentId]) {
    const his = await bob.get(`/v1/payments/${id}`);
    expect(his).toMatchObject({ agentId: "bob", amount: "1", endpoint: null });
    expect(JSON.stringify(his)).not.toContain("private");
  }
});

test("an agent that took an id first loses it to the project's own key, and both payments count", async () => {
  const endpoint = newEndpoint();
  const hers = pastPayment({ endpoint, agentId: "alice" });
  await bob.send([bobsEvent({ paymentId: hers.id }, { endpoint })]);
  await tollbook.caughtUp();
  await tollbook.send(hers.events);
  await tollbook.caughtUp();
  expect(await paymentsAt(endpoint)).toMatchObject([
    { id: hers.id, agentId: "alice", usd: "0.01" },
    { id: `${hers.id}~agent=bob`, agentId: "bob", usd: "0.000001" },
  ]);
});

test("a bound agent's payment still joins the seller's events, and an export keeps whose key sent what", async () => {
  const endpoint = newEndpoint();
  const hers = pastPayment({ endpoint, agentId: "alice", ending: "in_doubt" });
  await tollbook.send([hers.sellerEvent("SETTLE_RESULT", { success: true })]);
  await alice.send(hers.events);
  await bob.send([bobsEvent({ paymentId: hers.id }, { endpoint })]);
  await tollbook.caughtUp();
  const expected = [
    { id: hers.id, sides: ["buyer", "seller"], outcome: "paid_not_delivered" },
    { id: `${hers.id}~agent=bob`, sides: ["buyer"] },
  ];
  expect(await paymentsAt(endpoint)).toMatchObject(expected);

  const headers = { authorization: `Bearer ${tollbook.apiKey}` };
  const lines = (await (await fetch(`${tollbook.url}/v1/export`, { headers })).text()).trim().split("\n");
  const events = lines.map((line) => JSON.parse(line)).reverse();
  const copy = await openProject(tollbook);
  expect((await copy.request("POST", "/v1/events?import=true", { body: { events } })).status).toBe(202);
  await eventually(async () => expect((await copy.get("/v1/payments", { endpoint })).items).toMatchObject(expected));
});
