// The side of a server that keeps the books: the worker, the queue and the background jobs.
import { version } from "../../package.json";
import type { ExportStats } from "../../schemas/api/telemetry.ts";
import type { EventSink, RedisServer } from "../../store/index.ts";
import {
  deliverWebhooks,
  enforceRetention,
  keepEndpointStates,
  readTelemetrySettings,
  startWorker,
  type Telemetry,
  watchAlerts,
} from "../../worker/index.ts";
import type { Settings } from "../settings.ts";
import { log } from "../terminal.ts";
import type { CloseOnExit } from "./cleanup.ts";
import type { Collecting } from "./collecting.ts";
import { loadRedisParts } from "./coordination.ts";
import { dashboardUrlOf } from "./dashboard-url.ts";
import type { Services } from "./services.ts";

export interface Working {
  eventSink: EventSink;
  exportStats(): ExportStats | undefined;
  /** `listeningUrl` is that of the collector in the same process. */
  startJobs(ledger: Collecting["ledger"], listeningUrl?: string): Promise<void>;
}

export const openEventQueue = async (redis: RedisServer, settings: Settings, own: CloseOnExit): Promise<EventSink> =>
  own(await (await loadRedisParts()).openQueue(redis, settings.TOLLBOOK_QUEUE_MIB * 2 ** 20));

async function openTelemetry(services: Services, own: CloseOnExit): Promise<Telemetry | undefined> {
  const settings = readTelemetrySettings(process.env, log);
  if (!settings) return undefined;
  const { startTelemetry } = await import("../../worker/telemetry/index.ts");
  return own(startTelemetry(services, settings, version));
}

export async function startWorking(services: Services, settings: Settings, own: CloseOnExit): Promise<Working> {
  const { redis } = services;
  // Before the worker, so that it closes after the last fold.
  const telemetry = await openTelemetry(services, own);
  const worker = own(await startWorker(services, telemetry?.watch));
  if (redis) own(await (await loadRedisParts()).consumeQueue(redis, worker.processJob, log));
  const eventSink = redis ? await openEventQueue(redis, settings, own) : worker;

  return {
    eventSink,
    exportStats: () => telemetry?.stats(),
    async startJobs(ledger, listeningUrl) {
      const { TOLLBOOK_RETENTION_DAYS: days, TOLLBOOK_RPC_URLS: rpcUrls = new Map<string, string>() } = settings;
      const alerts = {
        thresholds: settings.TOLLBOOK_THRESHOLDS,
        webhookHosts: settings.TOLLBOOK_WEBHOOK_HOSTS,
        dashboardUrl: dashboardUrlOf(settings, listeningUrl),
      };
      if (days !== undefined) own(enforceRetention(days, services, worker.caughtUp));
      own(keepEndpointStates(services));
      own(watchAlerts({ ...services, ledger }, alerts));
      own(deliverWebhooks(services, alerts));
      // It also runs without a node, to tell the wallets that had one.
      const { watchChains } = await import("../../worker/chain/index.ts");
      const chains = { rpcUrls, ownAssets: settings.TOLLBOOK_ASSETS, rpcRate: settings.TOLLBOOK_RPC_RATE };
      own(await watchChains({ ...services, eventSink, ...chains }));
    },
  };
}
