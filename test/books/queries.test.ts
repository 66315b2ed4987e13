import { afterAll, beforeAll, expect, test } from "vitest";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

const now = Date.now();
const [MAPS, NEWS] = ["https://maps.example.com/route", "https://news.example.com/today"];
const AWKWARD_AGENT = `o'brien"; DROP TABLE payments; -- \\ {x:String} ☃`;
const iso = (time) => new Date(time).toISOString();
const idsOf = (payments) => payments.map(({ id }) => id);

const spaced = pastPayments(repeat(10, "delivered"), { endpoint: MAPS, agentId: "ann", at: now - HOUR }, HOUR);
const simultaneous = pastPayments(
  repeat(9, "paid_not_delivered"),
  { endpoint: NEWS, agentId: "bob", at: now - DAY },
  0,
);
const awkward = pastPayment({ endpoint: NEWS, agentId: AWKWARD_AGENT, result: { transaction: "0xc0ffee" } });
const ancient = pastPayment({ endpoint: MAPS, agentId: "ann", at: now - 40 * DAY });

beforeAll(async () => {
  await server.send(eventsOf([ancient, ...spaced, ...simultaneous, awkward]));
  await eventually(async () => expect(await server.payments({ from: iso(now - 50 * DAY) })).toHaveLength(21));
});

test("pages hold every payment once, newest first, even when a page ends among equal times", async () => {
  const pages = [await server.get("/v1/payments", { limit: 4 })];
  while (pages.at(-1).next) pages.push(await server.get("/v1/payments", { limit: 4, cursor: pages.at(-1).next }));
  const items = pages.flatMap((page) => page.items);

  expect(pages.map((page) => page.items.length)).toEqual([4, 4, 4, 4, 4]);
  expect(idsOf(items).toSorted()).toEqual(idsOf([...spaced, ...simultaneous, awkward]).toSorted());
  const times = items.map(({ startedAt }) => startedAt);
  expect(times).toEqual(times.toSorted().reverse());
});

test.each([
  ["endpoint", { endpoint: `${MAPS}/?from=here` }, spaced],
  ["agent", { agentId: "bob" }, simultaneous],
  ["an agent whose name looks like SQL", { agentId: AWKWARD_AGENT }, [awkward]],
  ["outcome", { outcome: "paid_not_delivered" }, simultaneous],
  ["trace", { traceId: spaced[3].traceId }, [spaced[3]]],
  ["transaction", { transaction: "0xc0ffee" }, [awkward]],
  ["time", { from: iso(now - 3.5 * HOUR), to: iso(now - 1.5 * HOUR) }, spaced.slice(-3, -1)],
  ["a time before the default 30 days", { from: iso(now - 41 * DAY), to: iso(now - 39 * DAY) }, [ancient]],
  ["two things at once", { endpoint: NEWS, outcome: "delivered" }, [awkward]],
  ["what matches nothing", { agentId: "nobody" }, []],
])("the list and the summary filter alike by %s", async (_, filter, expected) => {
  expect(idsOf(await server.payments(filter)).toSorted()).toEqual(idsOf(expected).toSorted());
  expect((await server.summary(filter)).live.payments).toBe(expected.length);
});

test("a summary's groups divide its total", async () => {
  const { live, groups } = await server.summary({ groupBy: "endpoint" });
  expect(live).toMatchObject({ payments: 20, spendUsd: "0.2", wastedUsd: "0.09" });
  expect(groups.toSorted((a, b) => a.key.localeCompare(b.key))).toMatchObject([
    { key: MAPS, live: { payments: 10, spendUsd: "0.1", wastedUsd: "0" } },
    { key: NEWS, live: { payments: 10, spendUsd: "0.1", wastedUsd: "0.09" } },
  ]);
});

test("one payment comes with its challenge and its own events, in time order", async () => {
  const { events, agentId } = await server.get(`/v1/payments/${awkward.id}`);
  expect(agentId).toBe(AWKWARD_AGENT);
  expect(events.map(({ eventType }) => eventType)).toEqual(awkward.events.map(({ eventType }) => eventType));
});

test.each([
  ["limit", "1001"],
  ["limit", "0"],
  ["outcome", "stolen"],
  ["from", "yesterday"],
  ["cursor", "not-a-cursor"],
])("%s=%s gets a 400 that names the parameter", async (name, value) => {
  const { status, body } = await server.request("GET", `/v1/payments?${name}=${value}`);
  expect([status, body.error.message]).toEqual([400, expect.stringContaining(name)]);
});

test("an unknown payment is a 404, and an unknown endpoint an empty insight", async () => {
  const error = { code: expect.any(String), message: expect.any(String) };
  expect(await server.request("GET", "/v1/payments/never-made")).toMatchObject({ status: 404, body: { error } });
  expect(await server.insight("https://unseen.example.com/a")).toMatchObject({
    interactionCount: 0,
    successRate: null,
    reliability: { basis: "none" },
  });
});

test.each([null, "tb_not_a_key_of_this_server"])(
  "the key %s reads nothing, but sees health and OpenAPI",
  async (key) => {
    const statusOf = async (path) => (await server.request("GET", path, { key })).status;
    const paths = ["/v1/payments", "/v1/summary", "/healthz", "/readyz", "/openapi.json"];
    expect(await Promise.all(paths.map(statusOf))).toEqual([401, 401, 200, 200, 200]);
  },
);
