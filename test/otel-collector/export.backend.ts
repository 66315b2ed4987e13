import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { flat, millis } from "../harness/otlp.ts";
import { newId, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { type Collector, startCollector } from "./collector.ts";

const BUILD_MS = 30 * 60_000;
const TEMPORALITY = { delta: 1, cumulative: 2 };
const KIND = { internal: 1, client: 3 };
const STATUS_ERROR = 2;
const endpoint = "https://api.example.com/weather";
const agentId = 'ä "b" 💸';

let collector: Collector;
beforeAll(async () => {
  collector = await startCollector();
}, BUILD_MS);
afterAll(() => collector?.close());

async function decodedFrom(service: string) {
  const requests = await collector.decoded();
  const scopes = (resourceKey: string, scopeKey: string) =>
    requests
      .flatMap((request) => request[resourceKey] ?? [])
      .filter(({ resource }) => flat(resource.attributes)["service.name"] === service)
      .flatMap((resource) => resource[scopeKey]);
  const spans = scopes("resourceSpans", "scopeSpans").flatMap((scope) => scope.spans);
  return {
    spans: spans.map((span) => ({
      ...span,
      start: millis(span.startTimeUnixNano),
      end: millis(span.endTimeUnixNano),
      attributes: flat(span.attributes),
    })),
    metrics: scopes("resourceMetrics", "scopeMetrics").flatMap((scope) => scope.metrics),
  };
}

test.for([
  ["http/protobuf", "none", "cumulative"],
  ["http/protobuf", "gzip", "delta"],
  ["http/json", "none", "delta"],
  ["http/json", "gzip", "cumulative"],
] as const)("the Collector decodes %s, with compression %s and %s metrics", async (form) => {
  const [protocol, compression, temporality] = form;
  const service = form.join(" ");
  const server = await startTollbook({
    OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
    OTEL_EXPORTER_OTLP_PROTOCOL: protocol,
    OTEL_EXPORTER_OTLP_COMPRESSION: compression,
    OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE: temporality,
    OTEL_SERVICE_NAME: service,
    OTEL_BSP_SCHEDULE_DELAY: "200",
    // The only export of metrics is then the one at the stop.
    OTEL_METRIC_EXPORT_INTERVAL: "600000",
  });
  onTestFinished(() => server.stop());
  const [traceId, parentSpanId] = [newId(), newId().slice(0, 16)];
  const metadata = { traceparent: `00-${traceId}-${parentSpanId}-01`, tags: { task: "forecast" } };
  const { id, at, events, sellerEvent } = pastPayment({ endpoint, agentId, metadata });
  const wasted = pastPayment({ endpoint, ending: "paid_not_delivered", terms: { amount: "20000" } });
  await server.send([
    ...events,
    sellerEvent("VERIFY_REQUESTED", {}, at + 20),
    sellerEvent("VERIFY_RESULT", { success: true }, at + 50),
    sellerEvent("SETTLE_RESULT", { success: true, durationMs: 100 }, at + 240),
    ...wasted.events,
  ]);
  await eventually(async () => expect((await decodedFrom(service)).spans).toHaveLength(6));
  expect(await server.kill("SIGTERM")).toMatchObject({ code: 0 });
  await eventually(async () => expect((await decodedFrom(service)).metrics).not.toEqual([]));
  const { spans, metrics } = await decodedFrom(service);

  const spansOf = (payment: string) => spans.filter(({ attributes }) => attributes["x402.payment.id"] === payment);
  const [root] = spansOf(id);
  const child = { traceId, parentSpanId: root.spanId };
  expect(spansOf(id)).toMatchObject([
    { name: "x402.payment", traceId, parentSpanId, kind: KIND.client, start: at, end: at + 260 },
    { name: "x402.sign", ...child, kind: KIND.internal, start: at, end: at + 10 },
    { name: "x402.verify", ...child, start: at + 20, end: at + 50, attributes: { "x402.result": "passed" } },
    { name: "x402.settle", ...child, start: at + 140, end: at + 240 },
  ]);
  expect(root.status.code).not.toBe(STATUS_ERROR);
  expect(root.attributes).toMatchObject({
    "x402.outcome": "delivered",
    "x402.agent.id": agentId,
    "x402.amount": "10000",
    "x402.usd": "0.01",
    "x402.testnet": false,
    "x402.tag.task": "forecast",
    "http.response.status_code": 200,
    "url.full": endpoint,
  });
  const [failure] = spansOf(wasted.id);
  expect(failure.status).toEqual({ code: STATUS_ERROR, message: "paid_not_delivered: http_500" });
  expect(failure.parentSpanId ?? "").toBe("");

  const named = Object.fromEntries(metrics.map((metric) => [metric.name, metric]));
  const aggregationTemporality = TEMPORALITY[temporality];
  const counter = (unit: string, ...values: number[]) => ({
    unit,
    sum: { aggregationTemporality, isMonotonic: true, dataPoints: values.map((asDouble) => ({ asDouble })) },
  });
  const histogram = (...sums: number[]) => ({
    unit: "s",
    histogram: { aggregationTemporality, dataPoints: sums.map((sum) => ({ sum, count: "1" })) },
  });
  expect(named).toMatchObject({
    "x402.payments": counter("{payment}", 1, 1),
    "x402.spend": counter("{USD}", 0.03),
    "x402.waste": counter("{USD}", 0.02),
    "x402.revenue": counter("{USD}", 0.01),
    "x402.payment.duration": histogram(0.25, 0.25),
    "x402.verify.duration": histogram(0.03),
    "x402.settle.duration": histogram(0.1),
  });
  const [spend] = named["x402.spend"].sum.dataPoints;
  expect(flat(spend.attributes)).toEqual({ "tollbook.project": "default", "x402.network": "eip155:8453" });
  const [{ explicitBounds, bucketCounts }] = named["x402.settle.duration"].histogram.dataPoints;
  expect(explicitBounds[bucketCounts.indexOf("1")]).toBe(0.1);
});
