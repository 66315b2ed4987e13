import { request as forward } from "node:http";
import { getRequestListener } from "@hono/node-server";
import { traceFacilitator } from "@tollbook/sdk/server";
import { HTTPFacilitatorClient } from "@x402/core/server";
import { afterAll, describe, expect, test } from "vitest";
import { startFacilitator } from "../../examples/economy/facilitator.ts";
import { listen } from "../../examples/economy/loopback.ts";
import { weatherApp } from "../../examples/integrations/fastify.ts";
import { weatherHandler } from "../../examples/integrations/handler.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { openPaywall } from "../harness/paywall.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const market = await openMarket(await joinTollbook());
const { server, sellersBook } = market;
afterAll(() => market.close());

const listeners = {
  async Fastify(...parts) {
    const app = weatherApp(...parts);
    await app.ready();
    return app.routing;
  },
  "a handler": (...parts) => getRequestListener(weatherHandler(...parts), { overrideGlobalObjects: false }),
};

/** Serves `target` under `/api`, as a gateway does. */
const reverseProxy = (target) =>
  listen((request, response) => {
    const { host, ...rest } = request.headers;
    const headers = { ...rest, "x-forwarded-host": host, "x-forwarded-proto": "http", "x-forwarded-prefix": "/api" };
    const onward = forward(target + request.url.slice("/api".length), { headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
    );
    request.pipe(onward);
  });

describe.each(Object.keys(listeners))("a seller on %s", (framework) => {
  async function start(forecast, url = market.facilitatorUrl) {
    const paywall = await openPaywall(traceFacilitator(sellersBook, new HTTPFacilitatorClient({ url })));
    return market.own(await listen(await listeners[framework](sellersBook, paywall, forecast)));
  }

  const recorded = (agent, expected) =>
    eventually(async () => {
      const payment = await agent.onlyPayment();
      expect(payment).toMatchObject({ sides: ["buyer", "seller"], ...expected });
      return payment;
    });

  test("behind a reverse proxy names the endpoint as its buyer does, in one payment", async () => {
    const gateway = market.own(await reverseProxy((await start(() => "sun")).url));
    const endpoint = `${gateway.url}/api/weather`;
    const agent = market.agent();
    expect(await (await agent.fetch(`${endpoint}?city=Oslo`, { headers: { "x-plan": "b" } })).text()).toBe("sun");

    const { id } = await recorded(agent, { outcome: "delivered", evidence: "settlement", usd: "0.01", variant: "b" });
    await eventually(async () => {
      const sellers = (await server.get(`/v1/payments/${id}`)).events.filter(({ source }) => source === "server");
      expect(sellers.map(({ metadata }) => metadata.endpoint)).toEqual(Array(7).fill(endpoint));
    });
  });

  test("whose handler throws is known to have taken nothing", async () => {
    const seller = await start(() => JSON.parse("{"));
    const agent = market.agent();
    expect((await agent.fetch(`${seller.url}/weather`)).status).toBe(500);
    await recorded(agent, { outcome: "failed", charged: "no", status: 500 });
    expect(agent.wallet.spentUsd()).toBe("0");
  });

  test("records the refusal that replaced a good answer when settling failed", async () => {
    const refusal = { success: false, errorReason: "insufficient_funds", transaction: "", network: "eip155:84532" };
    const facilitator = await startFacilitator(market.token, async (step, work) =>
      step === "settle" ? refusal : work(),
    );
    const seller = await start(() => "sun", market.own(facilitator).url);
    const agent = market.agent();
    expect((await agent.fetch(`${seller.url}/weather`)).status).toBe(402);
    const { id } = await recorded(agent, { outcome: "failed", reason: "insufficient_funds" });
    await eventually(async () => {
      const { events } = await server.get(`/v1/payments/${id}`);
      const ending = events.findLast(({ source }) => source === "server");
      expect(ending).toMatchObject({ eventType: "PAYMENT_ERROR", metadata: { status: 402, settled: false } });
    });
  });
});
