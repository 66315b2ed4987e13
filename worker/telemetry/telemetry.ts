// The worker's OpenTelemetry export. A fold only notes ids here; reading, judging and sending happen later.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { DiagLogLevel, diag } from "@opentelemetry/api";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import type { Log } from "../../schemas/errors.ts";
import type { ExportStats } from "../../schemas/telemetry.ts";
import type { WorkerParts } from "../fold/fold-batches.ts";
import type { Watch } from "../worker.ts";
import { createExportQueue } from "./export-queue.ts";
import { openMetrics } from "./metrics.ts";
import type { TelemetrySettings } from "./settings.ts";
import type { TelemetrySource } from "./spans.ts";
import { openTraces } from "./traces.ts";

const SWEEP_MS = 500;
const CLOSE_MS = 3000;

export interface Telemetry {
  watch: Watch;
  stats(): ExportStats;
  /** Sends what is finished without further wait, and gives up after a few seconds. */
  close(): Promise<void>;
}

function originOf(version: string): TelemetrySource {
  // Each process counts for itself, so each needs series of its own.
  const own = { "service.name": "tollbook", "service.version": version, "service.instance.id": randomUUID() };
  const resource = defaultResource()
    .merge(resourceFromAttributes(own))
    .merge(detectResources({ detectors: [envDetector] }));
  return { resource, instrumentationScope: { name: "tollbook", version } };
}

/** The library tells only its own logger of a setting that it cannot use, such as a missing certificate. */
function hearingWarnings<Result>(log: Log, setUp: () => Result): Result {
  const tell = (message: string): void => log(`OpenTelemetry: ${message}`);
  diag.setLogger({ error: tell, warn: tell, info: tell, debug: tell, verbose: tell }, DiagLogLevel.WARN);
  try {
    return setUp();
  } finally {
    diag.disable();
  }
}

export function startTelemetry(
  parts: Omit<WorkerParts, "feed">,
  settings: TelemetrySettings,
  version: string,
): Telemetry {
  const { log } = parts;
  const dropped = { queue_full: 0, backend: 0, unreadable: 0 };
  const stats: ExportStats = { queued: 0, sent: 0, dropped, rejectedSpans: 0, failedMetricExports: 0 };
  const { traces, metrics } = hearingWarnings(log, () => {
    const origin = originOf(version);
    return {
      traces: settings.traces && openTraces(settings.traces, settings, origin, stats, log),
      metrics: settings.metrics && openMetrics(settings.metrics, settings, origin, stats, log),
    };
  });
  const waiting = createExportQueue(parts, settings, dropped, (payment) => {
    metrics?.add(payment);
    traces?.add(payment);
  });
  const queued = (): number => waiting.size() + (traces?.size() ?? 0);
  const closing = new AbortController();

  async function run(): Promise<void> {
    const pause = Math.min(SWEEP_MS, settings.waitMs);
    while (await sleep(pause, true, { signal: closing.signal }).catch(() => false)) {
      await waiting.sweep(Date.now());
      void traces?.flush();
    }
    await waiting.sweep(Number.POSITIVE_INFINITY);
    await Promise.allSettled([traces?.flush(), metrics?.close()]);
  }
  const running = run();

  return {
    watch: waiting.watch,
    stats: () => ({ ...stats, dropped: { ...dropped }, queued: queued() }),
    async close() {
      closing.abort();
      await Promise.race([running, sleep(CLOSE_MS, undefined, { ref: false })]);
      if (queued() > 0) log(`${queued()} payment(s) were still pending or unsent, and are not exported`);
    },
  };
}
