import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import { TracerProvider } from "@opentelemetry/sdk-trace";
import { expect, test } from "vitest";
import { clientOf, recorded, sellerOf, startRig } from "../../test/loopback.ts";
import { traceOtel } from "./index.ts";

context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
const tracer = new TracerProvider().getTracer("agent");
const exchange = recorded("wire-v2-express-success");
const url = "https://api.example.com/weather";

const parentOf = (span) => `00-${span.spanContext().traceId}-${span.spanContext().spanId}-01`;
const inSpan = (work, maker = tracer) =>
  maker.startActiveSpan("step", async (span) => ({ result: await work(), traceparent: parentOf(span) }));

async function startTraced() {
  const rig = await startRig();
  const tollbook = traceOtel(rig.tollbook, trace);
  const parents = (path = "") =>
    tollbook
      .flush()
      .then(() => rig.events.filter(({ metadata }) => metadata.endpoint === url + path))
      .then((events) => [...new Set(events.map(({ metadata }) => metadata.traceparent))]);
  return { rig, tollbook, parents, pay: tollbook.wrapFetch(sellerOf(exchange), clientOf(exchange)) };
}

test("payments made at once each name their own span, also in a report from another", async () => {
  const { tollbook, pay, parents } = await startTraced();
  const [a, b] = await Promise.all([inSpan(() => pay(`${url}/a`)), inSpan(() => pay(`${url}/b`))]);
  await inSpan(() => expect(tollbook.report(a.result, { delivered: false })).toBe(true));
  expect([await parents("/a"), await parents("/b")]).toEqual([[a.traceparent], [b.traceparent]]);
});

test("a declined payment names the span", async () => {
  const { rig, tollbook, parents } = await startTraced();
  const { traceparent } = await inSpan(() => tollbook.wrapFetch(sellerOf(exchange), clientOf({}))(url));
  expect([await parents(), rig.types()]).toEqual([[traceparent], ["402_RECEIVED", "PAYMENT_ERROR"]]);
});

test("the report of an unreachable seller names the span in the request's header", async () => {
  const { rig, tollbook } = await startTraced();
  const traceparent = `00-${"a".repeat(32)}-${"b".repeat(16)}-01`;
  const down = tollbook.wrapFetch(
    async () => new Response(null, { status: 503 }),
    (traced) => traced,
  );
  const buying = inSpan(() => tollbook.buyOne(down, [new Request(url, { headers: { traceparent } })]));
  await expect(buying).rejects.toThrow();
  await tollbook.flush();
  expect(rig.events.at(-1).metadata).toMatchObject({ reason: "seller_unreachable", traceparent });
});

test("the request's own header wins", async () => {
  const { tollbook, parents } = await startTraced();
  const traceparent = `00-${"a".repeat(32)}-${"b".repeat(16)}-01`;
  await inSpan(() => tollbook.wrapFetch(sellerOf(exchange))(url, { headers: { ...exchange.proof, traceparent } }));
  expect(await parents()).toEqual([traceparent]);
});

test("no span, or one from no provider, is no parent", async () => {
  const { pay, parents } = await startTraced();
  await pay(url);
  await inSpan(() => pay(url), trace.getTracer("without a provider"));
  expect(await parents()).toEqual([undefined]);
});

test("a wrong argument is refused at once, and a tracer's fault breaks no payment", async () => {
  const rig = await startRig();
  expect(() => traceOtel(rig.tollbook, tracer)).toThrow(/trace from @opentelemetry\/api/);
  const tollbook = traceOtel(rig.tollbook, { getActiveSpan: () => JSON.parse("{") });
  expect((await tollbook.wrapFetch(sellerOf(exchange), clientOf(exchange))(url)).status).toBe(200);
  expect(rig.errors[0]).toBeInstanceOf(SyntaxError);
});
