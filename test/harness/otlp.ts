// An OTLP/HTTP backend on loopback. It reads JSON, and protobuf with protobufjs, which the exporter does not use.
import type { IncomingHttpHeaders } from "node:http";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import protobuf from "protobufjs";
import { type Listener, listen } from "../../examples/economy/loopback.ts";
import type { Json } from "./api.ts";

// The fields that the tests look at, under OTLP's numbers and JSON names.
const { root } = protobuf.parse(`syntax = "proto3";
  message Value { oneof v { string stringValue = 1; bool boolValue = 2; int64 intValue = 3; double doubleValue = 4; } }
  message Pair { string key = 1; Value value = 2; }
  message Resource { repeated Pair attributes = 1; }
  message Status { string message = 2; int32 code = 3; }
  message Span {
    bytes traceId = 1; bytes spanId = 2; bytes parentSpanId = 4; string name = 5; int32 kind = 6;
    fixed64 startTimeUnixNano = 7; fixed64 endTimeUnixNano = 8; repeated Pair attributes = 9; Status status = 15;
  }
  message ScopeSpans { repeated Span spans = 2; }
  message ResourceSpans { Resource resource = 1; repeated ScopeSpans scopeSpans = 2; }
  message Traces { repeated ResourceSpans resourceSpans = 1; }
  message Point { oneof v { double asDouble = 4; sfixed64 asInt = 6; } repeated Pair attributes = 7; }
  message Buckets { fixed64 count = 4; double sum = 5; repeated Pair attributes = 9; }
  message Sum { repeated Point dataPoints = 1; }
  message Histogram { repeated Buckets dataPoints = 1; }
  message Metric { string name = 1; Sum sum = 7; Histogram histogram = 9; }
  message ScopeMetrics { repeated Metric metrics = 2; }
  message ResourceMetrics { Resource resource = 1; repeated ScopeMetrics scopeMetrics = 2; }
  message Metrics { repeated ResourceMetrics resourceMetrics = 1; }`);

export interface Backend extends Listener {
  requests: { path: string; headers: IncomingHttpHeaders }[];
  /** With hex ids, times in milliseconds, and attributes as objects. */
  spans: Json[];
  /** The points of one metric, from the latest export of each process. */
  points(name: string): Json[];
}

export const flat = (pairs: Json[] = []): Json =>
  Object.fromEntries(
    pairs.map(({ key, value }) => [key, "intValue" in value ? +value.intValue : Object.values(value)[0]]),
  );
const hex = (id?: string | Uint8Array): string | undefined =>
  typeof id === "object" ? Buffer.from(id).toString("hex") : id;
export const millis = (nanos: string): number => Number(BigInt(nanos) / 1_000_000n);

export async function startBackend(): Promise<Backend> {
  const requests: Backend["requests"] = [];
  const spans: Json[] = [];
  const metrics = new Map<string, Json[]>();

  const listener = await listen(async (request, response) => {
    const { url: path = "", headers } = request;
    const sent = await buffer(request);
    const bytes = headers["content-encoding"] === "gzip" ? gunzipSync(sent) : sent;
    const json = headers["content-type"] === "application/json";
    const type = root.lookupType(path.includes("metrics") ? "Metrics" : "Traces");
    const body = json ? JSON.parse(`${bytes}`) : type.toObject(type.decode(bytes), { longs: String });
    requests.push({ path, headers });
    for (const { resource, scopeSpans } of body.resourceSpans ?? []) {
      for (const span of scopeSpans.flatMap((scope: Json) => scope.spans)) {
        spans.push({
          name: span.name,
          kind: span.kind,
          traceId: hex(span.traceId),
          spanId: hex(span.spanId),
          parentSpanId: hex(span.parentSpanId),
          start: millis(span.startTimeUnixNano),
          end: millis(span.endTimeUnixNano),
          error: span.status?.code === 2 ? span.status.message : null,
          attributes: flat(span.attributes),
          resource: flat(resource.attributes),
        });
      }
    }
    for (const { resource, scopeMetrics } of body.resourceMetrics ?? []) {
      metrics.set(
        flat(resource.attributes)["service.instance.id"],
        scopeMetrics.flatMap((scope: Json) => scope.metrics),
      );
    }
    response.end(json ? "{}" : "");
  });

  const points: Backend["points"] = (name) =>
    [...metrics.values()]
      .flat()
      .flatMap((metric) => (metric.name === name ? ((metric.sum ?? metric.histogram).dataPoints ?? []) : []))
      .map((point) => ({ ...flat(point.attributes), value: Number(point.asDouble ?? point.asInt ?? point.sum) }));
  return { ...listener, requests, spans, points };
}
