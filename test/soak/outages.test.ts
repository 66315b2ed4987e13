// Outages that are no clean crash: connections that go silent, a Redis that forgets or is demoted.
import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { openQueue, openRedis, redisFeed } from "../../store/coordination/redis.ts";
import { eventually } from "../harness/eventually.ts";
import { newId, pastPayment } from "../harness/past-payments.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices, startRedis } from "../services/index.ts";
import { startFaultProxy } from "./fault-proxy.ts";

describe.runIf(hasServices)("a fleet", () => {
  let [fleet, collector, worker, toRedis, toStore, admin] = [];
  beforeAll(async () => {
    fleet = await openFleet();
    [toRedis, toStore] = [await startFaultProxy(fleet.redis.url), await startFaultProxy(fleet.clickHouse.url)];
    [collector, worker] = await Promise.all([
      fleet.collector(),
      fleet.worker({ TOLLBOOK_REDIS_URL: toRedis.url, TOLLBOOK_CLICKHOUSE_URL: toStore.url }),
    ]);
    admin = new Redis(fleet.redis.url);
  });
  afterAll(async () => {
    admin.disconnect();
    await Promise.all([toRedis.close(), toStore.close(), fleet.close()]);
  });
  async function booksAPayment() {
    const endpoint = `https://h${newId()}.example.com/data`;
    await collector.send(pastPayment({ endpoint }).events);
    await eventually(async () => expect((await collector.summary({ endpoint })).live.payments).toBe(1));
  }
  function closedAfter(part) {
    onTestFinished(() => part.close());
    return part;
  }
  const connect = async (url) => closedAfter(await openRedis(url, () => {}));

  test("goes on after Redis has lost its data and its scripts", async () => {
    await booksAPayment();
    await admin.multi().flushall().script("FLUSH").exec();
    await booksAPayment();
  });

  test("replaces connections to Redis that have gone silent, and forgets what it may have missed", async () => {
    const notices = [];
    closedAfter(await redisFeed(await connect(toRedis.url), true)).subscribe((notice) => notices.push(notice));
    toRedis.silence();
    await booksAPayment();
    await eventually(() => expect(notices).toContainEqual({ type: "reset" }));
  });

  test("queues a job once when two retry it at the same time", async () => {
    const jobs = closedAfter(new Queue("events", { connection: admin, prefix: "tollbook" }));
    await jobs.add("0", "not an event\n");
    await eventually(async () => expect(await jobs.getFailedCount()).toBe(1));
    await jobs.pause();
    const queue = closedAfter(await openQueue(await connect(fleet.redis.url), 2 ** 20));
    expect((await Promise.all([queue.retry(), queue.retry()])).sort()).toEqual([0, 1]);
    await jobs.resume();
    await eventually(async () => expect(await queue.backlog()).toMatchObject({ batches: 0, setAside: 1 }));
  });

  test("finds the new primary after its Redis was made a replica", async () => {
    const old = await startRedis();
    onTestFinished(() => old.stop());
    const name = closedAfter(await startFaultProxy(old.url));
    const { client } = await connect(name.url);
    name.redirect(fleet.redis.url);
    await client.replicaof("127.0.0.1", new URL(fleet.redis.url).port);
    await eventually(async () => expect(await client.set("written", "yes")).toBe("OK"));
  });

  test("ends a worker on a signal while ClickHouse hangs, and leaves its job to the next", async () => {
    toStore.silence(true);
    const booked = booksAPayment();
    await eventually(async () => expect(await admin.llen("tollbook:events:active")).toBe(1));
    let exit: unknown;
    void worker.kill("SIGTERM").then((ended) => {
      exit = ended;
    });
    await fleet.worker();
    await eventually(() => expect(exit).toEqual({ code: 0, signal: null }));
    await booked;
  });
});
