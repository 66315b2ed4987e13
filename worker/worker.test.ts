import fc from "fast-check";
import { expect, test } from "vitest";
import { fold } from "../rules/payments/fold.ts";
import { DAY } from "../schemas/basics/time-units.ts";
import { createAssets } from "../schemas/money/assets.ts";
import { isChallenge, keyOf } from "../schemas/payments/stored-event.ts";
import { localFeed } from "../store/coordination/feed.ts";
import { createBatchIdGenerator, insertEvents } from "../store/events/batches.ts";
import { packEvents } from "../store/events/packed-events.ts";
import { listPayments } from "../store/payments/list.ts";
import { summarisePayments } from "../store/payments/summary.ts";
import { CENT, eventsOf, pastPayment } from "../test/harness/past-payments.ts";
import { openStore } from "../test/harness/store.ts";
import { createFold } from "./fold/fold-batches.ts";
import { startWorker } from "./worker.ts";

const database = await openStore();
const parts = { database, feed: localFeed(), assets: createAssets(), log: console.error };
const nextId = createBatchIdGenerator(0n);
const now = Date.now();

const books = async (project) =>
  (await listPayments(database.query, { project, now }, { limit: 1000 })).sort((a, b) => (a.id < b.id ? -1 : 1));

// Few ids, days and endpoints, so that events keep joining, revising and moving each other's payments.
const tangledEvents = fc.array(
  fc.record({
    traceId: fc.constantFrom("t1", "t2", "t3"),
    paymentId: fc.constantFrom(undefined, "p1", "p2"),
    eventType: fc.constantFrom("402_RECEIVED", "PAYMENT_SUBMITTED", "PAYMENT_COMPLETE", "PAYMENT_ERROR"),
    source: fc.constantFrom("client", "server"),
    timestamp: fc.constantFrom(now - 1000, now - DAY, now - 2 * DAY),
    metadata: fc.record(
      { endpoint: fc.constantFrom("/a", "/b"), agentId: fc.constantFrom("x", "y"), offers: fc.constant([CENT]) },
      { requiredKeys: [] },
    ),
  }),
  { minLength: 4, maxLength: 8 },
);

function foldedAtOnce(events) {
  const own = events.filter((event) => !isChallenge(event));
  return [...new Set(own.map(keyOf))].sort().flatMap((id) => {
    const mine = own.filter((event) => keyOf(event) === id);
    const challenges = events.filter((event) => isChallenge(event) && mine.some((e) => e.traceId === event.traceId));
    return fold(id, mine, challenges, parts.assets) ?? [];
  });
}

test.each([
  ["one after another", false],
  ["by workers that race", true],
])("events that are folded one by one, %s, leave the books of a single fold", async (_name, racing) => {
  const stories = fc
    .sample(tangledEvents, { seed: 402, numRuns: 60 })
    .map((events) => events.map((event, at) => ({ ...event, eventId: `e${at}` })));
  const projectOf = (story) => `story-${racing}-${story}`;
  const workers = [createFold(parts), createFold(parts)];
  const steps = [0, 1, 2, 3, 4, 5, 6, 7, 2].map((at) => async () => {
    const batch = {
      id: nextId(),
      packs: stories.flatMap((events, story) => packEvents(projectOf(story), events.slice(at, at + 1))),
    };
    await insertEvents(database.write, batch, true);
    await workers[at % 2]([batch], 0n);
  });
  if (racing) await Promise.all(steps.map((step) => step()));
  else for (const step of steps) await step();
  for (const [story, events] of stories.entries()) expect(await books(projectOf(story))).toEqual(foldedAtOnce(events));
});

test("a start folds what was stored before a crash, and counts it as backlog until then", async () => {
  const events = eventsOf([pastPayment({ endpoint: "/crashed" })]);
  await insertEvents(database.write, { id: nextId(), packs: packEvents("crashed", events) }, false);
  const worker = await startWorker(parts);
  expect(await worker.backlog()).toMatchObject({ batches: 1, since: expect.any(Number) });
  await worker.caughtUp;
  expect(await worker.backlog()).toMatchObject({ batches: 0, since: null });
  await worker.close();
  expect(await books("crashed")).toMatchObject([{ outcome: "delivered" }]);
});

test("when a payment shows in the books, so does the balance of its channel", async () => {
  const channel = { ...CENT, scheme: "batch-settlement", channelId: "half a pair: \ud83d", channelBalance: "990000" };
  const metadata = { ...channel, status: 200, settled: true, settledAmount: CENT.amount };
  const paid = {
    eventId: "e",
    traceId: "t",
    eventType: "PAYMENT_COMPLETE",
    source: "client",
    timestamp: now,
    metadata,
  };
  const batch = { id: nextId(), packs: packEvents("channel", [paid]) };
  const seen = [];
  async function publish() {
    seen.push((await summarisePayments(database.query, { project: "channel", now })).live);
  }
  await insertEvents(database.write, batch, true);
  await createFold(parts)([batch], 0n, { publish });
  expect(seen).toMatchObject([{ spendUsd: "0.01", depositedUsd: "0.99" }]);
});
