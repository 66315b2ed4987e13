import { Queue } from "bullmq";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { encodeJobs } from "../../store/coordination/queue-job.ts";
import { packEvents } from "../../store/events/packed-events.ts";
import { eventually } from "../harness/eventually.ts";
import { CENT, eventsOf, newId, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices } from "../services/index.ts";
import { PASSWORD } from "../services/service.ts";

describe.runIf(hasServices)("two collectors and two workers", () => {
  let [fleet, one, two, workers] = [];
  beforeAll(async () => {
    fleet = await openFleet();
    // All at once, so that they race to migrate.
    [one, two, ...workers] = await Promise.all([
      fleet.collector(),
      fleet.collector({ TOLLBOOK_QUEUE_MIB: "1" }),
      fleet.worker({ TOLLBOOK_WORKER_PORT: "0" }),
      fleet.worker(),
    ]);
  });
  afterAll(() => fleet.close());
  const newEndpoint = () => `https://h${newId()}.example.com/data`;
  const spend = async (endpoint) => (await two.summary({ endpoint })).live.spendUsd;
  async function queue(...args) {
    const child = spawnTollbook(["queue", ...args, "--json"], fleet.settings);
    await child.exited;
    return JSON.parse(child.stdout());
  }

  test("a payment whose events reach different collectors, twice, is booked once", async () => {
    const endpoint = newEndpoint();
    const events = eventsOf(pastPayments(repeat(40, "delivered"), { endpoint }));
    await Promise.all([...events, ...events].map((event, at) => (at % 3 ? one : two).send([event])));
    await eventually(async () => expect(await spend(endpoint)).toBe("0.4"));
    await eventually(async () => expect(await queue()).toMatchObject({ waiting: 0, bytes: 0 }));
    expect((await one.summary({ endpoint })).live).toMatchObject({ payments: 40, spendUsd: "0.4" });
  });

  test("what one collector hears changes the other's advice, and only one asker gets the probe", async () => {
    const endpoint = newEndpoint();
    expect((await two.advise({ endpoint, offers: [CENT] })).decision).toBe("pay");
    await one.send(eventsOf(pastPayments(repeat(6, "paid_not_delivered"), { endpoint, at: Date.now() - 60_000 })));
    for (const each of [one, two]) {
      await eventually(async () =>
        expect((await each.advise({ endpoint, offers: [CENT] })).reasons[0].code).toBe("probe"),
      );
    }
    const asked = repeat(20, 0).map((_, at) =>
      (at % 2 ? one : two).advise({ endpoint, offers: [CENT], holdId: newId() }),
    );
    expect((await Promise.all(asked)).filter(({ decision }) => decision !== "deny")).toHaveLength(1);
  });

  test("collectors that race for one budget grant exactly what it allows", async () => {
    const [endpoint, agentId] = [newEndpoint(), newId()];
    await one.request("PUT", `/v1/budgets/${agentId}`, { body: { perDayUsd: "0.37" } });
    const agents = repeat(16, 0).map(async (_, at) => {
      let granted = 0;
      for (const _ of repeat(8, 0)) {
        const [collector, holdId] = [at % 2 ? one : two, newId()];
        if ((await collector.advise({ endpoint, agentId, offers: [CENT], holdId })).decision === "deny") continue;
        granted++;
        await collector.send(pastPayment({ endpoint, agentId, at: Date.now(), metadata: { holdId } }).events);
      }
      return granted;
    });
    expect((await Promise.all(agents)).reduce((sum, granted) => sum + granted)).toBe(37);
    const spent = { spentTodayUsd: "0.37", heldUsd: "0" };
    for (const each of [one, two]) {
      await eventually(async () => expect(await each.get(`/v1/budgets/${agentId}`)).toMatchObject(spent));
    }
  });

  test("a job that can never succeed is set aside, blocks nothing, and can be retried", async () => {
    const endpoint = newEndpoint();
    const connection = new Redis(fleet.redis.url);
    const jobs = new Queue("events", { connection, prefix: "tollbook" });
    const linesOf = ({ events }) => encodeJobs(packEvents("default", events)).join("");
    const [bad] = pastPayment({ endpoint: newEndpoint() }).events;
    const [unstorable] = encodeJobs([{ ...packEvents("default", [bad])[0], keyRef: Number.NaN }]);
    await jobs.add("0", `${linesOf(pastPayment({ endpoint }))}not an event\n${unstorable}`);
    await one.send(pastPayment({ endpoint }).events);
    await eventually(async () => expect(await queue()).toMatchObject({ setAside: 1, latest: [{ events: 2 }] }));
    await eventually(async () => expect(await spend(endpoint)).toBe("0.02"));

    const [job] = await jobs.getFailed();
    await job.updateData(linesOf(pastPayment({ endpoint })));
    expect(await queue("retry")).toEqual({ retried: 1 });
    await eventually(async () => expect(await spend(endpoint)).toBe("0.03"));
    expect(await jobs.getFailedCount()).toBe(0);
    await jobs.close();
    connection.disconnect();
  });

  test("while ClickHouse is away the queue fills and then refuses, and all that it took is booked later", async () => {
    const endpoint = newEndpoint();
    await fleet.clickHouse.kill();
    expect((await one.request("GET", "/readyz")).body.error.message).toContain("ClickHouse");
    let taken = 0;
    for (; taken < 100; taken++) {
      const body = eventsOf(pastPayments(repeat(100, "delivered"), { endpoint }));
      const { status, headers } = await two.request("POST", "/v1/events", { body });
      if (status === 202) continue;
      expect([status, headers.get("retry-after")]).toEqual([429, "1"]);
      break;
    }
    expect(taken).toBeOneOf([8, 9, 10, 11, 12]);
    await workers[1].kill("SIGKILL");
    await fleet.clickHouse.restart();
    await eventually(async () => expect(await spend(endpoint)).toBe(`${taken}`));
    expect(await queue()).toMatchObject({ setAside: 0 });
  });

  test("while Redis is away events get 503 and advice goes on, and it all comes back by itself", async () => {
    const endpoint = newEndpoint();
    const { events } = pastPayment({ endpoint });
    await fleet.redis.kill();
    const refused = await one.request("POST", "/v1/events", { body: events });
    expect([refused.status, refused.headers.get("retry-after")]).toEqual([503, "1"]);
    expect((await two.advise({ endpoint, offers: [CENT], holdId: newId() })).decision).toBe("pay");
    await fleet.redis.restart();
    await eventually(() => one.send(events));
    await eventually(async () => expect((await two.insight(endpoint)).interactionCount).toBe(1));
  });

  test("a worker shows its health, each process ends cleanly on a signal, and none has shown a password", async () => {
    const [, url] = await workers[0].waitForOutput(/health on (\S+)/);
    await eventually(async () => expect((await fetch(`${url}/readyz`)).status).toBe(200));
    const exits = await Promise.all([workers[0].kill("SIGTERM"), one.kill("SIGTERM"), two.kill("SIGTERM")]);
    expect(exits).toEqual(repeat(3, { code: 0, signal: null }));
    expect(fleet.output()).not.toContain(PASSWORD);
  });
});
