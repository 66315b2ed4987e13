import { expect, test } from "vitest";
import { DAY, MINUTE } from "../../schemas/basics/time-units.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { sql } from "../../store/clickhouse/sql.ts";
import { localFeed } from "../../store/coordination/feed.ts";
import { createBatchIdGenerator, insertEvents } from "../../store/events/batches.ts";
import { KEY_LIMITS } from "../../store/events/key-limits.ts";
import { packEvents } from "../../store/events/packed-events.ts";
import { listPayments } from "../../store/payments/list.ts";
import { CENT, eventsOf, newId, pastPayment } from "../../test/harness/past-payments.ts";
import { openStore } from "../../test/harness/store.ts";
import { createFold } from "./fold-batches.ts";

const database = await openStore();
const logged = [];
const dependencies = { database, feed: localFeed(), assets: createAssets(), log: (line) => logged.push(line) };
const nextId = createBatchIdGenerator(0n);
const now = Date.UTC(2026, 5, 15, 12);

const books = (project) => listPayments(database.query, { project, now, from: 0 }, { limit: 5000 });
const rowsWritten = async (project, table = sql`payments`) =>
  Number(await database.query.lines(sql`SELECT count() FROM ${table} WHERE project = ${project}`));

async function store(project, events) {
  const batch = { id: nextId(), packs: packEvents(project, events) };
  await insertEvents(database.write, batch, true);
  return batch;
}
const send = async (fold, project, events) => fold([await store(project, events)], 0n);

/** The nth use of one credential, each a day earlier and at a path of its own. */
const use = (n, changes = {}) => ({
  eventId: `use-${n}`,
  traceId: "trace",
  paymentId: "credential",
  eventType: "PAYMENT_COMPLETE",
  source: "client",
  timestamp: now - (n % 50) * DAY,
  metadata: { ...CENT, endpoint: `/story-${n}`, status: 200 },
  ...changes,
});
const uses = (from, to) => Array.from({ length: to - from }, (_, n) => use(from + n));

test("a payment that names many days and endpoints stays one row, and each move writes one tombstone", async () => {
  const fold = createFold(dependencies);
  await send(fold, "wide", uses(0, 20));
  await send(fold, "wide", uses(20, 3000));
  await send(fold, "wide", [use(3000, { timestamp: now - 60 * DAY })]);
  expect(await books("wide")).toMatchObject([{ id: "credential", endpoint: "/story-3000", usd: "0.01" }]);
  expect(await rowsWritten("wide")).toBeLessThanOrEqual(5);
});

test("a worker that was overtaken removes the row that the faster one could not yet find", async () => {
  const shared = { ...database, shared: true };
  const [early, late] = [await store("race", uses(0, 1)), await store("race", uses(1, 40))];
  const overtake = () => createFold({ ...dependencies, database: shared })([late], 0n);
  const slowConnection = {
    ...database.fold,
    async insert(rows) {
      if (rows.table === "payments" && !slowConnection.overtaken) slowConnection.overtaken = await overtake();
      return database.fold.insert(rows);
    },
  };
  await createFold({ ...dependencies, database: { ...shared, fold: slowConnection } })([early], 0n);
  expect(await books("race")).toMatchObject([{ endpoint: "/story-39" }]);
});

test("events beyond the limit are set aside, also by a worker that starts on such a store", async () => {
  const fold = createFold(dependencies);
  await send(fold, "full", uses(0, 10));
  await send(fold, "full", uses(10, KEY_LIMITS.events));
  const before = await books("full");
  for (const each of [fold, createFold(dependencies)]) {
    const bystander = pastPayment({ endpoint: "/other", at: now });
    const beyond = use(-1, { eventId: newId(), timestamp: now - 90 * DAY });
    expect(await send(each, "full", [beyond, ...bystander.events])).toEqual(new Map());
    const after = await books("full");
    expect(after.filter(({ id }) => id === "credential")).toEqual(before);
    expect(after.map(({ id }) => id)).toContain(bystander.id);
  }
  expect(logged).toEqual(Array(2).fill(expect.stringContaining('"credential" of project full has reached the limit')));
});

const inOneTrace = (payments) => eventsOf(payments).map((event) => ({ ...event, traceId: "reused" }));
const hourly = (count) =>
  Array.from({ length: count }, (_, n) =>
    pastPayment({ endpoint: `/path-${n}`, at: now - n * 60 * MINUTE, terms: { amount: `${n + 1}` } }),
  );

test("in a reused trace each payment is dated by its own challenge, and a new one rewrites few others", async () => {
  const fold = createFold(dependencies);
  const [latest, ...payments] = hourly(600);
  await send(fold, "reused", inOneTrace(payments));
  const rewritten = [];
  await fold([await store("reused", inOneTrace([latest]))], 0n, {
    publish: async ({ revisions }) => rewritten.push(...revisions),
  });
  expect(rewritten.length).toBeLessThan(40);
  expect((await books("reused")).map(({ startedAt }) => startedAt)).toEqual([latest, ...payments].map(({ at }) => at));
});

test("challenges that arrive after their payments in a reused trace lend each its own terms", async () => {
  const fold = createFold(dependencies);
  const events = inOneTrace(hourly(200));
  const isChallenge = ({ eventType }) => eventType === "402_RECEIVED";
  const withoutTerms = events.filter((event) => !isChallenge(event)).map((event) => ({ ...event, metadata: {} }));
  await send(fold, "late", withoutTerms);
  await send(fold, "late", events.filter(isChallenge));
  expect((await books("late")).map(({ endpoint, amount }) => [endpoint, amount])).toEqual(
    Array.from({ length: 200 }, (_, n) => [`/path-${n}`, `${n + 1}`]),
  );
});

test("a seller's reused trace keeps one row in the funnel", async () => {
  const fold = createFold(dependencies);
  const issued = (n) =>
    use(n, { paymentId: undefined, eventType: "402_ISSUED", source: "server", timestamp: now - n * MINUTE });
  await send(fold, "funnel", [issued(0)]);
  await send(
    fold,
    "funnel",
    Array.from({ length: 500 }, (_, n) => issued(n + 1)),
  );
  const current = sql`SELECT endpoint FROM challenges FINAL WHERE project = 'funnel' AND NOT gone`;
  expect(await database.query.lines(current)).toEqual(["/story-500"]);
  expect(await rowsWritten("funnel", sql`challenges`)).toBeLessThanOrEqual(3);
});
