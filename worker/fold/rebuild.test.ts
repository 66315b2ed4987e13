import { expect, test } from "vitest";
import { DAY } from "../../schemas/basics/time-units.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { deletePaymentsBefore } from "../../store/clickhouse/deletion.ts";
import { raw } from "../../store/clickhouse/sql.ts";
import { localFeed } from "../../store/coordination/feed.ts";
import { batchIdAt, insertEvents } from "../../store/events/batches.ts";
import { packEvents } from "../../store/events/packed-events.ts";
import { listPayments } from "../../store/payments/list.ts";
import { dayOf, insertPaymentRevisions } from "../../store/payments/rows.ts";
import { eventually } from "../../test/harness/eventually.ts";
import { pastPayment } from "../../test/harness/past-payments.ts";
import { openStore } from "../../test/harness/store.ts";
import { createFold } from "./fold-batches.ts";
import { rebuild } from "./rebuild.ts";

const database = await openStore();
const dependencies = { database, feed: localFeed(), assets: createAssets(), log: console.error };
const now = Date.now();
const books = () => listPayments(database.query, { project: "p", now }, { limit: 10 });

test("a rebuild mends lost links and wrong rows, and retention then leaves nothing behind", async () => {
  const at = now - 5 * DAY;
  for (const [index, event] of pastPayment({ endpoint: "/a", at }).events.entries()) {
    const batch = { id: batchIdAt(at + index), packs: packEvents("p", [event]) };
    await insertEvents(database.write, batch, true);
    await createFold(dependencies)([batch], 0n);
  }
  const right = await books();
  await database.write.run(raw("TRUNCATE TABLE links"));
  const wrong = (id) => ({
    ...{ project: "p", id, day: dayOf(at), endpoint: "/a", version: 1e9 },
    entry: { ...right[0], id, usd: "9" },
  });
  await insertPaymentRevisions(database.write, [wrong(right[0].id), wrong("invented")]);
  expect(await books()).toMatchObject([{ usd: "9" }, { usd: "9" }]);

  expect(await rebuild(dependencies, () => {})).toEqual({ events: 4, failures: new Map() });
  expect(await books()).toEqual(right);

  await deletePaymentsBefore(database.query, dayOf(now) * DAY);
  for (const table of ["events", "links", "payments"]) {
    await eventually(async () =>
      expect(await database.query.lines(raw(`SELECT count() FROM ${table}`))).toEqual(["0"]),
    );
  }
});
