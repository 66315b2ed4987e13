import { expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { createAssets } from "../../schemas/money/assets.ts";
import { PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import { localFeed } from "../../store/coordination/feed.ts";
import { packEvents, shipmentOf } from "../../store/events/packed-events.ts";
import { eventually } from "../../test/harness/eventually.ts";
import { startBackend } from "../../test/harness/otlp.ts";
import {
  eventsOf,
  newId,
  pastPayment,
  pastPayments,
  repeat,
  unreachableReport,
} from "../../test/harness/past-payments.ts";
import { openStore } from "../../test/harness/store.ts";
import { startWorker } from "../worker.ts";
import { readTelemetrySettings } from "./settings.ts";
import { startTelemetry } from "./telemetry.ts";

const database = await openStore();
const endpoint = "https://api.example.com/weather";
const TEST_CENT = { network: "eip155:84532", asset: "0x036CbD53842c5426634e7929541eC2318f3dCF7e" };
const parts = { database, feed: localFeed(), assets: createAssets(), log: () => {} };

async function openBackend() {
  const backend = await startBackend();
  onTestFinished(backend.close);
  const named = (name) => backend.spans.filter((span) => span.name === name);
  return { ...backend, named, ids: () => named("x402.payment").map((span) => span.attributes["x402.payment.id"]) };
}

/** By default nothing is due before `close`, which sends all. */
async function start({ url }, env = {}) {
  const lines = [];
  const log = (line) => lines.push(line);
  const variables = { OTEL_EXPORTER_OTLP_ENDPOINT: url, OTEL_BSP_SCHEDULE_DELAY: "60000", ...env };
  const telemetry = startTelemetry({ ...parts, log }, readTelemetrySettings(variables, log), "1.2.3");
  const worker = await startWorker(parts, telemetry.watch);
  await worker.caughtUp;
  return {
    lines,
    stats: telemetry.stats,
    send: (events, project = "default") => worker.processJob(packEvents(project, events)),
    accept: (events) => worker.accept(shipmentOf(packEvents("default", events))),
    close: () => worker.close().then(telemetry.close),
  };
}

test("the attempts of a purchase share a trace, unreachable sellers included", async () => {
  const backend = await openBackend();
  const worker = await start(backend);
  const metadata = { purchaseId: newId() };
  const attempts = pastPayments(["paid_not_delivered", "delivered"], { endpoint, metadata });
  const reports = [unreachableReport(endpoint, Date.now(), metadata), unreachableReport(endpoint, Date.now())];
  await worker.send([...reports, ...eventsOf([...attempts, pastPayment({ endpoint })])]);
  await worker.close();

  const [report, ...others] = backend.named("x402.unreachable");
  expect(others).toEqual([]);
  expect(report.attributes).toMatchObject({ "x402.purchase.id": metadata.purchaseId, "x402.endpoint": endpoint });
  expect(report.attributes).not.toHaveProperty(["x402.payment.id"]);
  const together = backend.named("x402.payment").filter(({ traceId }) => traceId === report.traceId);
  expect(together.map((span) => span.attributes["x402.payment.id"]).sort()).toEqual(
    attempts.map(({ id }) => id).sort(),
  );
  expect(backend.ids()).toHaveLength(3);
});

test.each(["http/protobuf", "http/json"])(
  "over %s, a payment's sides make one tree at its real times",
  async (protocol) => {
    const backend = await openBackend();
    const worker = await start(backend, { OTEL_EXPORTER_OTLP_PROTOCOL: protocol });
    const [traceId, parent] = [newId(), newId().slice(0, 16)];
    const metadata = { traceparent: `00-${traceId}-${parent}-01` };
    const { id, at, events, sellerEvent } = pastPayment({ endpoint, metadata, agentId: 'ä "b"\n' });
    await worker.send(events);
    await worker.send([
      sellerEvent("VERIFY_REQUESTED", {}, at + 20),
      sellerEvent("VERIFY_RESULT", { success: true }, at + 50),
      sellerEvent("SETTLE_RESULT", { success: true, durationMs: 100 }, at + 240),
    ]);
    await worker.close();

    const child = { traceId, parentSpanId: backend.spans[0].spanId, error: null };
    expect(backend.spans).toMatchObject([
      { name: "x402.payment", traceId, parentSpanId: parent, start: at, end: at + 260, error: null },
      { name: "x402.sign", ...child, start: at, end: at + 10 },
      { name: "x402.verify", ...child, start: at + 20, end: at + 50 },
      { name: "x402.settle", ...child, start: at + 140, end: at + 240 },
    ]);
    expect(backend.spans[0].attributes).toMatchObject({
      "x402.payment.id": id,
      "x402.outcome": "delivered",
      "x402.charged": "yes",
      "x402.network": "eip155:8453",
      "x402.amount": "10000",
      "x402.usd": "0.01",
      "x402.agent.id": 'ä "b"\n',
      "http.request.method": "GET",
      "http.response.status_code": 200,
      "url.full": endpoint,
      "server.port": 443,
    });
    expect(backend.points("x402.revenue")).toMatchObject([{ value: 0.01 }]);
    expect(backend.points("x402.settle.duration")).toMatchObject([{ value: 0.1, "x402.result": "passed" }]);
  },
);

test("only what was neither delivered nor declined is an error, and a bad traceparent is no parent", async () => {
  const backend = await openBackend();
  const worker = await start(backend);
  const metadata = { traceparent: `00-${"0".repeat(32)}-${"1".repeat(16)}-01` };
  const endings = ["delivered", "declined", "paid_not_delivered", "failed", "in_doubt", "pending"] as const;
  await worker.send(eventsOf(pastPayments([...endings], { endpoint, metadata })));
  await worker.close();
  const spans = backend.named("x402.payment");
  expect(spans.map(({ error }) => error)).toEqual([
    null,
    null,
    "paid_not_delivered: http_500",
    "failed: insufficient_funds",
    "in_doubt: http_502",
  ]);
  expect(new Set(spans.map(({ traceId }) => traceId)).size).toBe(5);
  expect(spans.filter(({ parentSpanId }) => parentSpanId)).toEqual([]);
  expect(worker.lines).toEqual([expect.stringContaining("1 payment(s) were still pending")]);
});

test("a repeat and a revision, also after a restart, export nothing again", async () => {
  const backend = await openBackend();
  const payment = pastPayment({ endpoint, ending: "in_doubt" });
  const first = await start(backend, { OTEL_BSP_SCHEDULE_DELAY: "20" });
  await first.accept(payment.events);
  await eventually(() => expect(first.stats().sent).toBe(1));
  await first.send(payment.events);
  await first.close();

  const second = await start(backend);
  await second.send(payment.events);
  await second.send([payment.sellerEvent("SETTLE_RESULT", { success: true })]);
  await second.close();
  expect(backend.ids()).toEqual([payment.id]);
  expect(backend.points("x402.payments")).toMatchObject([{ value: 1, "x402.outcome": "in_doubt" }]);
});

test("of workers that race over the events of the same payments, one exports each", async () => {
  const backend = await openBackend();
  const workers = [await start(backend), await start(backend), await start(backend)];
  const payments = pastPayments(repeat(30, "delivered"), { endpoint }, 1);
  const stories = payments.map((each) => [...each.events, each.sellerEvent("PAYMENT_COMPLETE", { status: 200 })]);
  const partOf = (worker, round) =>
    stories.flatMap((events, story) => events.filter((_, at) => (story + at * (round + 1)) % 3 === worker));
  for (const round of [0, 1]) await Promise.all(workers.map((worker, at) => worker.send(partOf(at, round))));
  for (const worker of workers) await worker.close();
  expect(backend.ids().sort()).toEqual(payments.map(({ id }) => id).sort());
  expect(backend.points("x402.payments").reduce((sum, { value }) => sum + value, 0)).toBe(30);
});

test("a proof with no answer is exported when it falls into doubt, and its late answer is not", async () => {
  const backend = await openBackend();
  const worker = await start(backend, { OTEL_BSP_SCHEDULE_DELAY: "20" });
  const payment = pastPayment({ endpoint, ending: "pending", at: Date.now() - PENDING_MS + 1000 });
  await worker.send(payment.events);
  await eventually(() => expect(backend.named("x402.payment")).toMatchObject([{ error: "in_doubt" }]));
  await worker.send([payment.sellerEvent("PAYMENT_COMPLETE", { status: 200 })]);
  await worker.close();
  expect(backend.ids()).toEqual([payment.id]);
});

test("untrusted and remembered payments stay in, and an untrusted event lends no parent", async () => {
  const backend = await openBackend();
  const worker = await start(backend);
  const metadata = { traceparent: `00-${newId()}-${"1".repeat(16)}-01` };
  const untrusted = (event) => ({ ...event, eventId: newId(), metadata, trusted: false });
  const real = pastPayment({ endpoint });
  await worker.send(eventsOf([pastPayment({ endpoint }), real]).map(untrusted));
  await worker.send(eventsOf([pastPayment({ endpoint, metadata: { memory: true } }), real]));
  await worker.close();
  expect(backend.ids()).toEqual([real.id]);
  expect(backend.spans[0].parentSpanId).toBeUndefined();
});

test("sums are exact, test money is apart, and senders cannot add series", async () => {
  const backend = await openBackend();
  const worker = await start(backend, { OTEL_TRACES_EXPORTER: "none" });
  const invented = repeat(50, 0).map(() => pastPayment({ endpoint: `/${newId()}x`, terms: { network: newId() } }));
  await worker.send([
    ...eventsOf(
      pastPayments(["delivered", "delivered", "paid_not_delivered"], { endpoint, terms: { amount: "100000" } }),
    ),
    ...eventsOf([
      pastPayment({ endpoint, terms: TEST_CENT }),
      pastPayment({ endpoint, ending: "failed" }),
      ...invented,
    ]),
  ]);
  await worker.close();
  const place = { "tollbook.project": "default", "x402.network": "eip155:8453" };
  expect(backend.points("x402.spend")).toEqual([{ ...place, value: 0.3 }]);
  expect(backend.points("x402.waste")).toEqual([{ ...place, value: 0.1 }]);
  expect(backend.points("x402.test.spend")).toMatchObject([{ value: 0.01 }]);
  const unpriced = backend.points("x402.payments").filter((point) => !point["x402.priced"]);
  expect(unpriced).toMatchObject([{ "x402.network": "_other", value: 50 }]);
  expect(backend.spans).toEqual([]);
});

test("what a full queue or a refusing backend loses is counted, and told once", async () => {
  const backend = await listen((_request, response) => void response.writeHead(401).end());
  onTestFinished(backend.close);
  const worker = await start(backend, { OTEL_BSP_MAX_QUEUE_SIZE: "4", OTEL_BSP_MAX_EXPORT_BATCH_SIZE: "1" });
  await worker.send(eventsOf(pastPayments(repeat(10, "delivered"), { endpoint })));
  await worker.close();
  const dropped = { queue_full: 6, backend: 4, unreadable: 0 };
  expect(worker.stats()).toMatchObject({ queued: 0, sent: 0, dropped, failedMetricExports: 1 });
  expect(worker.lines.sort()).toEqual(
    ["metrics", "traces"].map((signal) => `${signal} do not reach ${backend.url}: it answered 401`),
  );
});

test("spans that a backend rejects within a request are counted", async () => {
  const backend = await listen((_request, response) => void response.end('{"partialSuccess":{"rejectedSpans":"2"}}'));
  onTestFinished(backend.close);
  const worker = await start(backend, { OTEL_EXPORTER_OTLP_PROTOCOL: "http/json" });
  await worker.send(pastPayment({ endpoint }).events);
  await worker.close();
  expect(worker.stats()).toMatchObject({ sent: 1, rejectedSpans: 2 });
});
