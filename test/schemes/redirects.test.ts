// Purchases that are redirected, through each way of tracing a buyer. The sellers' till says what really moved.
import { text } from "node:stream/consumers";
import { traceAxios } from "@tollbook/sdk/axios";
import { traceMcpTool } from "@tollbook/sdk/mcp";
import { traceHono } from "@tollbook/sdk/server";
import axios from "axios";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { startListener } from "../../proxy/listener.ts";
import { createReverseProxy } from "../../proxy/reverse-proxy.ts";
import { createTarget } from "../../proxy/target.ts";
import { createBuyerTracer } from "../../proxy/tracers.ts";
import { addUsd, compareUsd, formatDecimal } from "../../schemas/money/money.ts";
import { coreOf } from "../../sdk/src/core.ts";
import { listen } from "../../sdk/test/loopback.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openParty } from "./party.ts";
import { DEAR, encode, payingWith, proof, receipt } from "./wire.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const followingByHand = (send) => async (url, init) => {
  const response = await send(url, { ...init, redirect: "manual" });
  const location = response.headers.get("location");
  return location ? followingByHand(send)(new URL(location, url).href, init) : response;
};

const throughAxios = (adapter) => (tollbook, url) => {
  const api = traceAxios(tollbook, axios.create({ adapter, proxy: false, validateStatus: null }));
  api.interceptors.response.use((response) => {
    const { status, config } = response;
    if (status !== 402 || config.headers["payment-signature"]) return response;
    return api.request({ ...config, headers: { ...config.headers, ...proof().headers } });
  });
  return api.get(url);
};

const BUYERS = {
  fetch: (tollbook, url) => tollbook.wrapFetch(fetch, payingWith())(url),
  "a shared fetch": (tollbook, url) => payingWith()(tollbook.wrapFetch(fetch))(url, {}),
  "a client that follows by hand": (tollbook, url) =>
    tollbook.wrapFetch(fetch, (traced) => payingWith()(followingByHand(traced)))(url),
  "axios's http adapter": throughAxios("http"),
  "axios's fetch adapter": throughAxios("fetch"),
  async "the proxy"(tollbook, url) {
    const target = createTarget(new URL("/", url), 10_000);
    const side = createBuyerTracer(coreOf(tollbook), {});
    const route = { target, side, baseOf: () => target.base, ownHeaders: () => [["Host", target.host]] };
    const proxy = await startListener(
      createReverseProxy(route, () => {}),
      { host: "127.0.0.1", port: 0, log() {} },
    );
    onTestFinished(proxy.close);
    return payingWith()(fetch)(proxy.url + new URL(url).pathname, {});
  },
};

/** Two hosts. `answer` gets the host's name with the path, such as `far/data`, and whether a proof came. */
async function openHosts(answer) {
  const till = { moved: 0n, proofsAt: [] };
  const demand = (error?) => [402, { "payment-required": encode({ x402Version: 2, accepts: [DEAR], error }) }];
  function charge(status = 200, headers = {}) {
    till.moved += BigInt(DEAR.amount);
    return [status, { ...receipt(), ...headers }];
  }
  const serve = (name) =>
    listen(({ url, headers }, response) => {
      const paid = "payment-signature" in headers;
      if (paid) till.proofsAt.push(name);
      response.writeHead(...answer({ at: name + url, paid, demand, charge, far })).end();
    });
  const [near, far] = [await serve("near"), await serve("far")];
  return { near, far, till };
}

const to = (location, status = 307) => [status, { location }];
const paidAt =
  (first, second) =>
  (asked): unknown =>
    asked.at !== "near/data" ? second(asked) : asked.paid ? first(asked) : asked.demand();
const sell = ({ paid, charge, demand }) => (paid ? charge() : demand());
const onwards = () => to("/next");
const chargeAndSendOn = ({ charge }) => charge(303, { location: "/next" });
const chargeInSilence = ({ charge }) => charge() && onwards();

/** Each row has the hosts' answers, and then the outcome, the spend and the endpoint in the books. */
const ENDINGS = {
  "a challenge behind a chain": [
    (asked) => ({ "near/data": to("/on", 301), "near/on": to("/next", 308) })[asked.at] ?? sell(asked),
    ["delivered", "0.6", "/next"],
  ],
  "a proof that is sent on and served": [paidAt(onwards, sell), ["delivered", "0.6", "/data"]],
  "a proof that is sent on and refused": [
    paidAt(onwards, ({ demand }) => demand("insufficient_funds")),
    ["failed", "0", "/data"],
  ],
  "a charged redirect to a file": [paidAt(chargeAndSendOn, () => [200]), ["delivered", "0.6", "/data"]],
  "a charged redirect to nothing": [paidAt(chargeAndSendOn, () => [404]), ["paid_not_delivered", "0.6", "/data"]],
  "a silent charge before an error": [paidAt(chargeInSilence, () => [500]), ["in_doubt", "0", "/data"]],
};

async function expectBooks(buyer, { moved }, [outcome, spend, path]) {
  const { spendUsd, inDoubtUsd } = await buyer.totals();
  expect(compareUsd(spendUsd, formatDecimal(moved, 6))).toBeLessThanOrEqual(0);
  expect(compareUsd(addUsd(spendUsd, inDoubtUsd), formatDecimal(moved, 6))).toBeGreaterThanOrEqual(0);
  const payments = (await buyer.payments()).map((each) => [each.outcome, spendUsd, new URL(each.endpoint).pathname]);
  expect(payments).toEqual([[outcome, spend, path]]);
  expect(buyer.errors).toEqual([]);
}

async function blocking(url) {
  const buyer = await openParty(server);
  expect((await buyer.request("POST", "/v1/policies", { effect: "block", host: new URL(url).host })).status).toBe(201);
  return buyer;
}

const endingOf = (call) =>
  call.then(
    ({ status }) => (status === 403 ? "denied" : status),
    ({ name }) => (name === "PaymentDeniedError" ? "denied" : name),
  );

describe.each(Object.entries(BUYERS))("through %s", (_name, buy) => {
  test.each(Object.entries(ENDINGS))("%s is booked by what moved", async (_ending, [answer, books]) => {
    const { near, till } = await openHosts(answer);
    const buyer = await openParty(server, { budget: { perDayUsd: "1" } });
    await buy(buyer.tollbook, `${near}/data`);
    await expectBooks(buyer, till, books);
  });

  test("a blocked host behind a redirect is denied, and named in the books", async () => {
    const { near, far, till } = await openHosts((asked) =>
      asked.at === "near/data" ? to(`${asked.far}/data`, 302) : sell(asked),
    );
    const buyer = await blocking(far);
    expect(await endingOf(buy(buyer.tollbook, `${near}/data`))).toBe("denied");
    expect(till.proofsAt).toEqual([]);
    expect(await buyer.payments()).toMatchObject([{ outcome: "declined", reason: "blocked", endpoint: `${far}/data` }]);
  });

  test("a proof that is sent on to another host reaches it only if that host is not blocked", async () => {
    const { near, far, till } = await openHosts(paidAt((asked) => to(`${asked.far}/data`), sell));
    expect(await endingOf(buy((await blocking(far)).tollbook, `${near}/data`))).toBe("denied");
    expect(till).toEqual({ moved: 0n, proofsAt: ["near"] });
    expect(await endingOf(buy((await openParty(server)).tollbook, `${near}/data`))).toBe(200);
    expect(till.moved).toBe(BigInt(DEAR.amount));
  });
});

test.each([
  ["without a receipt is in doubt", chargeInSilence, ["in_doubt", "0", "/data"]],
  ["with a receipt is what was bought", chargeAndSendOn, ["delivered", "0.6", "/data"]],
])("a redirect that nobody follows %s", async (_name, answer, books) => {
  const { near, till } = await openHosts(paidAt(answer, sell));
  const buyer = await openParty(server);
  await buyer.tollbook.wrapFetch(fetch, payingWith())(`${near}/data`, { redirect: "manual" });
  await expectBooks(buyer, till, books);
});

test.each([301, 302, 303, 307, 308])("a paid POST arrives after a %i as fetch would have sent it", async (status) => {
  const far = await listen(async (request, response) => {
    const { authorization, cookie, "content-type": type, "x-tag": tag } = request.headers;
    response.end(JSON.stringify([request.method, await text(request), authorization, cookie, type, tag]));
  });
  const near = await listen((_request, response) => response.writeHead(...to(far, status)).end());
  const headers = { ...proof().headers, authorization: "Bearer secret", cookie: "a=1", "x-tag": "kept" };
  const init = { method: "POST", body: "question", headers };
  const seen = async (response) => [response.url, response.redirected, await response.json()];
  const traced = (await openParty(server)).tollbook.wrapFetch(fetch);
  const expected = await seen(await fetch(near, init));
  expect(await seen(await traced(near, init))).toEqual(expected);
  expect(await seen(await traced(new Request(near, init)))).toEqual(expected);
});

test("a paid request that is redirected without end fails", async () => {
  const url = await listen((_request, response) => response.writeHead(...to("/")).end());
  await expect((await openParty(server)).tollbook.wrapFetch(fetch)(url, proof())).rejects.toThrow(TypeError);
});

test("an unknown label is reported by name", async () => {
  const { tollbook, errors } = await openParty(server);
  tollbook.wrapFetch(fetch, undefined, { capabilty: "news", operation: "search" });
  traceAxios(tollbook, axios.create(), { varient: "a", capability: "news" });
  traceHono(tollbook, { orign: "https://shop.example.com", grounds: "pass" });
  traceMcpTool(tollbook, () => ({}), { server: "shop", tool: "news", arm: "a" });
  expect(errors.map((error) => /unknown \w+ (.+?)\./.exec(error)[1])).toEqual(["capabilty", "varient", "orign", "arm"]);
});
