import { spawnSync } from "node:child_process";
import { expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { has, onPath } from "../harness/needs.ts";
import { startBackend } from "../harness/otlp.ts";
import { eventsOf, pastPayment, pastPayments, repeat } from "../harness/past-payments.ts";
import { reservePort } from "../harness/ports.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openFleet } from "../services/fleet.ts";
import { hasServices } from "../services/index.ts";

const endpoint = "https://api.example.com/weather";
const promtool = onPath("promtool");
const QUICK = { OTEL_BSP_SCHEDULE_DELAY: "200", OTEL_METRIC_EXPORT_INTERVAL: "200" };

async function owned(opening) {
  const part = await opening;
  onTestFinished(() => (part.stop ?? part.close)());
  return part;
}
const scrape = async (url) => (await fetch(`${url}/metrics`)).text();
async function samples(url) {
  const lines = (await scrape(url)).match(/^tollbook_.*/gm);
  return Object.fromEntries(lines.map((line) => line.slice(9).split(" ")).map(([name, value]) => [name, +value]));
}

test("the standard variables set headers, compression and the resource, and kill -9 repeats no span", async () => {
  const backend = await owned(startBackend());
  const server = await owned(
    startTollbook({
      ...QUICK,
      OTEL_EXPORTER_OTLP_ENDPOINT: backend.url,
      OTEL_EXPORTER_OTLP_HEADERS: "authorization=Bearer%20abc,x-team=all",
      OTEL_EXPORTER_OTLP_TRACES_HEADERS: "x-team=traces",
      OTEL_EXPORTER_OTLP_COMPRESSION: "gzip",
      OTEL_SERVICE_NAME: "books",
      OTEL_RESOURCE_ATTRIBUTES: "deployment.environment.name=staging",
    }),
  );
  const [first, second] = [pastPayment({ endpoint }), pastPayment({ endpoint })];
  await server.send(first.events);
  await eventually(() => expect([backend.spans.length, backend.points("x402.spend").length]).toEqual([2, 1]));
  expect(backend.spans[0].resource).toMatchObject({
    "service.name": "books",
    "deployment.environment.name": "staging",
  });
  const headersOf = (signal) => backend.requests.find(({ path }) => path === `/v1/${signal}`).headers;
  expect(headersOf("traces")).toMatchObject({ authorization: "Bearer abc", "x-team": "traces" });
  expect(headersOf("metrics")).toMatchObject({ "x-team": "all", "content-encoding": "gzip" });

  await server.restart({ OTEL_BSP_SCHEDULE_DELAY: "60000" });
  await server.send(eventsOf([first, second]));
  expect(await server.kill("SIGTERM")).toMatchObject({ code: 0 });
  const exported = backend.spans.filter(({ name }) => name === "x402.payment");
  expect(exported.map(({ attributes }) => attributes["x402.payment.id"])).toEqual([first.id, second.id]);
});

test("a backend that never answers holds up neither the books nor the end", async () => {
  const backend = await owned(listen());
  const variables = { ...QUICK, OTEL_EXPORTER_OTLP_ENDPOINT: backend.url, OTEL_EXPORTER_OTLP_TIMEOUT: "600000" };
  const server = await owned(startTollbook({ ...variables, OTEL_BSP_MAX_QUEUE_SIZE: "10" }));
  await server.send(eventsOf(pastPayments(repeat(25, "delivered"), { endpoint })));
  await server.caughtUp();
  expect(await server.payments()).toHaveLength(25);
  await eventually(async () =>
    expect(await samples(server.url)).toMatchObject({
      export_queued_payments: 10,
      'export_dropped_payments_total{reason="queue_full"}': 15,
    }),
  );
  expect(await server.kill("SIGTERM")).toMatchObject({ code: 0 });
  expect(server.output()).toContain("10 payment(s) were still pending or unsent");
});

test("/metrics counts without a key and names no project, and without an endpoint OpenTelemetry is not loaded", async () => {
  const server = await owned(startTollbook({ NODE_DEBUG: "esm" }));
  await server.request("POST", "/v1/events", { body: [...pastPayment({ endpoint }).events, { eventType: "?" }] });
  await server.request("POST", "/v1/events", { body: [], key: "wrong" });
  await eventually(async () =>
    expect(await samples(server.url)).toMatchObject({
      events_accepted_total: 4,
      events_rejected_total: 1,
      'event_requests_refused_total{status="401"}': 1,
      queue_depth: 0,
    }),
  );
  expect(await scrape(server.url)).not.toMatch(/default|example|agent|export/);
  expect([/node_modules\/fastify/.test(server.output()), /@opentelemetry/.test(server.output())]).toEqual([
    true,
    false,
  ]);
});

test.runIf(has(promtool, "promtool"))("promtool finds no fault in /metrics", async () => {
  const server = await owned(startTollbook({ OTEL_EXPORTER_OTLP_ENDPOINT: (await owned(startBackend())).url }));
  const input = await scrape(server.url);
  expect(input).toContain("tollbook_export_");
  expect(spawnSync(promtool, ["check", "metrics"], { input, encoding: "utf8" })).toMatchObject({
    status: 0,
    stderr: "",
  });
});

test.runIf(hasServices)(
  "apart, the collector shows the backlog, a worker exports it, and a rebuild does not",
  async () => {
    const [backend, fleet] = await Promise.all([owned(startBackend()), owned(openFleet())]);
    const variables = { ...QUICK, OTEL_EXPORTER_OTLP_ENDPOINT: backend.url };
    const collector = await fleet.collector(variables);
    await collector.send(pastPayment({ endpoint }).events);
    expect(await samples(collector.url)).toMatchObject({ queue_depth: 1, events_accepted_total: 4 });

    const port = await reservePort();
    await fleet.worker({ ...variables, TOLLBOOK_WORKER_PORT: `${port}` });
    const done = { queue_depth: 0, export_sent_payments_total: 1, export_queued_payments: 0 };
    await eventually(async () => expect(await samples(`http://127.0.0.1:${port}`)).toMatchObject(done));
    expect(await spawnTollbook("rebuild", { ...fleet.settings, ...variables }).exited).toMatchObject({ code: 0 });
    expect(await samples(`http://127.0.0.1:${port}`)).toMatchObject(done);
    expect(backend.spans.map(({ name }) => name)).toEqual(["x402.payment", "x402.sign"]);
  },
);
