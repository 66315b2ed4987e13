import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { facilitatorSchema } from "../../schemas/payments/facilitator.ts";
import { funnelItemSchema } from "../../schemas/payments/funnel.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayment } from "../harness/past-payments.ts";
import { type RunningTollbook, startTollbook } from "../harness/tollbook.ts";

let server: RunningTollbook;
beforeAll(async () => {
  server = await startTollbook();
});
afterAll(() => server.stop());

const NOW = Date.now() - 5000;
const TEST_CENT = { ...CENT, network: "eip155:84532", asset: "USDC" };
const SERVED = ["PAYMENT_COMPLETE", { status: 200, settled: true }];
const VERIFIED = ["VERIFY_RESULT", { success: true }];

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index)).flat();
const issued = (metadata, changes = {}) => ({
  traceId: newId(),
  eventType: "402_ISSUED",
  source: "server",
  timestamp: NOW,
  metadata: { offers: [CENT], ...metadata },
  ...changes,
});
function sale(labels, steps = [SERVED], timestamp = NOW) {
  const ids = { traceId: newId(), paymentId: newId(), source: "server", timestamp };
  return [["PAYMENT_SUBMITTED"], ...steps].map(([eventType, result]) => ({
    ...ids,
    eventType,
    metadata: { ...CENT, ...labels, ...result },
  }));
}
const keyOf = async (body) => (await server.request("POST", "/v1/keys", { body })).body.key;
const shows = (path, query, items, key?) =>
  eventually(async () => {
    const page = await server.get(path, query, { key });
    expect(page.items).toMatchObject(items);
    return page.items;
  });
const funnel = (query, items, key?) => shows("/v1/funnel", query, items, key);

async function pagedByOne(path) {
  const items = [];
  for (let cursor = ""; cursor !== null; ) {
    const page = await server.get(path, { limit: 1, cursor });
    items.push(...page.items);
    cursor = page.next;
  }
  return items;
}

describe("the funnel", () => {
  test("shows that the variant which converts less earns more, however often its events are sent", async () => {
    const cheap = { endpoint: "/prices", variant: "cheap" };
    const dear = { endpoint: "/prices", variant: "dear", amount: "100000" };
    const events = [
      ...times(300, () => [issued(cheap), issued({ ...dear, offers: [{ ...CENT, amount: "100000" }] })]),
      ...times(180, () => sale(cheap)),
      ...times(70, () => sale(dear)),
    ];
    await server.send(events);
    await server.send(events.toReversed());
    const [first, second] = await funnel({ endpoint: "/prices", groupBy: "variant" }, [
      { key: "dear", challenged: 300, delivered: 70, revenueUsd: "7", revenuePer1kUsd: "23.3333" },
      { key: "cheap", challenged: 300, conversion: { rate: 0.6 }, revenueUsd: "1.8", revenuePer1kUsd: "6" },
    ]);
    expect(funnelItemSchema.parse(first)).toEqual(first);
    expect(first.conversion.high).toBeLessThan(second.conversion.low);
    expect(Number(first.revenuePer1k.lowUsd)).toBeGreaterThan(Number(second.revenuePer1k.highUsd));
    await funnel({ endpoint: "/prices" }, [{ key: "/prices", challenged: 600, delivered: 250, revenueUsd: "8.8" }]);
  });

  test("counts each step, takes a later step for an untraced verification, and leaves purchases out", async () => {
    const endpoint = "/steps";
    await server.send([
      ...times(10, () => issued({ endpoint })),
      ...sale({ endpoint, payer: "ann" }),
      ...sale({ endpoint }, [["VERIFY_RESULT", { success: false }]]),
      ...sale({ endpoint }, [VERIFIED, ["SETTLE_RESULT", { success: false, reason: "insufficient_funds" }]]),
      ...sale({ endpoint }, [VERIFIED, ["PAYMENT_ERROR", { status: 500, settled: true }]]),
      ...pastPayment({ endpoint }).events,
    ]);
    const steps = { challenged: 10, submitted: 4, verified: 3, settled: 2, delivered: 1, revenueUsd: "0.02" };
    await funnel({ endpoint }, [steps]);
    await funnel({ endpoint, payer: "ann" }, [{ challenged: 10, submitted: 1 }]);
    await funnel({ endpoint, to: NOW }, []);
  });

  test("counts a challenge once for each kind of money that it takes, and none without a seller's terms", async () => {
    const endpoint = "/terms";
    await server.send([
      issued({ endpoint, offers: [CENT, CENT, TEST_CENT] }),
      issued({ endpoint, offers: [TEST_CENT] }),
      issued({ endpoint, offers: [{ ...CENT, network: "elsewhere" }] }),
      issued({ endpoint, offers: undefined, price: "10000" }),
      issued({ endpoint, offers: [] }),
      issued({ endpoint }, { source: "client" }),
    ]);
    const unsold = { conversion: { rate: 0, low: 0 }, revenuePer1kUsd: "0", revenuePer1k: { lowUsd: "0" } };
    await funnel({ endpoint }, [
      { testnet: false, challenged: 3, ...unsold },
      { testnet: true, challenged: 2 },
    ]);
    await funnel({ endpoint, testnet: "true" }, [{ testnet: true, challenged: 2 }]);
  });

  test("lends a challenge's variant to the payment in its trace, and never the other way", async () => {
    const endpoint = "/lent";
    const [bare, labelled] = [sale({ endpoint }), sale({ endpoint, variant: "b" })];
    await server.send([...bare, ...labelled]);
    await server.send([
      issued({ endpoint, variant: "a" }, { traceId: bare[0].traceId }),
      issued({ endpoint }, { traceId: labelled[0].traceId }),
    ]);
    await funnel({ endpoint, groupBy: "variant" }, [
      { key: "a", challenged: 1, delivered: 1 },
      { key: "b", challenged: 0, conversion: { rate: null, low: 0, high: 1 }, revenuePer1kUsd: null },
      { key: null, challenged: 1, delivered: 0 },
    ]);
  });

  test("claims no interval with more deliveries than challenges, or with revenue of unknown value", async () => {
    await server.send([issued({ endpoint: "/cached" }), ...times(3, () => sale({ endpoint: "/cached" }))]);
    await server.send([issued({ endpoint: "/odd" }), ...sale({ endpoint: "/odd", asset: "0x99" })]);
    const conversion = { rate: 1, low: 0, high: 1 };
    await funnel({ endpoint: "/cached" }, [{ delivered: 3, conversion, revenuePer1kUsd: "30", revenuePer1k: null }]);
    await funnel({ endpoint: "/odd" }, [{ challenged: 1, unpriced: 1, revenueUsd: "0", revenuePer1k: null }]);
  });

  test("keeps vast revenue exact", async () => {
    const vast = { endpoint: "/vast", amount: `${10n ** 70n}` };
    await server.send([...times(2, () => issued({ ...vast, offers: [{ ...CENT, ...vast }] })), ...sale(vast)]);
    await server.send(sale({ endpoint: "/vast" }));
    await funnel({ endpoint: "/vast" }, [{ challenged: 2, revenueUsd: `${10n ** 64n}.01` }]);
  });

  test("keeps one challenge for a trace when an earlier one comes late", async () => {
    const late = issued({ endpoint: "/second", variant: "moved" });
    await server.send([late]);
    await funnel({ variant: "moved" }, [{ key: "/second" }]);
    await server.send([issued({ endpoint: "/first" }, { traceId: late.traceId, timestamp: NOW - 2 * DAY })]);
    await funnel({ variant: "moved" }, [{ key: "/first", challenged: 1 }]);
  });

  test("keeps public keys, other projects and bound agents apart", async () => {
    const endpoint = "/keys";
    const real = issued({ endpoint });
    await server.send([real, ...sale({ endpoint, agentId: "ann" }), ...sale({ endpoint }, [])]);
    const fromPage = [
      issued({ endpoint: "/other" }, { traceId: real.traceId, timestamp: NOW - 1 }),
      issued({ endpoint }),
    ];
    await server.send([...fromPage, ...sale({ endpoint })], { key: await keyOf({ role: "public" }) });
    await funnel({ endpoint, trusted: "false" }, [{ challenged: 1, submitted: 1 }]);
    await funnel({ endpoint }, [{ challenged: 1, submitted: 2 }]);
    await funnel({}, [], await keyOf({ role: "admin", project: "other" }));
    await funnel({}, [{ challenged: 0, submitted: 1 }], await keyOf({ role: "agent", agentId: "ann" }));
  });
});

test("facilitators show each step's counts and times, and a question still open is no failure", async () => {
  const [endpoint, facilitator] = ["/facilitated", "https://one.example"];
  const ask = (steps, timestamp?) => sale({ endpoint, facilitator }, steps, timestamp);
  const settled = ["SETTLE_RESULT", { success: true, durationMs: 900 }];
  await server.send([
    ...times(4, (index) => ask([["VERIFY_RESULT", { success: true, durationMs: 10 * (index + 1) }], settled])),
    ...ask([["VERIFY_RESULT", { success: false }]]),
    ...ask([VERIFIED, ["SETTLE_RESULT", { reason: "timeout", durationMs: 30_000 }]]),
    ...ask([VERIFIED, ["SETTLE_REQUESTED"]]),
    ...ask([["VERIFY_REQUESTED"]], NOW - HOUR),
    ...sale({ endpoint }, [VERIFIED]),
    ...sale({ endpoint, facilitator: "never asked" }),
  ]);
  const items = await shows("/v1/facilitators", { endpoint }, [
    {
      facilitator,
      verify: { count: 8, passed: 6, refused: 1, unanswered: 1, failureRate: 0.25, latencyMs: { p50: 20, p99: 40 } },
      settle: { count: 5, passed: 4, refused: 0, unanswered: 1, failureRate: 0.2, latencyMs: { p99: 900 } },
    },
    { facilitator: null, verify: { count: 1 }, settle: { count: 0, failureRate: null, latencyMs: { p50: null } } },
  ]);
  expect(facilitatorSchema.array().parse(items)).toEqual(items);
});

test.each(["/v1/funnel", "/v1/facilitators"])("the pages of %s make up the whole list", async (path) => {
  const tied = (name) => [
    ...sale({ endpoint: name, facilitator: name }, [VERIFIED, SERVED]),
    issued({ endpoint: name }),
  ];
  await server.send(["/x", "/y'", "/z"].flatMap(tied));
  await funnel({ endpoint: "/z" }, [{ challenged: expect.any(Number) }]);
  await eventually(async () => expect(await pagedByOne(path)).toEqual((await server.get(path)).items));
  expect((await server.request("GET", `${path}?cursor=nonsense`)).body.error.message).toContain("cursor");
});

describe("the summary", () => {
  const midnight = Math.floor(NOW / DAY) * DAY - DAY;
  const iso = (time) => new Date(time).toISOString();
  let key: string;
  beforeAll(async () => {
    key = await keyOf({ role: "admin", project: "groups" });
    const first = { endpoint: "/a", agentId: "ann", at: midnight - 1, metadata: { variant: "v", facilitator: "f" } };
    const second = { endpoint: "/b", agentId: "bob", at: midnight, terms: TEST_CENT };
    await server.send(eventsOf([first, first, second].map(pastPayment)), { key });
  });

  test.each([
    ["endpoint", "/a", "/b"],
    ["agent", "ann", "bob"],
    ["network", "eip155:8453", "eip155:84532"],
    ["facilitator", "f", null],
    ["variant", "v", null],
    ["hour", iso(midnight - HOUR), iso(midnight)],
    ["day", iso(midnight - DAY), iso(midnight)],
  ])("groups by %s", async (groupBy, first, second) => {
    const [live, test] = [
      { payments: 2, spendUsd: "0.02" },
      { payments: 1, spendUsd: "0.01" },
    ];
    const groups = [
      { key: first, live, test: { payments: 0 } },
      { key: second, live: { payments: 0 }, test },
    ];
    await eventually(async () =>
      expect(await server.get("/v1/summary", { groupBy }, { key })).toMatchObject({ live, test, groups }),
    );
  });
});

test("retention takes old challenges, and a rebuild makes the same funnel", async () => {
  await server.send([issued({ endpoint: "/old" }, { timestamp: NOW - 20 * DAY })]);
  await funnel({ endpoint: "/old" }, [{ challenged: 1 }]);
  const kept = (await server.get("/v1/funnel", { from: NOW - 5 * DAY })).items;
  // After a crash the last batches are folded again, and may bring an old row back until the next sweep.
  await server.kill("SIGTERM");
  await server.restart({ TOLLBOOK_RETENTION_DAYS: "10" });
  await funnel({}, kept);
  await server.kill();
  expect((await spawnTollbook("rebuild", { TOLLBOOK_DATA_DIR: server.dataDir }).exited).code).toBe(0);
  await server.restart();
  expect((await server.get("/v1/funnel", { from: NOW - 5 * DAY })).items).toEqual(kept);
});
