// The commands `serve`, `collector` and `worker`, which run until a signal comes.
import { once } from "node:events";
import { OperatorError } from "../../schemas/basics/errors.ts";
import type { RedisServer } from "../../store/index.ts";
import { readSettings, type Settings } from "../settings.ts";
import { type CloseOnExit, withCleanup } from "./cleanup.ts";
import type { Collecting } from "./collecting.ts";
import { spawnCollectorThread } from "./collector-thread.ts";
import { openJournal } from "./coordination.ts";
import { openServices } from "./services.ts";
import { openEventQueue, startWorking } from "./working.ts";

export type Role = "serve" | "collector" | "worker";

function announce({ url, madeKey }: Collecting): void {
  if (madeKey) console.log(`The owner's key, shown only this once: ${madeKey}`);
  console.log(`Tollbook is listening on ${url}`);
}

// Each loads the REST API only where it runs on this thread.
const ROLES: Record<Role, (settings: Settings, own: CloseOnExit, env: NodeJS.ProcessEnv) => Promise<void>> = {
  async serve(settings, own, env) {
    const thread = own(spawnCollectorThread(env));
    const opened = await openServices(settings, own, true);
    const services = { ...opened, feed: thread.share(opened.feed) };
    const working = await startWorking(services, settings, own);
    // It is owned again here, so that it answers its last requests before the worker and the store close.
    const collecting = await own(thread).start({ ...working, database: services.database });
    announce(collecting);
    await working.startJobs(collecting.ledger, collecting.url);
  },

  async collector(settings, own) {
    const [services, { startCollecting }] = [await openServices(settings, own, true), await import("./collecting.ts")];
    const journal = await openJournal(settings, own, services.database, services.redis);
    const eventSink = await openEventQueue(services.redis as RedisServer, settings, own);
    announce(await startCollecting({ ...services, journal, eventSink }, settings, own));
  },

  async worker(settings, own) {
    const services = await openServices(settings, own, true);
    const working = await startWorking(services, settings, own);
    const journal = await openJournal(settings, own, services.database, services.redis);
    const ledger = own(await (await import("../../ledger/index.ts")).openLedger({ ...services, ...working, journal }));
    const { TOLLBOOK_HOST: host, TOLLBOOK_WORKER_PORT: port } = settings;
    let health = "";
    if (port !== undefined) {
      const [{ createMonitor }, { listen }] = [await import("../../collector/index.ts"), await import("./listen.ts")];
      const monitor = createMonitor({ ...services, ...working, ledger });
      health = `, with its health on ${await listen(monitor, own, host, port, "TOLLBOOK_WORKER_PORT")}`;
    }
    console.log(`Tollbook's worker is running${health}`);
    await working.startJobs(ledger);
  },
};

/** Options win over the environment. */
export async function run(role: Role, options: { host?: string; port?: string; dataDir?: string }): Promise<void> {
  const portName = role === "worker" ? "TOLLBOOK_WORKER_PORT" : "TOLLBOOK_PORT";
  const given = { TOLLBOOK_HOST: options.host, [portName]: options.port, TOLLBOOK_DATA_DIR: options.dataDir };
  const env = {
    ...process.env,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)),
  };
  const settings = readSettings(env);
  const missing = (["TOLLBOOK_REDIS_URL", "TOLLBOOK_CLICKHOUSE_URL"] as const).filter((name) => !settings[name]);
  if (role !== "serve" && missing.length > 0) {
    throw new OperatorError(`a ${role} by itself needs ${missing.join(" and ")}; \`tollbook serve\` needs neither`);
  }
  const signalled = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  await withCleanup(async (own) => {
    await ROLES[role](settings, own, env);
    await signalled;
  });
  // All is closed. OpenTelemetry's retries cannot be called off, and would keep the process for as long as they last.
  setTimeout(() => process.exit(), 100).unref();
}
