// Collectors and workers on one Redis and one ClickHouse.
import { type Child, type Settings, spawnTollbook } from "../../examples/economy/process.ts";
import { type RunningTollbook, startTollbook } from "../harness/tollbook.ts";
import { startClickHouse, startRedis } from "./index.ts";
import type { Service } from "./service.ts";

export interface Fleet {
  redis: Service;
  clickHouse: Service;
  /** What a further process needs in order to join. */
  settings: Settings;
  collector(more?: Settings): Promise<RunningTollbook>;
  worker(more?: Settings): Promise<Child>;
  /** All that its processes have printed. */
  output(): string;
  close(): Promise<void>;
}

export async function openFleet(): Promise<Fleet> {
  const [redis, clickHouse] = await Promise.all([startRedis(), startClickHouse()]);
  const settings = { TOLLBOOK_REDIS_URL: redis.url, TOLLBOOK_CLICKHOUSE_URL: clickHouse.url };
  const collectors: RunningTollbook[] = [];
  const workers: Child[] = [];
  return {
    redis,
    clickHouse,
    settings,
    async collector(more) {
      const collector = await startTollbook({ ...settings, ...more }, "collector");
      collectors.push(collector);
      return collector;
    },
    async worker(more) {
      const worker = spawnTollbook("worker", { ...settings, ...more });
      workers.push(worker);
      await worker.waitForOutput(/worker is running/);
      return worker;
    },
    output: () => [...collectors, ...workers].map((each) => each.output()).join(""),
    async close() {
      await Promise.all([...collectors.map((each) => each.stop()), ...workers.map((each) => each.kill("SIGKILL"))]);
      await Promise.all([redis.stop(), clickHouse.stop()]);
    },
  };
}
