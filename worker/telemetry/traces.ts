// Sends spans from a bounded queue of their own, so that a trace backend that is down does not delay metrics.
import {
  JsonTraceSerializer,
  ProtobufTraceSerializer,
  TraceExporterMetricsHelper,
} from "@opentelemetry/otlp-transformer";
import type { ExportStats } from "../../schemas/api/telemetry.ts";
import type { Log } from "../../schemas/basics/errors.ts";
import type { FinishedPayment } from "./export-status.ts";
import { createOtlpSender } from "./otlp.ts";
import type { OtlpTarget, TelemetrySettings } from "./settings.ts";
import { type Span, spansOf, type TelemetrySource } from "./spans.ts";

/** Several requests run at once, so that the round trip to a distant backend does not limit throughput. */
const MAX_CONCURRENT_REQUESTS = 4;

export interface Traces {
  add(payment: FinishedPayment): void;
  /** Resolves when all that was added is sent or dropped. */
  flush(): Promise<void>;
  size(): number;
}

export function openTraces(
  target: OtlpTarget,
  { queueSize, batchSize }: TelemetrySettings,
  source: TelemetrySource,
  stats: ExportStats,
  log: Log,
): Traces {
  const format = target.json ? JsonTraceSerializer : ProtobufTraceSerializer;
  const serializer: typeof format = {
    serializeRequest: (spans) => format.serializeRequest(spans),
    deserializeResponse(data) {
      const response = format.deserializeResponse(data);
      const rejected = Number(response.partialSuccess?.rejectedSpans);
      if (rejected > 0) stats.rejectedSpans += rejected;
      return response;
    },
  };
  const send = createOtlpSender("traces", target, serializer, TraceExporterMetricsHelper, log);
  /** Each item holds one payment's spans, which are always sent in the same request. */
  const queue: Span[][] = [];
  const senders = new Set<Promise<void>>();
  let inFlight = 0;

  function nextRequest(): Span[][] {
    let spans = 0;
    const firstOverLimit = queue.findIndex(({ length }) => {
      spans += length;
      return spans > batchSize;
    });
    return queue.splice(0, firstOverLimit < 0 ? queue.length : Math.max(firstOverLimit, 1));
  }

  async function drain(): Promise<void> {
    while (queue.length > 0) {
      const payments = nextRequest();
      inFlight += payments.length;
      if (await send(payments.flat())) stats.sent += payments.length;
      else stats.dropped.backend += payments.length;
      inFlight -= payments.length;
    }
  }

  return {
    size: () => queue.length + inFlight,
    add(payment) {
      if (queue.length >= queueSize) stats.dropped.queue_full++;
      else queue.push(spansOf(payment, source));
    },
    async flush() {
      while (queue.length > 0 && senders.size < MAX_CONCURRENT_REQUESTS) {
        const sender = drain().finally(() => senders.delete(sender));
        senders.add(sender);
      }
      await Promise.all(senders);
    },
  };
}
