// Spans on their way out, in a bounded queue of their own, so that a backend that is down holds up no metric.
import {
  JsonTraceSerializer,
  ProtobufTraceSerializer,
  TraceExporterMetricsHelper,
} from "@opentelemetry/otlp-transformer";
import type { Log } from "../../schemas/errors.ts";
import type { ExportStats } from "../../schemas/telemetry.ts";
import type { FinishedPayment } from "./export-status.ts";
import { createOtlpSender } from "./otlp.ts";
import type { OtlpTarget, TelemetrySettings } from "./settings.ts";
import { type Span, spansOf, type TelemetrySource } from "./spans.ts";

/** Requests under way at once, so that a distant backend's round trip does not set the pace. */
const LANES = 4;

export interface Traces {
  add(payment: FinishedPayment): void;
  /** Resolves when all that was added is sent or dropped. */
  flush(): Promise<void>;
  size(): number;
}

export function openTraces(
  target: OtlpTarget,
  { queueSize, batchSize }: TelemetrySettings,
  origin: TelemetrySource,
  stats: ExportStats,
  log: Log,
): Traces {
  const format = target.json ? JsonTraceSerializer : ProtobufTraceSerializer;
  const serializer: typeof format = {
    serializeRequest: (spans) => format.serializeRequest(spans),
    deserializeResponse(data) {
      const answer = format.deserializeResponse(data);
      const rejected = Number(answer.partialSuccess?.rejectedSpans);
      if (rejected > 0) stats.rejectedSpans += rejected;
      return answer;
    },
  };
  const send = createOtlpSender("traces", target, serializer, TraceExporterMetricsHelper, log);
  /** Each payment's spans, which travel together. */
  const queue: Span[][] = [];
  const lanes = new Set<Promise<void>>();
  let underWay = 0;

  function nextRequest(): Span[][] {
    let spans = 0;
    const beyond = queue.findIndex(({ length }) => {
      spans += length;
      return spans > batchSize;
    });
    return queue.splice(0, beyond < 0 ? queue.length : Math.max(beyond, 1));
  }

  async function drain(): Promise<void> {
    while (queue.length > 0) {
      const payments = nextRequest();
      underWay += payments.length;
      if (await send(payments.flat())) stats.sent += payments.length;
      else stats.dropped.backend += payments.length;
      underWay -= payments.length;
    }
  }

  return {
    size: () => queue.length + underWay,
    add(payment) {
      if (queue.length >= queueSize) stats.dropped.queue_full++;
      else queue.push(spansOf(payment, origin));
    },
    async flush() {
      while (queue.length > 0 && lanes.size < LANES) {
        const lane = drain().finally(() => lanes.delete(lane));
        lanes.add(lane);
      }
      await Promise.all(lanes);
    },
  };
}
