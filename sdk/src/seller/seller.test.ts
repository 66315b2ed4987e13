import { once } from "node:events";
import { getRequestListener } from "@hono/node-server";
import { x402ResourceServer } from "@x402/core/server";
import { ExactEvmScheme } from "@x402/evm/exact/server";
import { paymentMiddleware as expressPaywall } from "@x402/express";
import { paymentMiddleware as honoPaywall } from "@x402/hono";
import express from "express";
import { Hono } from "hono";
import { describe, expect, test, vi } from "vitest";
import { decoded, listen, recorded, startRig } from "../../test/loopback.ts";
import { traceExpress, traceFacilitator, traceHono } from "./index.ts";

const { proof } = recorded("wire-v2-express-success");
const { network, payTo, asset } = decoded(proof).accepted;
const routes = { "GET /paid": { accepts: { scheme: "exact", network, payTo, price: "$0.01" } } };
const facilitator = {
  url: "http://127.0.0.1/facilitator?key=secret",
  getSupported: async () => ({ kinds: [{ x402Version: 2, scheme: "exact", network }], extensions: [], signers: {} }),
  verify: async () => ({ isValid: true }),
  settle: async () => ({ success: true, transaction: "0xabc", network }),
};
const STEPS = ["PAYMENT_SUBMITTED", "VERIFY_REQUESTED", "VERIFY_RESULT", "SETTLE_REQUESTED", "SETTLE_RESULT"];

const frameworks = {
  Express: (tollbook, server, handle) =>
    express()
      .use(traceExpress(tollbook, { variant: "b" }), expressPaywall(routes, server))
      .use(async (_request, response) => response.status(await handle(response)).send("body")),
  Hono: (tollbook, server, handle) =>
    getRequestListener(
      new Hono()
        .use(traceHono(tollbook, () => ({ variant: "b" })))
        .use(honoPaywall(routes, server))
        .get("*", async (c) => c.text("body", await handle(c.env.outgoing))).fetch,
      { overrideGlobalObjects: false },
    ),
};

describe.each(Object.keys(frameworks))("behind the official paywall for %s", (framework) => {
  async function start(handle) {
    const rig = await startRig();
    const server = new x402ResourceServer(traceFacilitator(rig.tollbook, facilitator)).register(
      network,
      new ExactEvmScheme(),
    );
    return [rig, await listen(frameworks[framework](rig.tollbook, server, handle))];
  }

  test("a challenge and its payment are recorded step by step", async () => {
    const [rig, url] = await start(() => 200);
    const challenge = await fetch(`${url}/paid?q=secret`);
    expect(await (await fetch(`${url}/paid`, { headers: proof })).text()).toBe("body");
    await rig.tollbook.flush();
    const [issued, ...steps] = rig.events;
    expect(rig.types()).toEqual(["402_ISSUED", ...STEPS, "PAYMENT_COMPLETE"]);
    expect(issued).toMatchObject({ traceId: challenge.headers.get("x-trace-id"), metadata: { offers: [{ asset }] } });
    expect(new Set(steps.map((event) => event.paymentId + event.traceId)).size).toBe(1);
    expect(steps.at(-1).metadata).toMatchObject({
      endpoint: `${url}/paid`,
      variant: "b",
      settled: true,
      amount: "10000",
    });
    expect(JSON.stringify(rig.events)).not.toMatch(/secret|settleAttempted/);
  });

  test("a handler that fails is known not to have settled", async () => {
    const [rig, url] = await start(() => 500);
    await fetch(`${url}/paid`, { headers: proof });
    await rig.tollbook.flush();
    expect(rig.events.at(-1).metadata).toMatchObject({ status: 500, settleAttempted: false });
  });

  test("a buyer that leaves is still seen to be charged", async () => {
    const controller = new AbortController();
    const [rig, url] = await start((response) => {
      controller.abort();
      return once(response, "close").then(() => 200);
    });
    await expect(fetch(`${url}/paid`, { headers: proof, signal: controller.signal })).rejects.toThrow();
    await vi.waitFor(() => expect(rig.types()).toEqual([...STEPS, "PAYMENT_ERROR"]), 10_000);
    expect(rig.events.at(-1).metadata).toMatchObject({ settled: true, reason: "client_aborted" });
    expect(rig.events.at(-1).metadata).not.toHaveProperty("settleAttempted");
  });

  test("a proof sent to a free route is no sale", async () => {
    const [rig, url] = await start(() => 200);
    expect((await fetch(`${url}/free`, { headers: proof })).status).toBe(200);
    await rig.tollbook.flush();
    expect(rig.events).toEqual([]);
  });
});

test("on plain Node a v1 proof takes its asset from the challenge's body", async () => {
  const exchange = recorded("wire-v1-express-success");
  const rig = await startRig();
  const trace = traceExpress(rig.tollbook);
  const url = await listen((request, response) => {
    trace(request, response);
    const { status, headers, body } = request.headers["x-payment"] ? exchange.response : exchange.challenge;
    response.writeHead(status, headers).write(Buffer.from(body.slice(0, 5)));
    response.end(body.slice(5));
  });
  const challenge = await fetch(url);
  expect(await challenge.text()).toBe(exchange.challenge.body);
  await fetch(url, { headers: exchange.proof });
  await rig.tollbook.flush();
  expect(rig.events[0].traceId).toBe(challenge.headers.get("x-trace-id"));
  expect(rig.events.at(-1).metadata).toMatchObject({ asset, settled: true, status: 200 });
});

test.each([
  [
    Object.assign(new Error("long"), { errorReason: "settlement_pending", transaction: "0x1" }),
    [false, "settlement_pending", "0x1"],
  ],
  [new Error('Facilitator settle failed (503): {"a":1}'), [undefined, "Facilitator settle failed (503)", undefined]],
])("a facilitator's %s passes through, and is an answer only if it is a refusal", async (error, expected) => {
  const rig = await startRig();
  const client = traceFacilitator(rig.tollbook, Object.freeze({ ...facilitator, settle: () => Promise.reject(error) }));
  await expect(client.settle(decoded(proof), {})).rejects.toBe(error);
  await rig.tollbook.flush();
  const { success, reason, transaction } = rig.events.at(-1).metadata;
  expect([success, reason, transaction]).toEqual(expected);
});

test("a payload that grows before settlement keeps its id, and another payload does not take it", async () => {
  const rig = await startRig();
  const client = traceFacilitator(rig.tollbook, facilitator);
  const signed = decoded(proof);
  await client.verify(signed, signed.accepted);
  await client.settle({ ...signed, payload: { ...signed.payload, added: 1 } }, signed.accepted);
  await client.settle({ ...signed, payload: { ...signed.payload, signature: "0x1" } }, signed.accepted);
  await rig.tollbook.flush();
  expect(rig.events.map((event) => event.paymentId === rig.events[0].paymentId)).toEqual([
    true,
    true,
    true,
    true,
    false,
    false,
  ]);
});
