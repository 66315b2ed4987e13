// Converts a finished payment to spans. They are built directly, without a tracer, because their ids and times are
// fixed.
import { createHash } from "node:crypto";
import {
  type Attributes,
  isSpanContextValid,
  type SpanContext,
  SpanKind,
  type SpanStatus,
  SpanStatusCode,
  TraceFlags,
} from "@opentelemetry/api";
import { type InstrumentationScope, millisToHrTime } from "@opentelemetry/core";
import type { JsonTraceSerializer } from "@opentelemetry/otlp-transformer";
import type { Resource } from "@opentelemetry/resources";
import { isFromBuyer } from "../../rules/index.ts";
import { SELLER_UNREACHABLE } from "../../schemas/api/api-types.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { isChallenge, type StoredEvent } from "../../schemas/payments/stored-event.ts";
import type { FinishedPayment } from "./export-status.ts";

export type Span = Parameters<typeof JsonTraceSerializer.serializeRequest>[0][number];

export interface TelemetrySource {
  resource: Resource;
  instrumentationScope: InstrumentationScope;
}

interface SpanFields {
  name: string;
  kind: SpanKind;
  start: number;
  end: number;
  status: SpanStatus;
  attributes: Record<string, string | number | boolean | null | undefined>;
}

const TRACEPARENT = /^(?!ff)[\da-f]{2}-([\da-f]{32})-([\da-f]{16})-[\da-f]{2}(?:-|$)/;
const METHODS = new Set(["CONNECT", "DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT", "QUERY", "TRACE"]);
const NO_ERROR: SpanStatus = { code: SpanStatusCode.UNSET };

const isEnding = ({ eventType }: StoredEvent): boolean =>
  eventType === "PAYMENT_COMPLETE" || eventType === "PAYMENT_ERROR";

/**
 * Finds the buyer's trace context. The payment's own events take precedence over its challenge, because one challenge
 * may lead to several payments.
 */
function findCallerContext(events: StoredEvent[]): SpanContext | undefined {
  const buyers = events.filter(isFromBuyer);
  for (const { metadata } of [...buyers.filter((event) => !isChallenge(event)), ...buyers.filter(isChallenge)]) {
    const text = typeof metadata.traceparent === "string" ? metadata.traceparent : "";
    const [, traceId = "", spanId = ""] = TRACEPARENT.exec(text) ?? [];
    const context = { traceId, spanId, traceFlags: TraceFlags.SAMPLED, isRemote: true };
    if (isSpanContextValid(context)) return context;
  }
  return undefined;
}

function httpAttributes({ endpoint, method, status }: PaymentEntry): SpanFields["attributes"] {
  const url = endpoint !== null && /^https?:\/\//.test(endpoint) && URL.canParse(endpoint) ? new URL(endpoint) : null;
  const known = method === null || METHODS.has(method);
  return {
    "http.request.method": known ? method : "_OTHER",
    "http.request.method_original": known ? null : method,
    "http.response.status_code": status,
    "url.full": url && endpoint,
    "url.path": endpoint?.startsWith("/") ? endpoint : url?.pathname,
    "server.address": url?.hostname.replace(/^\[|\]$/g, ""),
    "server.port": url && (Number(url.port) || (url.protocol === "https:" ? 443 : 80)),
  };
}

function spanKindOf(sides: PaymentEntry["sides"]): SpanKind {
  if (sides.includes("buyer")) return SpanKind.CLIENT;
  return sides.includes("seller") ? SpanKind.SERVER : SpanKind.INTERNAL;
}

function paymentSpan({ project, entry, events }: FinishedPayment): SpanFields {
  const { outcome, reason, sides } = entry;
  const failed = outcome !== "delivered" && outcome !== "declined";
  // The span ends with the request, because a complaint, a reuse of the proof or an on-chain result may come much
  // later.
  const endings = events.filter(isEnding);
  const last =
    endings.find(isFromBuyer) ??
    endings[0] ??
    events.findLast((event) => event.source !== "chain" && !isChallenge(event));
  return {
    name: "x402.payment",
    kind: spanKindOf(sides),
    start: entry.startedAt,
    end: last?.timestamp ?? entry.sentAt,
    status: failed ? { code: SpanStatusCode.ERROR, message: reason ? `${outcome}: ${reason}` : outcome } : NO_ERROR,
    attributes: {
      "x402.outcome": outcome,
      "x402.charged": entry.charged,
      "x402.evidence": entry.evidence,
      "x402.fault": entry.fault,
      "x402.reason": reason,
      "x402.endpoint": entry.endpoint,
      "x402.protocol": entry.protocol,
      "x402.scheme": entry.scheme,
      "x402.network": entry.network,
      "x402.testnet": entry.testnet,
      "x402.asset": entry.asset,
      "x402.amount": entry.amount,
      "x402.settled_amount": entry.settledAmount,
      "x402.usd": entry.usd,
      "x402.agent.id": entry.agentId,
      "x402.variant": entry.variant,
      "x402.transaction": entry.transaction,
      ...Object.fromEntries(Object.entries(entry.tags).map(([key, value]) => [`x402.tag.${key}`, value])),
      "tollbook.project": project,
      "error.type": failed ? outcome : null,
      ...httpAttributes(entry),
    },
  };
}

/** An attempt of a purchase that met no challenge. It is no payment, so it has no outcome and no terms. */
function unreachableSpan({ project, entry }: FinishedPayment): SpanFields {
  return {
    name: "x402.unreachable",
    kind: SpanKind.CLIENT,
    start: entry.startedAt,
    end: entry.sentAt,
    status: { code: SpanStatusCode.ERROR, message: SELLER_UNREACHABLE },
    attributes: {
      "x402.endpoint": entry.endpoint,
      "x402.agent.id": entry.agentId,
      "tollbook.project": project,
      "error.type": SELLER_UNREACHABLE,
      ...httpAttributes(entry),
    },
  };
}

/** Covers the time from the challenge to the signed proof, which is spent on advice and in the wallet. */
function signSpan(events: StoredEvent[]): SpanFields | undefined {
  const signed = events.find(({ eventType }) => eventType === "PAYMENT_SIGNED");
  if (!signed) return undefined;
  const end = signed.timestamp;
  const challenge = events.findLast((event) => event.eventType === "402_RECEIVED" && event.timestamp <= end);
  const start = challenge?.timestamp ?? end;
  return { name: "x402.sign", kind: SpanKind.INTERNAL, start, end, status: NO_ERROR, attributes: {} };
}

function facilitatorSpan(step: "verify" | "settle", { entry, events }: FinishedPayment): SpanFields | undefined {
  const result = entry[step];
  const ms = entry[`${step}Ms`];
  const firstTimestamp = (type: string): number | undefined =>
    events.find(({ eventType, source }) => eventType === `${step.toUpperCase()}_${type}` && source !== "chain")
      ?.timestamp;
  const askedAt = firstTimestamp("REQUESTED");
  const answeredAt = firstTimestamp("RESULT");
  const inferredStart = answeredAt === undefined ? undefined : Math.max(answeredAt - (ms ?? 0), 0);
  const start = askedAt ?? inferredStart;
  if (result === "none" || start === undefined) return undefined;
  const failed = result !== "passed";
  return {
    name: `x402.${step}`,
    kind: SpanKind.CLIENT,
    start,
    end: ms === null ? (answeredAt ?? start) : start + ms,
    status: failed ? { code: SpanStatusCode.ERROR, message: result } : NO_ERROR,
    attributes: { "x402.result": result, "x402.facilitator": entry.facilitator, "error.type": failed ? result : null },
  };
}

/** Returns the payment's span, followed by its child spans. */
export function spansOf(payment: FinishedPayment, source: TelemetrySource): Span[] {
  const { project, entry, events } = payment;
  const idOf = (what: string, digits: number, id = entry.id): string =>
    createHash("sha256").update(`${what} ${project} ${id}`).digest("hex").slice(0, digits);
  const caller = findCallerContext(events);
  const { purchaseId, hidden: isUnreachable } = entry;
  const traceId = caller?.traceId ?? (purchaseId === null ? idOf("trace", 32) : idOf("purchase", 32, purchaseId));
  const ids = { "x402.payment.id": isUnreachable ? null : entry.id, "x402.purchase.id": purchaseId };

  function spanOf({ name, kind, start, end, status, attributes }: SpanFields, parentSpanContext?: SpanContext): Span {
    const context = { traceId, spanId: idOf(name, 16), traceFlags: TraceFlags.SAMPLED };
    const known: Attributes = {};
    for (const [key, value] of Object.entries({ ...ids, ...attributes })) if (value != null) known[key] = value;
    // Two machines' clocks may put an end before its start.
    const duration = Math.max(end - start, 0);
    return {
      ...source,
      name,
      kind,
      status,
      parentSpanContext,
      spanContext: () => context,
      startTime: millisToHrTime(start),
      endTime: millisToHrTime(start + duration),
      duration: millisToHrTime(duration),
      ended: true,
      attributes: known,
      links: [],
      events: [],
      droppedAttributesCount: 0,
      droppedEventsCount: 0,
      droppedLinksCount: 0,
    };
  }

  if (isUnreachable) return [spanOf(unreachableSpan(payment), caller)];
  const root = spanOf(paymentSpan(payment), caller);
  const children = [signSpan(events), facilitatorSpan("verify", payment), facilitatorSpan("settle", payment)];
  return [root, ...children.flatMap((child) => (child ? spanOf(child, root.spanContext()) : []))];
}
