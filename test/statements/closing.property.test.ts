import { expect, test } from "vitest";
import { closeMonth } from "../../collector/statements/close-month.ts";
import { readStatement } from "../../collector/statements/read-statement.ts";
import { bankCsvOf, groupsCsvOf } from "../../rules/index.ts";
import { addMonths, endOfMonth, startOfMonth } from "../../schemas/basics/months.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { addUsd, subtractUsd } from "../../schemas/money/money.ts";
import { raw } from "../../store/clickhouse/sql.ts";
import * as store from "../../store/index.ts";
import { createFold } from "../../worker/fold/fold-batches.ts";
import { beginRound, rebuild } from "../../worker/fold/rebuild.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, newId, pastPayment } from "../harness/past-payments.ts";
import { openStore } from "../harness/store.ts";
import { createRandom, pick } from "../soak/plan.ts";

const database = await openStore();
const worker = { database, feed: store.localFeed(), assets: createAssets(), log: console.error };
const collector = { database, eventSink: { backlog: async () => ({ batches: 0 }) } };
const nextBatchId = store.createBatchIdGenerator();
const FIRST = "2020-01";
const at = (month, day) => startOfMonth(month) + day * DAY + 60_000;

async function send(project, events) {
  const batch = { id: nextBatchId(), packs: store.packEvents(project, events) };
  await store.insertEvents(database.write, batch, true);
  await createFold(worker)([batch], await store.readProgress(database.fold, "round"));
}

const correction = (payment, timestamp, metadata) => ({
  ...payment.sellerEvent("PAYMENT_CORRECTED", metadata, timestamp),
  ...{ traceId: payment.traceId, source: "admin" },
});

const deletionsEnded = () =>
  eventually(async () => expect(await store.readPendingDeletion(database.query)).toBeUndefined());

async function deleteBefore(time) {
  await store.deletePaymentsBefore(database.query, time);
  await deletionsEnded();
}

async function backUpAndRestore() {
  const pages = [];
  for await (const page of store.readBackupPages(database.query, { unsaved: async () => [] })) pages.push(page);
  for (const table of Object.keys(store.TABLES)) await database.write.run(raw(`TRUNCATE TABLE ${table}`));
  for (const page of pages) await store.writeBackupPage(database.write, page);
  await rebuild(worker, () => {});
}

const read = (project, month, groupBy) => readStatement(database.query, project, month, groupBy);

async function bytesOf(project, month) {
  const [byHost, byTag] = [await read(project, month, "host"), await read(project, month, "tag.customer")];
  return [JSON.stringify(byHost), bankCsvOf(byHost), groupsCsvOf(byTag)].join();
}

/** Adds dollars to a tally by name, in which zero is no entry. */
function add(tally, name, usd) {
  tally[name] = addUsd(tally[name] ?? "0", usd);
  if (tally[name] === "0") delete tally[name];
}

/** Each customer's spend and revenue by the summary, from the first month to the end of this one. */
async function books(project, month) {
  const scope = { project, now: Date.now(), from: startOfMonth(FIRST), to: endOfMonth(month), trusted: true };
  const tally = {};
  for (const { key, live } of (await store.summarisePayments(database.query, scope, "tag.customer")).groups) {
    add(tally, `spend of ${key}`, live.spendUsd);
    add(tally, `revenue of ${key}`, live.revenueUsd);
  }
  return tally;
}

test.each([1, 2])("closed statements keep their bytes and add up to the books, with seed %i", async (seed) => {
  const [dice, project] = [createRandom(seed), `seed-${seed}`];
  const [stated, deleted, closed] = [{}, {}, new Map()];
  let payments = [];

  function buy(month) {
    const payment = pastPayment({
      endpoint: `https://${pick(dice, ["a", "b", "c"])}.example.com/data`,
      ending: pick(dice, ["delivered", "delivered", "paid_not_delivered", "in_doubt", "declined", "pending"]),
      agentId: pick(dice, ["researcher", "writer"]),
      at: at(month, dice(28)),
      // The last is more than the decimal column holds.
      terms: { amount: pick(dice, ["3300", "10000", "2500001", "1234567890123456789"]) },
      metadata: { tags: pick(dice, [{}, { customer: "acme" }, { customer: "zenith", task: "1" }]) },
    });
    payments.push(payment);
    return payment.events;
  }

  const changes = [
    (payment, now) => correction(payment, now, { type: "refund", usd: "0.001" }),
    (payment, now) => correction(payment, now, { type: "void" }),
    (payment, now) => correction(payment, now, { type: "tags", tags: { customer: pick(dice, ["acme", "nadir"]) } }),
    (payment) => payment.sellerEvent("PAYMENT_COMPLETE", { status: 200, settled: true, transaction: `0x${newId()}` }),
    // An earlier event moves the payment, perhaps out of the months that have statements.
    (payment) => ({ ...payment.events.at(-1), eventId: newId(), timestamp: payment.at - 20 * DAY }),
  ];

  for (let count = 0; count < 5; count++) {
    const month = addMonths(FIRST, count);
    const events = Array.from({ length: 16 }, (_, n) => buy(n < 10 ? month : addMonths(month, -dice(3)))).flat();
    const paid = payments.filter(({ id, traceId }) => id !== traceId);
    for (let n = 0; n < 10; n++) events.push(pick(dice, changes)(pick(dice, paid), at(month, 27) + n));
    await send(project, events);
    if (dice(3) === 0) await rebuild(worker, () => {});

    const preview = await read(project, month, "tag.customer");
    await closeMonth(collector, project, month);
    const statement = await read(project, month, "tag.customer");
    expect(statement).toEqual({ ...preview, closed: true, closedAt: expect.any(String) });
    closed.set(month, await bytesOf(project, month));
    for (const group of statement.groups) {
      add(stated, `spend of ${group.key}`, addUsd(group.spendUsd, group.adjustmentsUsd));
      add(stated, `revenue of ${group.key}`, addUsd(group.revenueUsd, group.revenueAdjustmentsUsd));
    }
    const before = await books(project, month);
    const expected = { ...deleted };
    for (const [name, usd] of Object.entries(before)) add(expected, name, usd);
    expect(stated).toEqual(expected);

    if (count === 1 || count === 2) {
      await deleteBefore(startOfMonth(month) - dice(20) * DAY);
      const after = await books(project, month);
      expect(after).not.toEqual(before);
      for (const [name, usd] of Object.entries(before)) add(deleted, name, subtractUsd(usd, after[name] ?? "0"));
      const kept = await database.query.lines(raw("SELECT id FROM payments"));
      payments = payments.filter(({ id }) => kept.includes(id));
    }
    if (count === 3) await backUpAndRestore();
  }
  for (const [month, bytes] of closed) expect(await bytesOf(project, month)).toBe(bytes);
});

test("events for a payment that retention deleted adjust nothing, and a late payment on that day does", async () => {
  const buy = (amount) => pastPayment({ endpoint: "https://a.example.com/x", at: at(FIRST, 3), terms: { amount } });
  const [resent, stray, forgotten] = [buy("1000000"), buy("2000000"), buy("4000000")];
  await send("kept", eventsOf([resent, stray, forgotten]));
  await closeMonth(collector, "kept", FIRST);
  await deleteBefore(endOfMonth(FIRST));
  await send("kept", [...eventsOf([resent, buy("500000")]), stray.events[1]]);
  expect(await closeMonth(collector, "kept", "2020-02")).toMatchObject({ spendUsd: "0", adjustmentsUsd: "0.5" });
  expect(await closeMonth(collector, "kept", "2020-03")).toMatchObject({ adjustmentsUsd: "0" });
});

test("a closing that died half way leaves nothing, and none is made during a rebuild", async () => {
  await send("halved", pastPayment({ endpoint: "https://a.example.com/x", at: at(FIRST, 3) }).events);
  await store.writeStatementLines(database.query, { project: "halved", month: FIRST, closings: [], now: Date.now() });
  await beginRound(database.fold);
  await expect(closeMonth(collector, "halved", FIRST)).rejects.toThrow("being rebuilt");
  expect(await read("halved", FIRST)).toMatchObject({ closed: false });

  await rebuild(worker, () => {});
  await closeMonth(collector, "halved", FIRST);
  expect((await read("halved", FIRST, "agent")).groups).toMatchObject([{ key: "agent", spendUsd: "0.01" }]);
});
