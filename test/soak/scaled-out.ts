// Two collectors and two workers on Redis and ClickHouse, with a link that can be cut on each way between them.
import { setTimeout as sleep } from "node:timers/promises";
import { openQueue, openRedis } from "../../store/coordination/redis.ts";
import { openFleet } from "../services/fleet.ts";
import { type FaultProxy, startFaultProxy } from "./fault-proxy.ts";
import { pick } from "./plan.ts";
import { assertAlive, type DeploymentFactory, type Fault } from "./soak.ts";

const POST = /POST \/v1\/events/;
const QUESTION = /POST \/v1\/advice/;
const ANY_WRITE = /./;
const NEW_JOB = /"PAYMENT_/;
const JOB_DONE = /events:completed/;
const INSERTS = ["events", "links", "payments"].map((table) => new RegExp(`INSERT(\\+|%20)INTO(\\+|%20)${table}`));

export const scaledOut: DeploymentFactory = async (own, dice) => {
  const fleet = own(await openFleet());
  const { redis, clickHouse } = fleet;
  const link = async (url: string): Promise<FaultProxy> => own(await startFaultProxy(url));
  const outage = (): Promise<void> => sleep(dice(1500));

  async function startCollector() {
    const toRedis = await link(redis.url);
    const collector = await fleet.collector({ TOLLBOOK_REDIS_URL: toRedis.url });
    return { ...collector, toRedis, front: await link(collector.url) };
  }
  async function startWorker() {
    const [toRedis, toStore] = [await link(redis.url), await link(clickHouse.url)];
    const settings = { TOLLBOOK_REDIS_URL: toRedis.url, TOLLBOOK_CLICKHOUSE_URL: toStore.url };
    let child = await fleet.worker(settings);
    const restart = async (): Promise<void> => {
      child = await fleet.worker(settings);
    };
    return { toRedis, toStore, child: () => child, restart };
  }
  const [one, two, ...workers] = await Promise.all([startCollector(), startCollector(), startWorker(), startWorker()]);
  const collectors = [one, two];
  const queue = own(await openQueue(own(await openRedis(redis.url, () => {})), Number.MAX_SAFE_INTEGER));

  async function crash(victim: Pick<(typeof workers)[0], "child" | "restart">, moment: Promise<void>): Promise<void> {
    await moment;
    await assertAlive(victim.child());
    await victim.child().kill("SIGKILL");
    await outage();
    await victim.restart();
  }
  async function crashService(service: typeof redis, moment: Promise<void>): Promise<void> {
    await moment;
    await sleep(dice(10));
    await service.kill();
    await outage();
    await service.restart();
  }
  const [collector, worker, insert] = [
    () => pick(dice, collectors),
    () => pick(dice, workers),
    () => pick(dice, INSERTS),
  ];

  function atQuestion(strike: (victim: typeof one) => Promise<void>): Promise<void> {
    const victim = collector();
    return victim.front.sees(QUESTION).then(() => strike(victim));
  }

  const faults: Fault[] = [
    { kind: "cut: the answer to a question", strike: () => collector().front.cut(QUESTION) },
    {
      kind: "cut: collector to Redis, at a question",
      strike: () => atQuestion(({ toRedis }) => toRedis.cut(ANY_WRITE)),
    },
    { kind: "kill -9: collector, at a question", strike: () => atQuestion((victim) => crash(victim, sleep(dice(5)))) },
    { kind: "cut: SDK to collector", strike: () => collector().front.cut(POST) },
    ...collectors.map((each) => ({
      kind: "kill -9: collector",
      strike: () => crash(each, each.toRedis.sees(NEW_JOB)),
    })),
    { kind: "cut: collector to Redis", strike: () => collector().toRedis.cut(NEW_JOB) },
    ...workers.map((each) => ({ kind: "kill -9: worker", strike: () => crash(each, each.toStore.sees(insert())) })),
    { kind: "cut: worker to Redis", strike: () => worker().toRedis.cut(JOB_DONE) },
    { kind: "kill -9: Redis", strike: () => crashService(redis, collector().toRedis.sees(NEW_JOB)) },
    ...INSERTS.map((each) => ({ kind: "cut: worker to ClickHouse", strike: () => worker().toStore.cut(each) })),
    {
      kind: "cut: ClickHouse's answer to a read",
      strike: () => worker().toStore.cut(/SELECT batch, project/, "within"),
    },
    { kind: "kill -9: ClickHouse", strike: () => crashService(clickHouse, worker().toStore.sees(insert())) },
  ];
  return {
    urls: [one.front.url, two.front.url],
    api: one,
    faults,
    async isIdle() {
      for (const each of [...collectors, ...workers]) await assertAlive(each.child());
      const { batches, setAside } = await queue.backlog();
      if (setAside > 0) throw new Error(`${setAside} job(s) were set aside:\n${fleet.output().slice(-2000)}`);
      return batches === 0;
    },
  };
};
