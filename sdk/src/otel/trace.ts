import { assertOption } from "../assert-option.ts";
import { coreOf, guarded } from "../core.ts";
import type { Tollbook } from "../tollbook.ts";

/** What is used of `trace` from `@opentelemetry/api`. It is handed in, so the SDK depends on no version of it. */
interface ActiveSpans {
  getActiveSpan(): { spanContext(): { traceId: string; spanId: string; traceFlags: number } } | undefined;
}

// Without a tracer provider, spans have ids of zeros.
const IDS = /^(?!0{32})[\da-f]{32}-(?!0{16})[\da-f]{16}$/;

function activeTraceparent(trace: ActiveSpans): string | undefined {
  const context = trace.getActiveSpan()?.spanContext();
  const ids = `${context?.traceId}-${context?.spanId}`.toLowerCase();
  return context && IDS.test(ids) ? `00-${ids}-0${context.traceFlags & 1}` : undefined;
}

/**
 * Makes each payment of this tollbook's wrapped clients a child of the span that is active when it is made. A request's
 * own `traceparent` header wins, and no header is added.
 *
 * @example
 * import { trace } from "@opentelemetry/api";
 * const tollbook = traceOtel(createTollbook({ agentId: "researcher" }), trace);
 */
export function traceOtel(tollbook: Tollbook, trace: ActiveSpans): Tollbook {
  const core = coreOf(tollbook);
  assertOption(
    typeof trace?.getActiveSpan === "function",
    "traceOtel takes (tollbook, trace), with trace from @opentelemetry/api",
  );
  const { record } = core;
  // A challenge or a payment keeps the span of its first event: a report or a timer may run in any other.
  const parents = new WeakMap<object, string | undefined>();
  core.record = (subject, eventType, more, timestamp) => {
    const { source, metadata } = subject;
    if (source !== "client" || metadata.traceparent) return record(subject, eventType, more, timestamp);
    const traceparent = parents.has(metadata) ? parents.get(metadata) : guarded(core, () => activeTraceparent(trace));
    parents.set(metadata, traceparent);
    return record(subject, eventType, { traceparent, ...more }, timestamp);
  };
  return tollbook;
}
