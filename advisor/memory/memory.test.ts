import { expect, onTestFinished, test, vi } from "vitest";
import { NO_SURROUNDINGS, routeTemplateOf, thresholdsSchema } from "../../rules/index.ts";
import { DAY, HOUR } from "../../schemas/basics/time-units.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { localFeed, packEvents, shipmentOf, sql } from "../../store/index.ts";
import { eventsOf, pastPayment, pastPayments, repeat } from "../../test/harness/past-payments.ts";
import { openStore } from "../../test/harness/store.ts";
import { storeChangedStates } from "../../worker/endpoints/store-states.ts";
import { startWorker } from "../../worker/index.ts";
import { openMemory } from "./memory.ts";

const database = await openStore();
const parts = { database, feed: localFeed(), assets: createAssets(), log: console.error };
const options = {
  thresholds: thresholdsSchema.parse({}),
  routeTemplates: [routeTemplateOf("https://maps.example.com/route/:from/:to")],
};
const open = (feed = localFeed(), more = {}) =>
  openMemory({ ...options, database, feed, log: () => {}, sharedFor: () => NO_SURROUNDINGS.shared, ...more });
const following = await open(parts.feed);
const now = Date.now();
const assess = (memory, endpoint) => memory.of("project").assess(endpoint, Date.now()).assessCall({});

async function book(...batches) {
  const worker = await startWorker(parts);
  for (const events of batches) await worker.accept(shipmentOf(packEvents("project", events)));
  await worker.close();
}

test("a memory that follows the feed equals one that is read afresh", async () => {
  const endpoint = "https://busy.example.com/a";
  const endings = ["delivered", "paid_not_delivered", "failed", "in_doubt", "declined"] as const;
  const payments = Array.from({ length: 420 }, (_, at) =>
    pastPayment({
      endpoint,
      ending: endings[at % 5],
      at: now - (420 - at) * 5000,
      terms: { amount: `${1 + (at % 7)}000` },
      result: { durationMs: 95 * at + 5 },
    }),
  );
  const late = payments
    .filter((_, at) => at % 5 === 3)
    .map((each) => each.sellerEvent("SETTLE_RESULT", { success: true }));
  const figuresOf = (memory) => ({ ...assess(memory, endpoint).insight, reliability: undefined });
  await book(eventsOf(payments));
  await following.refresh("project", endpoint);
  await book(late.slice(-10));
  expect(following.refresh("project", endpoint)).toBeUndefined();
  expect(figuresOf(following)).toEqual(figuresOf(await open()));

  // These revise payments that the state no longer holds.
  await book(late);
  await following.refresh("project", endpoint);
  expect(figuresOf(following)).toEqual(figuresOf(await open()));
  expect(figuresOf(following).outcomes.paid_not_delivered).toBe(168);
});

test("a start reads the stored states, and adds what was folded after them", async () => {
  const [stored, later] = ["https://stored.example.com/a", "https://later.example.com/a"];
  await book(eventsOf(pastPayments(repeat(20, "paid_not_delivered"), { endpoint: stored, at: now - 40 * DAY }, HOUR)));
  await storeChangedStates(parts, async () => {});
  await database.write.run(sql`ALTER TABLE payments DELETE WHERE endpoint = ${stored} SETTINGS mutations_sync = 1`);
  await book(eventsOf([pastPayment({ endpoint: later })]));
  const memory = await open();
  expect(assess(memory, stored)).toMatchObject({
    unreliable: { code: "unreliable" },
    isNew: false,
    insight: { interactionCount: 0 },
  });
  expect(assess(memory, later).insight.interactionCount).toBe(1);
});

test("a family of paths is learned, or named by a template", async () => {
  const lose = (endpoint) => pastPayment({ endpoint, ending: "paid_not_delivered", at: Date.now() });
  const words = [..."abcdef"];
  await book(
    eventsOf(
      words.flatMap((word) => [
        lose(`https://w.example.com/city/${word}/now`),
        lose(`https://maps.example.com/route/${word}/to-${word}`),
      ]),
    ),
  );
  expect(assess(following, "https://w.example.com/city/oslo/now").unreliable?.message).toContain("/city/*/now");
  expect(assess(following, "https://w.example.com/other").unreliable).toBeNull();
  expect(assess(following, "https://maps.example.com/route/x/y").unreliable?.message).toContain("/route/:id/:id");
});

test("a pause goes by the server's clock, whether the buyer's is slow or fast", async () => {
  for (const [name, skew, metadata] of [
    ["slow", -HOUR, { clockOffsetMs: HOUR }],
    ["fast", HOUR, {}],
  ] as const) {
    const endpoint = `https://${name}.example.com/a`;
    await book(
      eventsOf(pastPayments(repeat(6, "paid_not_delivered"), { endpoint, at: Date.now() + skew, metadata }, 10)),
    );
    for (const memory of [following, await open()]) {
      const probeIn = (ms) =>
        memory
          .of("project")
          .assessInPassing(endpoint, Date.now() + ms)
          .assessCall({}).probe;
      expect([probeIn(0), probeIn(60_000)]).toEqual([null, expect.anything()]);
    }
  }
});

test("losses count when they follow a clock that was put back", async () => {
  const endpoint = "https://stepped.example.com/a";
  await book(eventsOf(pastPayments(repeat(40, "delivered"), { endpoint }, 10)));
  await storeChangedStates(parts, async () => {});
  const realNow = Date.now;
  const clock = vi.spyOn(Date, "now").mockImplementation(() => realNow() - HOUR);
  onTestFinished(() => clock.mockRestore());
  await book(eventsOf(pastPayments(repeat(12, "paid_not_delivered"), { endpoint, at: realNow() }, 10)));
  const memories = [following, await open()];
  await storeChangedStates(parts, async () => {});
  for (const memory of [...memories, await open()])
    expect(assess(memory, endpoint)).toMatchObject({
      unreliable: { code: "unreliable" },
      insight: { interactionCount: 52 },
    });
});

test("a stored state that cannot be read is computed again", async () => {
  const [cut, noDigest, hollow] = ["cut", "digest", "hollow"].map((name) => `https://${name}.example.org/a`);
  await book([cut, noDigest, hollow].flatMap((endpoint) => pastPayment({ endpoint }).events));
  await storeChangedStates(parts, async () => {});
  await database.write.run(sql`
    ALTER TABLE endpoint_states UPDATE digest = if(endpoint = ${noDigest}, '[]', digest),
      state = multiIf(endpoint = ${cut}, left(state, 20), endpoint = ${hollow}, ${'{"profiles":1}'}, state)
    WHERE true SETTINGS mutations_sync = 1`);
  const memory = await open();
  for (const endpoint of [cut, noDigest, hollow]) expect(assess(memory, endpoint).insight.interactionCount).toBe(1);
});

test("a state that the cap has pushed out is read again, with what happened meanwhile", async () => {
  const endpoints = ["a", "b", "c", "d"].map((name) => `https://capped-${name}.example.com/a`);
  const memory = await open(parts.feed, { maxStateBytes: 3000 });
  for (const endpoint of [...endpoints, endpoints[0]]) await book(pastPayment({ endpoint }).events);
  expect(memory.of("project").isWhole(endpoints[0])).toBe(false);
  expect(() => assess(memory, endpoints[0])).toThrow();
  await memory.whenWhole("project", [endpoints[0]]);
  expect(assess(memory, endpoints[0]).insight.interactionCount).toBe(2);
});

test("a start does not wait for many states, and an early question gets its own and its host's", async () => {
  const lost = Array.from({ length: 600 }, (_, at) =>
    pastPayment({ endpoint: `https://many-${at % 50}.example.com/tool-${at}`, ending: "paid_not_delivered" }),
  );
  await book(eventsOf(lost));
  const [known, unknown] = ["https://many-7.example.com/tool-7", "https://many-8.example.com/new"];
  const memory = await open();
  expect(memory.of("project").isWhole(known)).toBe(false);
  await memory.whenWhole("project", [known, unknown]);
  expect(assess(memory, known).insight.interactionCount).toBe(1);
  expect(assess(memory, unknown).unreliable).toMatchObject({ code: "unreliable" });
  await expect
    .poll(() => memory.of("project").isWhole("https://many-49.example.com/tool-599"), { timeout: 30_000 })
    .toBe(true);
});
