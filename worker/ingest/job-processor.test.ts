import { expect, test } from "vitest";
import { createAssets } from "../../schemas/money/assets.ts";
import { localFeed } from "../../store/coordination/feed.ts";
import { createBatchIdGenerator, insertEvents } from "../../store/events/batches.ts";
import { insertLinks } from "../../store/events/links.ts";
import { packEvents } from "../../store/events/packed-events.ts";
import { listPayments } from "../../store/payments/list.ts";
import { pastPayment } from "../../test/harness/past-payments.ts";
import { openStore } from "../../test/harness/store.ts";
import { startWorker } from "../worker.ts";

const database = await openStore();

test("an event whose payment has a damaged row in the store is failedPacks up on, and holds up no other", async () => {
  const [damaged, sound] = [pastPayment({ endpoint: "/damaged" }), pastPayment({ endpoint: "/sound" })];
  const [earlier, later] = damaged.events.slice(-2).flatMap((event) => packEvents("default", [event]));
  const batch = { id: createBatchIdGenerator()(), packs: [{ ...earlier, body: "{" }] };
  await insertEvents(database.write, batch, true);
  await insertLinks(database.write, new Map([[batch.id, new Set([earlier.keyRef])]]));

  const worker = await startWorker({ database, feed: localFeed(), assets: createAssets(), log: () => {} });
  const deadLetters = await worker.processJob([later, ...packEvents("default", sound.events)]);
  await worker.close();
  expect(deadLetters).toEqual([{ pack: later, reason: expect.stringContaining("JSON") }]);
  const booked = await listPayments(database.query, { project: "default", now: Date.now() }, { limit: 10 });
  expect(booked).toMatchObject([{ id: sound.id, outcome: "delivered" }]);
});
