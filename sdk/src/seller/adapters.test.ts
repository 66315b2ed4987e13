import { gzipSync } from "node:zlib";
import { getRequestListener } from "@hono/node-server";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { listen, recorded, startRig } from "../../test/loopback.ts";
import { traceExpress, traceFastify, traceHandler, traceHono } from "./index.ts";

const { challenge, proof, response: paid } = recorded("wire-v1-express-success");
const ask = () => new Response(challenge.body, challenge);
const serve = (handler) => listen(getRequestListener(handler, { overrideGlobalObjects: false }));
const request = (headers, path = "/paid") => new Request(`http://127.0.0.1${path}`, { headers });
const sent = (rig) => rig.tollbook.flush().then(() => rig.events);

const servers = {
  Express: (...args) => listen(express().use(traceExpress(...args), (_, answer) => answer.status(402).send("{}"))),
  Hono: (...args) => serve(new Hono().use(traceHono(...args)).get("*", ask).fetch),
  handler: (tollbook, options) => serve(traceHandler(tollbook, ask, options)),
  async Fastify(...args) {
    const app = Fastify().register(traceFastify(...args));
    await app.register(async (inner) => inner.get("*", (_, reply) => reply.code(402).send("{}")));
    await app.ready();
    return listen(app.routing);
  },
};

describe.each(Object.keys(servers))("%s", (name) => {
  const proxied = { "x-forwarded-host": "API.example.com:443, inner", "x-forwarded-proto": "https, http" };

  test.each([
    ["no proxy", {}, {}, "OWN"],
    ["a chain of proxies", proxied, {}, "https://api.example.com"],
    ["stripped prefixes", { ...proxied, "x-forwarded-prefix": "/a/, /b" }, {}, "https://api.example.com/a/b"],
    ["Forwarded", { forwarded: 'for=x;Host="[::1]:8443";proto=https, host=inner' }, {}, "https://[::1]:8443"],
    ["bad headers", { "x-forwarded-host": "a/b?", "x-forwarded-proto": "x", "x-forwarded-prefix": "/.." }, {}, "OWN"],
    ["trustProxy off", proxied, { trustProxy: false }, "OWN"],
    ["a fixed origin", proxied, { origin: "https://example.com/v1/" }, "https://example.com/v1"],
  ])("names the endpoint with %s", async (_, headers, options, origin) => {
    const rig = await startRig();
    const url = await servers[name](rig.tollbook, { ...options, variant: () => "b" });
    const answer = await fetch(`${url}/paid/7?q=1`, { headers });
    const metadata = { endpoint: `${origin.replace("OWN", url)}/paid/:id`, variant: "b" };
    expect(await sent(rig)).toMatchObject([{ traceId: answer.headers.get("x-trace-id"), metadata }]);
  });

  test("refuses an origin that is no URL at start-up", async () => {
    const { tollbook } = await startRig();
    await expect(async () => servers[name](tollbook, { origin: "example.com" })).rejects.toThrow(/origin must be/);
  });
});

test("Fastify's challenge is read although a later hook compresses it", async () => {
  const rig = await startRig();
  const app = Fastify().register(traceFastify(rig.tollbook));
  app.addHook("onRequest", async (_, reply) => reply.code(402).send(challenge.body));
  app.addHook("onSend", async (_request, _reply, payload) => gzipSync(payload));
  const answer = await app.get("/paid", () => "body").inject("/paid");
  expect(await sent(rig)).toMatchObject([
    { traceId: answer.headers["x-trace-id"], metadata: { offers: [{ scheme: "exact" }] } },
  ]);
});

test("Fastify takes the tracer as a hook too", async () => {
  const rig = await startRig();
  const app = Fastify().addHook("onRequest", traceFastify(rig.tollbook));
  await app.get("/paid", (_, reply) => reply.code(402).send(challenge.body)).inject("/paid");
  expect(await sent(rig)).toMatchObject([{ eventType: "402_ISSUED" }]);
});

describe("traceHandler", () => {
  test("stamps a challenge whose headers are immutable, and leaves its body whole", async () => {
    const rig = await startRig();
    const upstream = await serve(ask);
    const answer = await traceHandler(rig.tollbook, () => fetch(upstream))(request());
    expect([answer.status, await answer.text()]).toEqual([402, challenge.body]);
    expect(await sent(rig)).toMatchObject([{ traceId: answer.headers.get("x-trace-id"), metadata: { offers: [{}] } }]);
  });

  test.each([
    ["an endless stream", () => new Response(new ReadableStream(), paid), 200],
    ["a redirect", () => Response.redirect("http://127.0.0.1/file", 303), 303],
  ])("hands on %s untouched", async (_, make, status) => {
    const rig = await startRig();
    const answer = make();
    await traceHandler(rig.tollbook, ask)(request());
    expect(await traceHandler(rig.tollbook, () => answer)(request(proof))).toBe(answer);
    expect((await sent(rig)).at(-1)).toMatchObject({ eventType: "PAYMENT_COMPLETE", metadata: { status } });
  });

  test.each([
    [new Error("broken"), 500],
    [{ digest: "NEXT_REDIRECT;replace;/a;b;307;" }, 307],
    [new Response(null, { status: 404 }), 404],
  ])("throws on what was thrown, and records the status that it stands for (%#)", async (thrown, status) => {
    const rig = await startRig();
    await traceHandler(rig.tollbook, ask)(request());
    await expect(traceHandler(rig.tollbook, () => Promise.reject(thrown))(request(proof))).rejects.toBe(thrown);
    expect((await sent(rig)).at(-1).metadata.status).toBe(status);
  });

  test("passes its arguments on, and sends through waitUntil what a slow body said after the answer", async () => {
    const rig = await startRig({ flushIntervalMs: 60_000 });
    const { readable, writable } = new TransformStream();
    const handler = vi.fn(() => new Response(readable, challenge));
    const args = [request(), { env: 1 }, { waitUntil: vi.fn() }];
    await traceHandler(rig.tollbook, handler)(...args);
    expect(handler).toHaveBeenCalledWith(...args);
    await ask().body.pipeTo(writable);
    await args[2].waitUntil.mock.calls[0][0];
    expect(rig.events).toMatchObject([{ metadata: { offers: [{ scheme: "exact" }] } }]);
  });

  test.each(["@vercel/request-context", "@next/request-context"])("finds waitUntil in %s", async (name) => {
    const rig = await startRig({ flushIntervalMs: 60_000 });
    const waitUntil = vi.fn();
    vi.stubGlobal(Symbol.for(name), { get: () => ({ waitUntil }) });
    onTestFinished(() => vi.unstubAllGlobals());
    await traceHandler(rig.tollbook, ask)(request());
    await waitUntil.mock.calls[0][0];
    expect(rig.types()).toEqual(["402_ISSUED"]);
  });

  test("a forged prefix does not turn a free route into a sale", async () => {
    const rig = await startRig();
    await traceHandler(rig.tollbook, ask)(request());
    await traceHandler(rig.tollbook, () => new Response())(request({ ...proof, "x-forwarded-prefix": "/paid" }, "/"));
    expect(await sent(rig)).toMatchObject([{ eventType: "402_ISSUED" }]);
  });

  test("a label that throws costs the label alone", async () => {
    const rig = await startRig();
    const answer = await traceHandler(rig.tollbook, ask, { capability: "a", variant: () => JSON.parse("{") })(
      request(),
    );
    expect(answer.status).toBe(402);
    expect(await sent(rig)).toMatchObject([{ metadata: { capability: "a" } }]);
    expect(rig.errors).toHaveLength(1);
  });
});
