import { describe, expect, onTestFinished, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices } from "../services/index.ts";

const TOKEN = { network: "eip155:8453", asset: "0x2222222222222222222222222222222222222222" };
const TOLLBOOK_ASSETS = JSON.stringify([{ ...TOKEN, symbol: "OWN", decimals: 2, usdPegged: true }]);
const inOwnToken = (endpoint, count) =>
  eventsOf(pastPayments(repeat(count, "delivered"), { endpoint, terms: { ...TOKEN, amount: "25" } }));

async function rebuild(settings) {
  const child = spawnTollbook(["rebuild", "--json"], settings);
  return { ...(await child.exited), stdout: child.stdout(), stderr: child.stderr() };
}

async function started(settings = {}) {
  const server = await startTollbook(settings);
  onTestFinished(() => server.stop());
  return server;
}

test("a rebuild prices old payments in an asset that was added since, and later events still revise them", async () => {
  const server = await started();
  const doubtful = pastPayment({ endpoint: "/doubt", ending: "in_doubt" });
  await server.send([...inOwnToken("/own", 3), ...doubtful.events]);
  await eventually(async () => expect((await server.summary()).live).toMatchObject({ payments: 4, unpriced: 3 }));
  const settings = { TOLLBOOK_DATA_DIR: server.dataDir, TOLLBOOK_ASSETS };
  expect(await rebuild(settings)).toMatchObject({ code: 1, stderr: expect.stringContaining("in use") });

  await server.kill();
  expect(await rebuild(settings)).toMatchObject({ code: 0, stdout: '{"events":16,"failed":0}\n' });
  await server.restart(settings);
  expect((await server.summary()).live).toMatchObject({ payments: 4, unpriced: 0, spendUsd: "0.75" });
  await server.send([doubtful.sellerEvent("SETTLE_RESULT", { success: true })]);
  await eventually(async () => expect((await server.summary()).live.spendUsd).toBe("0.76"));
});

test("a rebuild names a data folder that is not there, and makes none", async () => {
  expect(await rebuild({ TOLLBOOK_DATA_DIR: "no/such/folder" })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("no data folder"),
  });
});

test("retention deletes old payments with their events, and keeps whole one that has a newer event", async () => {
  const server = await started();
  const daysAgo = (days, ending) => pastPayment({ endpoint: `/${days}`, at: Date.now() - days * DAY, ending });
  const [old, revised, recent] = [daysAgo(12), daysAgo(11, "in_doubt"), daysAgo(9.99)];
  const lateWord = revised.sellerEvent("SETTLE_RESULT", { success: true }, Date.now() - DAY);
  await server.send([...eventsOf([old, revised, recent]), lateWord]);
  await eventually(async () => expect(await server.payments()).toHaveLength(3));
  const kept = (await server.payments()).slice(0, 2);

  await server.restart({ TOLLBOOK_RETENTION_DAYS: "10" });
  await eventually(async () => expect(await server.payments()).toEqual(kept));
  await eventually(async () => expect((await server.request("GET", `/v1/payments/${old.id}`)).status).toBe(404));
  await server.kill();
  expect((await rebuild({ TOLLBOOK_DATA_DIR: server.dataDir })).stdout).toContain('"events":9');
  await server.restart();
  expect(await server.payments()).toEqual(kept);
});

describe.runIf(hasServices)("on a server", () => {
  test("a worker with a retention deletes what is past it", async () => {
    const fleet = await openFleet();
    onTestFinished(() => fleet.close());
    const [collector] = await Promise.all([fleet.collector(), fleet.worker()]);
    const [old, recent] = [12, 9].map((days) => pastPayment({ endpoint: `/${days}`, at: Date.now() - days * DAY }));
    await collector.send(eventsOf([old, recent]));
    await eventually(async () => expect(await collector.payments()).toHaveLength(2));

    await fleet.worker({ TOLLBOOK_RETENTION_DAYS: "10" });
    await eventually(async () => expect(await collector.payments()).toMatchObject([{ id: recent.id }]));
    await eventually(async () => expect((await collector.request("GET", `/v1/payments/${old.id}`)).status).toBe(404));
  });

  test("a rebuild runs beside a collector and a worker, whose books and advice stay whole", async () => {
    const fleet = await openFleet();
    onTestFinished(() => fleet.close());
    const [collector, unaware] = await Promise.all([fleet.collector(), fleet.worker()]);
    await collector.send(inOwnToken("/own", 100));
    await eventually(async () => expect((await collector.summary()).live.unpriced).toBe(100));
    expect((await collector.insight("/own")).cost.lastUsd).toBeNull();
    await unaware.kill();
    await fleet.worker({ TOLLBOOK_ASSETS });

    let [sent, running] = [0, true];
    const rebuilt = rebuild({ ...fleet.settings, TOLLBOOK_ASSETS }).finally(() => {
      running = false;
    });
    for (let after = 0; after < 3; after += Number(!running), sent++) {
      const doubtful = pastPayment({ endpoint: "/meanwhile", ending: "in_doubt" });
      await collector.send(doubtful.events);
      expect((await collector.summary({ endpoint: "/own" })).live.payments).toBe(100);
      await collector.send([doubtful.sellerEvent("SETTLE_RESULT", { success: true })]);
    }
    expect(await rebuilt).toMatchObject({ code: 0 });
    await eventually(async () => {
      const { outcomes, unpriced } = (await collector.summary()).live;
      expect({ ...outcomes, unpriced }).toMatchObject({ delivered: 100, paid_not_delivered: sent, unpriced: 0 });
    });
    await eventually(async () => expect((await collector.insight("/own")).cost.lastUsd).toBe("0.25"));
  });
});
