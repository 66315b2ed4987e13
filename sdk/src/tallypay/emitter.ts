import { coreOf } from "../core.ts";
import { isLossReport } from "../delivery/warnings.ts";
import { createTollbook, type EventInput } from "../tollbook.ts";
import type { LifecycleEventBase } from "./types.ts";

export interface EventEmitterConfig {
  /** A Tollbook key, which goes into every event. Default: `TOLLBOOK_API_KEY`. */
  apiKey?: string;
  /** Default: `TOLLBOOK_URL`, else `http://127.0.0.1:8787`. */
  collectorUrl?: string;
  /** How many events are sent without waiting any longer. Default: 10. */
  batchSize?: number;
  /** How long an event waits for its batch to fill. Default: 5000. */
  flushIntervalMs?: number;
  /** Hears of dropped events and of a collector that fails. Default: only drops, to `console.warn`. */
  onError?: (error: Error) => unknown;
}

export interface EventEmitter {
  /** Queues an event, and never throws. */
  emit(event: Omit<LifecycleEventBase, "apiKey" | "timestamp"> & Partial<LifecycleEventBase>): void;
  /** Sends all that is queued. Gives up once the collector has taken nothing for a few seconds, and never rejects. */
  flush(): Promise<void>;
}

function warnOfLoss(error: Error): void {
  if (isLossReport(error)) console.warn(error.message);
}

/**
 * @example
 * const emitter = createEventEmitter({ apiKey, collectorUrl });
 * emitter.emit({ traceId, eventType: "402_ISSUED", source: "server", metadata: { endpoint, price: "10000" } });
 */
export function createEventEmitter(config: EventEmitterConfig = {}): EventEmitter {
  const { collectorUrl: url, batchSize = 10, flushIntervalMs = 5000, onError = warnOfLoss } = config;
  const tollbook = createTollbook({ url, apiKey: config.apiKey, batchSize, flushIntervalMs, onError });
  const { apiKey } = coreOf(tollbook).settings;
  return {
    emit: (event) => tollbook.emit({ ...event, apiKey } as EventInput),
    async flush() {
      // Batches this small can take longer to send than one flush waits.
      let { queued: left, sent } = tollbook.stats();
      while (left > 0) {
        await tollbook.flush();
        const now = tollbook.stats();
        if (now.sent === sent) return;
        left = Math.min(left - (now.sent - sent), now.queued);
        sent = now.sent;
      }
    },
  };
}
