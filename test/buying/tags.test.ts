// Tags on real payments, by each way in.
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { createTollbook, PaymentDeniedError } from "@tollbook/sdk";
import { traceAxios } from "@tollbook/sdk/axios";
import { traceExpress } from "@tollbook/sdk/server";
import { wrapAxiosWithPayment } from "@x402/axios";
import { HTTPFacilitatorClient } from "@x402/core/server";
import { paymentMiddlewareFromHTTPServer } from "@x402/express";
import { wrapFetchWithPayment } from "@x402/fetch";
import axios from "axios";
import express from "express";
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { connectPaying } from "../../examples/integrations/mcp-client.ts";
import { createWeatherServer } from "../../examples/integrations/mcp-server.ts";
import { listen } from "../../sdk/test/loopback.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { newId } from "../harness/past-payments.ts";
import { payerOf } from "../harness/payer.ts";
import { openPaywall } from "../harness/paywall.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const market = await openMarket(await joinTollbook());
afterAll(() => market.close());
afterEach(() => {
  vi.unstubAllEnvs();
  vi.restoreAllMocks();
});

const { server } = market;
const seller = await market.seller({
  routes: { "/quote": { price: "$0.01", serve: () => ({ status: 200, body: "42" }) } },
});
const url = `${seller.url}/quote`;
const numbered = (count, prefix = "k") => Object.fromEntries(Array.from({ length: count }, (_, n) => [prefix + n, n]));
const limit = async (path, body) =>
  expect((await server.request("PUT", `/v1/budgets/${path}`, { body })).status).toBe(200);
const tagsOf = async (query) => (await server.payments(query)).map(({ tags }) => tags);
const booked = (query, tags) => eventually(async () => expect(await tagsOf(query)).toEqual(tags));

const buyers = {
  fetch({ tollbook }, payer) {
    const paying = tollbook.wrapFetch(fetch, (traced) => wrapFetchWithPayment(traced, payer));
    return () => paying(url);
  },
  "a traced fetch alone"({ tollbook }, payer) {
    const paying = wrapFetchWithPayment(tollbook.wrapFetch(fetch), payer);
    return () => paying(url);
  },
  axios({ tollbook }, payer) {
    const api = traceAxios(tollbook, wrapAxiosWithPayment(axios.create(), payer));
    return () => api.get(url);
  },
  async MCP({ tollbook }, payer) {
    const [near, far] = InMemoryTransport.createLinkedPair();
    const options = { name: newId(), facilitatorUrl: market.facilitatorUrl, forecast: () => ({ content: [] }) };
    await market.own(await createWeatherServer(market.sellersBook, options)).connect(far);
    const { callTool } = await connectPaying(tollbook, payer, near);
    return () => callTool("forecast", { city: "Oslo" });
  },
};

describe.each(Object.keys(buyers))("through %s", (way) => {
  test("interleaved calls to one URL keep their own challenges and holds", async () => {
    const agent = market.agent();
    await limit(agent.agentId, { perDayUsd: "1" });
    // The first to be challenged signs first, though by then the newest challenge is the other's.
    const signers = [];
    const buy = await buyers[way](
      agent,
      payerOf(agent.wallet, () => new Promise((sign) => signers.push(sign))),
    );
    const calls = [];
    for (const task of [1, 2]) {
      calls.push(agent.tollbook.withTags({ task }, buy));
      await eventually(async () => expect(signers).toHaveLength(task));
    }
    for (const [index, sign] of signers.entries()) {
      sign();
      await calls[index];
      await agent.tollbook.flush();
      await eventually(async () => {
        const { items } = await server.get("/v1/holds", { agentId: agent.agentId });
        expect(items.map(({ tags }) => tags)).toEqual(index === 0 ? [{ task: "2" }] : []);
      });
    }
    await booked({ agentId: agent.agentId }, [{ task: "2" }, { task: "1" }]);
  });

  test("more than 16 tags in all are a TypeError, and nothing is signed", async () => {
    const [agent, signing] = [market.agent({ tags: numbered(10) }), vi.fn()];
    const buy = await buyers[way](agent, payerOf(agent.wallet, signing));
    await expect(agent.tollbook.withTags(numbered(7, "j"), buy)).rejects.toThrow(TypeError);
    expect(signing).not.toHaveBeenCalled();
  });
});

test("the environment loses to the option, that to the label, and that to withTags, which nests", async () => {
  vi.stubEnv("TOLLBOOK_TAGS", "a=x=y, b=env,");
  const { tollbook, wallet, agentId } = market.agent({ tags: { b: true, c: "option" } });
  const tags = vi.fn(async (request) => ({ c: request.headers.get("x-c"), d: "label" }));
  const paying = tollbook.wrapFetch(fetch, wallet.pay, { tags });
  await tollbook.withTags({ d: 4, e: "outer" }, () =>
    tollbook.withTags({ e: "inner" }, () => paying(url, { headers: { "x-c": "label" } })),
  );
  await booked({ agentId }, [{ a: "x=y", b: "true", c: "label", d: "4", e: "inner" }]);
  expect(tags).toHaveBeenCalledTimes(1);
});

test("axios gives a label the request's config, once for a call and its retry", async () => {
  const { tollbook, wallet, agentId } = market.agent();
  const tags = vi.fn(({ params }) => ({ task: params.task }));
  const api = traceAxios(tollbook, wrapAxiosWithPayment(axios.create(), payerOf(wallet)), { tags });
  await api.get(url, { params: { task: 7 } });
  await booked({ agentId }, [{ task: "7" }]);
  expect(tags).toHaveBeenCalledTimes(1);
});

test.each([[{ "a b": "c" }], [{ apiKey: "c" }], [{ a: "" }], [{ a: undefined }], [{ a: "x".repeat(257) }], ["a=b"]])(
  "%j is refused wherever it is given",
  async (tags) => {
    const [{ tollbook, wallet }, send] = [market.agent(), vi.fn()];
    expect(() => createTollbook({ url: server.url, tags })).toThrow(TypeError);
    expect(() => tollbook.withTags(tags, send)).toThrow(TypeError);
    expect(() => tollbook.wrapFetch(send, wallet.pay, { tags })).toThrow(TypeError);
    expect(() => traceExpress(tollbook, { tags })).toThrow(TypeError);
    await expect(tollbook.wrapFetch(send, wallet.pay, { tags: () => tags })(url)).rejects.toThrow(TypeError);
    expect(send).not.toHaveBeenCalled();
  },
);

test("without AsyncLocalStorage, withTags names the label", () => {
  const { tollbook } = market.agent();
  vi.spyOn(process, "getBuiltinModule").mockReturnValue(undefined);
  expect(() => tollbook.withTags({ a: 1 }, () => {})).toThrow("the label `tags`");
});

test("a payment without a required tag is denied", async () => {
  const { tollbook, wallet, agentId } = market.agent();
  await limit(agentId, { requireTags: ["customer"] });
  const paying = tollbook.wrapFetch(fetch, wallet.pay);
  await expect(paying(url)).rejects.toMatchObject({ advice: { deniedBy: { code: "missing_tag" } } });
  expect((await tollbook.withTags({ customer: "acme" }, () => paying(url))).status).toBe(200);
  expect(wallet.spentUsd()).toBe("0.01");
});

test("a customer's budget still denies in an outage after another customer was told of none", async () => {
  const customer = newId();
  await limit(`tags/customer/${customer}`, { perDayUsd: "1" });
  let isDown = false;
  const direct = fetch;
  vi.spyOn(globalThis, "fetch").mockImplementation((...args) =>
    isDown ? Promise.reject(new Error()) : direct(...args),
  );
  const { tollbook, wallet } = market.agent({ onError() {} });
  const buyFor = (customer) => tollbook.wrapFetch(direct, wallet.pay, { tags: { customer } })(url);
  await buyFor(customer);
  await buyFor("unlimited");
  isDown = true;
  await expect(buyFor(customer)).rejects.toThrow(PaymentDeniedError);
  isDown = false;
  expect(wallet.spentUsd()).toBe("0.02");
});

test("a seller's tags that do not fit are left out, and the sale goes on", async () => {
  const [shop, onError] = [newId(), vi.fn()];
  const tollbook = market.own(createTollbook({ url: server.url, apiKey: server.apiKey, tags: { shop }, onError }));
  const paywall = await openPaywall(new HTTPFacilitatorClient({ url: market.facilitatorUrl }));
  const tags = ({ headers }) => ({ plan: headers["x-plan"], region: headers["x-region"] });
  const app = express()
    .use((_request, _response, next) => tollbook.withTags({ task: 1 }, next))
    .use(traceExpress(tollbook, { tags }), paymentMiddlewareFromHTTPServer(paywall))
    .use((_request, response) => response.send("sunny"));
  const answer = await market.agent().wallet.pay(fetch)(`${await listen(app)}/weather`, {
    headers: { "x-plan": "pro" },
  });
  expect(await answer.text()).toBe("sunny");
  await booked({ "tag.shop": shop }, [{ shop, plan: "pro", task: "1" }]);
  expect(onError.mock.calls[0][0].message).toContain('"region"');
});

describe("the proxy", () => {
  async function start(...flags) {
    const seen = [];
    const paywall = await openPaywall(new HTTPFacilitatorClient({ url: market.facilitatorUrl }));
    const app = express()
      .use(({ headers }, _response, next) => {
        seen.push(headers["tollbook-tags"]);
        next();
      })
      .use(paymentMiddlewareFromHTTPServer(paywall), (_request, response) => response.send("sunny"));
    const env = { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey };
    const child = spawnTollbook(["proxy", "--target", await listen(app), "--port", "0", ...flags], env);
    onTestFinished(() => child.kill("SIGKILL"));
    const [, address] = await child.waitForOutput(/listening on (\S+)\s/);
    const { wallet } = market.agent();
    return { seen, buy: (tags) => wallet.pay(fetch)(`${address}/weather`, { headers: { "Tollbook-Tags": tags } }) };
  }

  test("takes a buyer's header under --tag, keeps it from the seller, and refuses a bad one", async () => {
    const run = newId();
    const { seen, buy } = await start("--side", "buyer", "--tag", `run=${run}`, "--tag", "team=a=b");
    const fifteen = `${new URLSearchParams(numbered(15))}`.replaceAll("&", ",");
    for (const bad of ["customer", "customer=%zz", "customer=é", "password=1", "__proto__=1", fifteen]) {
      const answer = await buy(bad);
      expect([answer.status, (await answer.json()).error.code]).toEqual([400, "invalid_tags"]);
    }
    expect(seen).toEqual([]);
    expect((await buy("customer=a%2Cb%20%C3%A9, run=mine")).status).toBe(200);
    expect(seen).toEqual([undefined, undefined]);
    await booked({ "tag.run": run }, [{ customer: "a,b é", run, team: "a=b" }]);
  });

  test("takes no tags from a seller's customers", async () => {
    const run = newId();
    const { buy } = await start("--side", "seller", "--tag", `run=${run}`);
    for (const tags of ["customer=acme", "%zz"]) expect((await buy(tags)).status).toBe(200);
    await booked({ "tag.run": run }, [{ run }, { run }]);
  });
});
