import { expect, test } from "vitest";
import { createAssets } from "../schemas/assets.ts";
import { arrivalOf, batchIds, insertEvents, insertLinks } from "../store/events.ts";
import { localFeed } from "../store/feed.ts";
import { listPayments } from "../store/payments/list.ts";
import { pastPayment } from "../test/harness/past-payments.ts";
import { openStore } from "../test/harness/store.ts";
import { startWorker } from "./worker.ts";

const database = await openStore();
const arrivalsOf = (events) => events.map((event) => arrivalOf("default", event, JSON.stringify(event)));

test("an event whose payment has a damaged row in the store is given up on, and holds up no other", async () => {
  const [damaged, sound] = [pastPayment({ endpoint: "/damaged" }), pastPayment({ endpoint: "/sound" })];
  const [earlier, later] = arrivalsOf(damaged.events.slice(-2));
  const batch = { id: batchIds()(), arrivals: [{ ...earlier, body: "{" }] };
  await insertEvents(database.write, batch, true);
  await insertLinks(database.write, [batch]);

  const worker = await startWorker({ database, feed: localFeed(), assets: createAssets(), log: () => {} });
  const hopeless = await worker.settle([later, ...arrivalsOf(sound.events)]);
  await worker.close();
  expect(hopeless).toEqual([{ arrival: later, reason: expect.stringContaining("JSON") }]);
  const booked = await listPayments(database.query, { project: "default", now: Date.now() }, { limit: 10 });
  expect(booked).toMatchObject([{ id: sound.id, outcome: "delivered" }]);
});
