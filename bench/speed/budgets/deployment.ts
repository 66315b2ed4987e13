// One build of Tollbook in one form, over a store that outlives its processes.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { type Child, type Settings, spawnNode } from "../../../examples/economy/process.ts";
import type { Service } from "../../../test/services/service.ts";
import { KEY } from "../connection.ts";
import { type Server, serverOf } from "../servers.ts";

export const FORMS = ["embedded", "scaled-out"] as const;
export type Form = (typeof FORMS)[number];

const WRITE_BUDGETS = fileURLToPath(new URL("write-budgets.ts", import.meta.url));
const STOP_MS = 10_000;

export interface StartedServer extends Server {
  /** When its process was spawned, by `performance.now()`. */
  spawnedAt: number;
}

export interface Deployment {
  /** Starts `serve`, or a worker and then a collector. */
  start(): Promise<StartedServer>;
  /** Starts one more collector beside those that run. */
  addCollector(): Promise<Server>;
  stop(signal?: NodeJS.Signals): Promise<void>;
  /** Replaces the budgets. Tollbook must be stopped. */
  writeBudgets(count: number): Promise<void>;
  close(): Promise<void>;
}

async function startServices(): Promise<Service[]> {
  // Loading it looks for Docker, which the other parts of the benchmark have no use for.
  const { startRedis, startClickHouse } = await import("../../../test/services/index.ts");
  return Promise.all([startRedis(), startClickHouse()]);
}

/** `command` is a build's `tollbook.js`. */
export async function openDeployment(form: Form, command: string): Promise<Deployment> {
  const services = form === "scaled-out" ? await startServices() : [];
  const folder = mkdtempSync(join(tmpdir(), "tollbook-bench-"));
  const settings: Settings = {
    TOLLBOOK_PORT: "0",
    TOLLBOOK_OWNER_KEY: KEY,
    TOLLBOOK_DATA_DIR: folder,
    TOLLBOOK_REDIS_URL: services[0]?.url,
    TOLLBOOK_CLICKHOUSE_URL: services[1]?.url,
  };
  const children: Child[] = [];

  function spawn(role: string): Child {
    const child = spawnNode([command, role], settings);
    children.push(child);
    return child;
  }

  async function stop(signal: NodeJS.Signals = "SIGTERM"): Promise<void> {
    const stopping = children.splice(0).map(async (child) => {
      await Promise.race([child.kill(signal), sleep(STOP_MS, undefined, { ref: false })]);
      await child.kill("SIGKILL");
    });
    await Promise.all(stopping);
  }

  return {
    async start() {
      if (form === "scaled-out") await spawn("worker").waitForOutput(/worker is running/);
      const spawnedAt = performance.now();
      return { ...(await serverOf(spawn(form === "embedded" ? "serve" : "collector"), folder)), spawnedAt };
    },
    addCollector: () => serverOf(spawn("collector"), folder),
    stop,
    async writeBudgets(count) {
      const child = spawnNode(["--import", "tsx", WRITE_BUDGETS, `${count}`], settings);
      if ((await child.exited).code !== 0) throw new Error(`the budgets were not written:\n${child.output()}`);
    },
    async close() {
      await stop("SIGKILL");
      await Promise.all(services.map((service) => service.stop()));
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
