// The worker's OpenTelemetry export. A fold only queues payment ids here; the payments are read and sent later.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { DiagLogLevel, diag } from "@opentelemetry/api";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import type { ExportStats } from "../../schemas/api/telemetry.ts";
import type { Log } from "../../schemas/basics/errors.ts";
import type { WorkerDependencies } from "../fold/fold-batches.ts";
import type { FoldListener } from "../worker.ts";
import { createExportQueue } from "./export-queue.ts";
import { openMetrics } from "./metrics.ts";
import type { TelemetrySettings } from "./settings.ts";
import type { TelemetrySource } from "./spans.ts";
import { openTraces } from "./traces.ts";

const SWEEP_MS = 500;
const CLOSE_TIMEOUT_MS = 3000;

export interface Telemetry {
  watch: FoldListener;
  stats(): ExportStats;
  /** Sends what is finished without further wait, and gives up after a few seconds. */
  close(): Promise<void>;
}

function createTelemetrySource(version: string): TelemetrySource {
  // Each process keeps its own counters, so each needs its own instance id to get separate series.
  const serviceAttributes = {
    "service.name": "tollbook",
    "service.version": version,
    "service.instance.id": randomUUID(),
  };
  const resource = defaultResource()
    .merge(resourceFromAttributes(serviceAttributes))
    .merge(detectResources({ detectors: [envDetector] }));
  return { resource, instrumentationScope: { name: "tollbook", version } };
}

/**
 * Logs the library's warnings during `setUp`. It reports an unusable setting, such as a missing certificate, only to
 * its own logger.
 */
function withLibraryWarnings<Result>(log: Log, setUp: () => Result): Result {
  const forward = (message: string): void => log(`OpenTelemetry: ${message}`);
  diag.setLogger({ error: forward, warn: forward, info: forward, debug: forward, verbose: forward }, DiagLogLevel.WARN);
  try {
    return setUp();
  } finally {
    diag.disable();
  }
}

export function startTelemetry(
  parts: Omit<WorkerDependencies, "feed">,
  settings: TelemetrySettings,
  version: string,
): Telemetry {
  const { log } = parts;
  const dropped = { queue_full: 0, backend: 0, unreadable: 0 };
  const stats: ExportStats = { queued: 0, sent: 0, dropped, rejectedSpans: 0, failedMetricExports: 0 };
  const { traces, metrics } = withLibraryWarnings(log, () => {
    const source = createTelemetrySource(version);
    return {
      traces: settings.traces && openTraces(settings.traces, settings, source, stats, log),
      metrics: settings.metrics && openMetrics(settings.metrics, settings, source, stats, log),
    };
  });
  const exportQueue = createExportQueue(parts, settings, dropped, (payment) => {
    // A report of an unreachable seller is in no count.
    if (!payment.entry.hidden) metrics?.add(payment);
    traces?.add(payment);
  });
  const queued = (): number => exportQueue.size() + (traces?.size() ?? 0);
  const closing = new AbortController();

  async function run(): Promise<void> {
    const pause = Math.min(SWEEP_MS, settings.waitMs);
    while (await sleep(pause, true, { signal: closing.signal }).catch(() => false)) {
      await exportQueue.sweep(Date.now());
      void traces?.flush();
    }
    await exportQueue.sweep(Number.POSITIVE_INFINITY);
    await Promise.allSettled([traces?.flush(), metrics?.close()]);
  }
  const running = run();

  return {
    watch: exportQueue.watch,
    stats: () => ({ ...stats, dropped: { ...dropped }, queued: queued() }),
    async close() {
      closing.abort();
      await Promise.race([running, sleep(CLOSE_TIMEOUT_MS, undefined, { ref: false })]);
      if (queued() > 0) log(`${queued()} payment(s) were still pending or unsent, and are not exported`);
    },
  };
}
