// The commands `serve`, `collector` and `worker`, which run until a signal comes.
import { once } from "node:events";
import { openAdvisor } from "../../advisor/index.ts";
import {
  createCollector,
  createMonitor,
  ensureOwner,
  type MonitorDependencies,
  parseOnThread,
} from "../../collector/index.ts";
import { type Ledger, openLedger } from "../../ledger/index.ts";
import { version } from "../../package.json";
import { OperatorError } from "../../schemas/errors.ts";
import type { EventSink } from "../../store/index.ts";
import {
  deliverWebhooks,
  enforceRetention,
  foldOnThread,
  keepEndpointStates,
  readTelemetrySettings,
  startWorker,
  type Telemetry,
  type Worker,
  watchAlerts,
} from "../../worker/index.ts";
import { readSettings, type Settings } from "../settings.ts";
import { dashboardUrlOf } from "./dashboard-url.ts";
import { tuneHeap } from "./heap.ts";
import { listen } from "./listen.ts";
import { type CloseOnExit, openServices, type Services, withCleanup } from "./services.ts";

export type Role = "serve" | "collector" | "worker";

// The build puts these beside this module.
const PARSER_THREAD = new URL("./parser-thread.js", import.meta.url);
const FOLD_THREAD = new URL("./fold-thread.js", import.meta.url);

type Monitored = Services & Pick<MonitorDependencies, "exportStats"> & { ledger: Ledger };

async function openTelemetry(services: Services, own: CloseOnExit): Promise<Telemetry | undefined> {
  const settings = readTelemetrySettings(process.env, services.log);
  if (!settings) return undefined;
  const { startTelemetry } = await import("../../worker/telemetry/index.ts");
  return own(startTelemetry(services, settings, version));
}

async function openEventSink(
  { redis, log }: Services,
  settings: Settings,
  own: CloseOnExit,
  worker?: Worker,
): Promise<EventSink> {
  if (!redis) return worker as Worker;
  const { consumeQueue, openQueue } = await import("../../store/coordination/redis.ts");
  if (worker) own(await consumeQueue(redis, worker.processJob, log));
  return own(await openQueue(redis, settings.TOLLBOOK_QUEUE_MIB * 2 ** 20));
}

/** Returns the URL that it listens on. */
async function startCollector(
  services: Monitored,
  eventSink: EventSink,
  settings: Settings,
  own: CloseOnExit,
): Promise<string> {
  const { database, feed, locks } = services;
  const storeOwner = (): Promise<string | undefined> =>
    locks.within("owner", () => ensureOwner(database, feed, settings.TOLLBOOK_OWNER_KEY));
  // A key that is being replaced must never work again. A new one is made only once the port is ours, since it is
  // shown only once.
  if (settings.TOLLBOOK_OWNER_KEY !== undefined) await storeOwner();
  services.ledger.warmUp();
  let url: string | undefined;
  const app = await createCollector({
    ...services,
    eventSink,
    parser: parseOnThread(PARSER_THREAD),
    rateLimits: { public: settings.TOLLBOOK_PUBLIC_RATE_LIMIT, other: settings.TOLLBOOK_RATE_LIMIT },
    advisor: await openAdvisor({
      ...services,
      thresholds: settings.TOLLBOOK_THRESHOLDS,
      routeTemplates: settings.TOLLBOOK_ROUTE_TEMPLATES,
    }),
    version,
    webhookHosts: settings.TOLLBOOK_WEBHOOK_HOSTS,
    dashboardUrl: () => dashboardUrlOf(settings, url),
  });
  url = await listen(app, own, settings.TOLLBOOK_HOST, settings.TOLLBOOK_PORT, "--port or TOLLBOOK_PORT");
  const madeKey = settings.TOLLBOOK_OWNER_KEY === undefined ? await storeOwner() : undefined;
  if (madeKey) console.log(`The owner's key, shown only this once: ${madeKey}`);
  console.log(`Tollbook is listening on ${url}`);
  return url;
}

async function announceWorker(
  services: Monitored,
  eventSink: EventSink,
  settings: Settings,
  own: CloseOnExit,
): Promise<undefined> {
  const { TOLLBOOK_HOST: host, TOLLBOOK_WORKER_PORT: port } = settings;
  const url =
    port === undefined
      ? undefined
      : await listen(createMonitor({ ...services, eventSink }), own, host, port, "TOLLBOOK_WORKER_PORT");
  console.log(`Tollbook's worker is running${url ? `, with its health on ${url}` : ""}`);
}

function startBackgroundJobs(services: Monitored, settings: Settings, own: CloseOnExit, listeningUrl?: string): void {
  const alerts = {
    thresholds: settings.TOLLBOOK_THRESHOLDS,
    webhookHosts: settings.TOLLBOOK_WEBHOOK_HOSTS,
    dashboardUrl: dashboardUrlOf(settings, listeningUrl),
  };
  own(keepEndpointStates(services));
  own(watchAlerts(services, alerts));
  own(deliverWebhooks(services, alerts));
}

async function startChainWatcher(
  services: Services,
  eventSink: EventSink,
  settings: Settings,
  own: CloseOnExit,
): Promise<void> {
  const { TOLLBOOK_RPC_URLS: rpcUrls = new Map<string, string>(), TOLLBOOK_ASSETS: ownAssets } = settings;
  // It also runs without a node, to tell the wallets that had one.
  const { watchChains } = await import("../../worker/chain/index.ts");
  own(await watchChains({ ...services, eventSink, rpcUrls, ownAssets, rpcRate: settings.TOLLBOOK_RPC_RATE }));
}

/** Options win over the environment. */
export async function run(role: Role, options: { host?: string; port?: string; dataDir?: string }): Promise<void> {
  const { env } = process;
  const portName = role === "worker" ? "TOLLBOOK_WORKER_PORT" : "TOLLBOOK_PORT";
  const settings = readSettings({
    ...env,
    TOLLBOOK_HOST: options.host ?? env.TOLLBOOK_HOST,
    [portName]: options.port ?? env[portName],
    TOLLBOOK_DATA_DIR: options.dataDir ?? env.TOLLBOOK_DATA_DIR,
  });
  const missing = (["TOLLBOOK_REDIS_URL", "TOLLBOOK_CLICKHOUSE_URL"] as const).filter((name) => !settings[name]);
  if (role !== "serve" && missing.length > 0) {
    throw new OperatorError(`a ${role} by itself needs ${missing.join(" and ")}; \`tollbook serve\` needs neither`);
  }
  tuneHeap();
  const signalled = Promise.race([once(process, "SIGINT"), once(process, "SIGTERM")]);
  await withCleanup(async (own) => {
    const services = await openServices(settings, own, true);
    // Before the worker, so that it closes after the last fold.
    const telemetry = role === "collector" ? undefined : await openTelemetry(services, own);
    const worker =
      role === "collector"
        ? undefined
        : own(
            await startWorker(
              services,
              telemetry?.watch,
              foldOnThread(FOLD_THREAD, settings.TOLLBOOK_ASSETS, services),
            ),
          );
    const eventSink = await openEventSink(services, settings, own, worker);
    const monitored = {
      ...services,
      ledger: own(await openLedger({ ...services, eventSink })),
      exportStats: telemetry?.stats,
    };
    const url = await (role === "worker" ? announceWorker : startCollector)(monitored, eventSink, settings, own);
    const days = settings.TOLLBOOK_RETENTION_DAYS;
    if (worker && days !== undefined) own(enforceRetention(days, services, worker.caughtUp));
    if (worker) startBackgroundJobs(monitored, settings, own, url);
    if (worker) await startChainWatcher(services, eventSink, settings, own);
    await signalled;
  });
  // All is closed. OpenTelemetry's retries cannot be called off, and would keep the process for as long as they last.
  setTimeout(() => process.exit(), 100).unref();
}
