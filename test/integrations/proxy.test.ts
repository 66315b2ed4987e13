import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { NETWORK, newAddress, USDC } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { eventually } from "../harness/eventually.ts";
import { createGate } from "../harness/gate.ts";
import { type Market, openMarket } from "../harness/market.ts";

let market: Market;
beforeAll(async () => {
  market = await openMarket();
});
afterAll(() => market.close());

const offer = { scheme: "exact", network: NETWORK, asset: USDC, amount: "10000", payTo: newAddress() };
const proofOf = (nonce) => ({
  "payment-signature": btoa(JSON.stringify({ x402Version: 2, accepted: offer, payload: { nonce } })),
});
const sell = (status = 200) => ({ price: "$0.01", upfront: true, serve: () => ({ status, body: "sunny" }) });

async function startProxy(target, ...flags) {
  const { url, apiKey, port } = market.server;
  const child = spawnTollbook(["proxy", "--target", target, "--port", "0", ...flags], {
    TOLLBOOK_URL: url,
    TOLLBOOK_API_KEY: apiKey,
    TOLLBOOK_PORT: `${port}`,
  });
  onTestFinished(() => child.kill("SIGKILL"));
  return { ...child, url: (await child.waitForOutput(/listening on (\S+)\s/))[1] };
}
const startBuyers = (target, ...flags) => startProxy(target, "--advice-timeout", "10000", ...flags);
const recorded = (query, payments) =>
  eventually(async () => expect(await market.server.payments(query)).toMatchObject(payments));

const keyBoundTo = async (agentId) =>
  (await market.server.request("POST", "/v1/keys", { body: { role: "agent", agentId } })).body.key;

test("a real payment through a buyer's and a seller's proxy is one record, sent by the time they have ended", async () => {
  const seller = await market.seller({ tollbook: undefined, routes: { "/weather": sell() } });
  const front = await startProxy(seller.url, "--origin", "https://api.example.com", "--variant", "b");
  const back = await startBuyers(front.url, "--side", "buyer", "--agent", "go", "--capability", "weather");
  const wallet = createWallet(market.token);
  expect(await (await wallet.pay(fetch)(`${back.url}/weather?secret=1`)).text()).toBe("sunny");
  expect(await Promise.all([back.kill("SIGINT"), front.kill("SIGTERM")])).toMatchObject([{ code: 0 }, { code: 0 }]);

  const endpoint = `${front.url}/weather`;
  await recorded({ agentId: "go" }, [
    { endpoint, sides: ["buyer", "seller"], outcome: "delivered", usd: wallet.spentUsd(), variant: "b" },
  ]);
  const [{ id }] = await market.server.payments({ agentId: "go" });
  const { events } = await market.server.get(`/v1/payments/${id}`);
  expect(new Set(events.map(({ source }) => source))).toEqual(new Set(["proxy"]));
  expect(events.find(({ eventType }) => eventType === "402_ISSUED").metadata).toMatchObject({
    side: "seller",
    endpoint: "https://api.example.com/weather",
  });
  expect(JSON.stringify(events)).not.toContain("secret");
});

test("under an agent's own key, its budget stops the client from signing and a ready proof from being sent", async () => {
  const seller = await market.seller({ tollbook: undefined, routes: { "/weather": sell() } });
  const { request, get } = market.server;
  const key = await keyBoundTo("rust");
  expect((await request("PUT", "/v1/budgets/rust", { body: { perDayUsd: "0.02" } })).status).toBe(200);
  const { url } = await startBuyers(seller.url, "--key", key);
  const wallet = createWallet(market.token);
  const answers = [];
  for (let call = 0; call < 3; call++) answers.push(await wallet.pay(fetch)(`${url}/weather`));
  answers.push(await fetch(`${url}/weather`, { headers: proofOf("ready") }));

  expect(answers.map(({ status }) => status)).toEqual([200, 200, 403, 403]);
  expect(answers[2].headers.has("payment-required")).toBe(false);
  expect(await answers[3].json()).toMatchObject({ error: { code: "payment_denied" }, advice: { decision: "deny" } });
  expect(wallet.spentUsd()).toBe("0.02");
  await eventually(async () =>
    expect((await get("/v1/budgets/rust")).test).toMatchObject({ spentTodayUsd: "0.02", heldUsd: "0" }),
  );
  await recorded({ agentId: "rust", outcome: "declined" }, [{ reason: "over_budget" }, { reason: "over_budget" }]);
});

test("the fastest loop stops paying a seller that takes the money and fails", async () => {
  const seller = await market.seller({ tollbook: undefined, routes: { "/broken": sell(500) } });
  const { url } = await startBuyers(seller.url, "--agent", "python");
  const wallet = createWallet(market.token);
  const statuses = [];
  for (let call = 0; call < 7; call++) statuses.push((await wallet.pay(fetch)(`${url}/broken`)).status);
  expect(statuses.slice(5)).toEqual([403, 403]);
  expect(wallet.spentUsd()).toMatch(/^0\.0[2-5]$/);
});

test("a compressed challenge is read, and with no collector it is denied if the user said so", async () => {
  const body = gzipSync(JSON.stringify({ x402Version: 1, accepts: [{ ...offer, maxAmountRequired: "10000" }] }));
  const target = market.own(
    await listen((_, response) => response.writeHead(402, { "content-encoding": "gzip" }).end(body)),
  );
  const broken = market.own(await listen((request) => request.socket.destroy()));
  const { url } = await startBuyers(target.url, "--url", broken.url, "--on-unavailable", "deny");
  expect((await (await fetch(url)).json()).advice.reasons).toMatchObject([{ code: "advice_unavailable" }]);
});

test.each(["buyer", "seller"])(
  "the %s's side keeps the doubt when the target fails or the client leaves",
  async (side) => {
    const [arrival, hangUp] = [createGate(), createGate()];
    const target = market.own(
      await listen((request, response) => {
        if (request.url === "/reset") request.socket.destroy();
        if (request.url !== "/left") return;
        response.on("close", hangUp.pass);
        arrival.pass();
      }),
    );
    const { url } = await startProxy(target.url, "--side", side, "--timeout", "3000");
    const call = (path, signal?) => fetch(url + path, { headers: proofOf(side + path), signal });
    const leaving = new AbortController();
    const left = call("/left", leaving.signal).catch(({ name }) => name);
    await arrival.reached;
    leaving.abort();
    await hangUp.reached;

    expect([await left, (await call("/reset")).status, (await call("/silent")).status]).toEqual([
      "AbortError",
      502,
      504,
    ]);
    for (const path of ["/left", "/reset", "/silent"]) {
      const endpoint = (side === "buyer" ? target.url : url) + path;
      await recorded({ endpoint }, [{ outcome: "in_doubt", sides: [side], usd: "0.01" }]);
    }
  },
);

test("a paid answer that the target breaks off is broken off for the client too, and is not delivered", async () => {
  const gate = createGate();
  const target = market.own(
    await listen(async (request, response) => {
      response.write("half");
      await gate.pass();
      request.socket.destroy();
    }),
  );
  const { url } = await startBuyers(target.url, "--agent", "cut");
  const response = await fetch(url, { headers: proofOf("cut") });
  gate.open();
  await expect(response.text()).rejects.toThrow();
  await recorded({ agentId: "cut" }, [{ outcome: "paid_not_delivered", reason: "truncated_response" }]);
});

test("behind a TLS terminator, the seller's target is told the address that the buyer called", async () => {
  const target = market.own(await listen(({ headers }, response) => response.end(JSON.stringify(headers))));
  const { url } = await startProxy(target.url, "--preserve-host");
  const headers = { forwarded: "host=api.example.com;proto=https", "x-forwarded-for": "192.0.2.1" };
  expect(await (await fetch(url, { headers })).json()).toMatchObject({
    host: "api.example.com",
    "x-forwarded-proto": "https",
    "x-forwarded-for": "192.0.2.1, 127.0.0.1",
  });
});

test("a port that is taken is named", async () => {
  const child = spawnTollbook(["proxy", "--target", market.facilitatorUrl, "--port", `${market.server.port}`], {
    TOLLBOOK_URL: market.server.url,
    TOLLBOOK_API_KEY: market.server.apiKey,
  });
  expect((await child.exited).code).toBe(1);
  expect(child.stderr()).toContain("already in use; pass another as --port");
});

test("a key that is bound to an agent makes the proxy a buyer's, and is refused for a seller's", async () => {
  const seller = await market.seller({ tollbook: undefined, routes: { "/weather": sell() } });
  const key = await keyBoundTo("zig");
  await market.server.request("PUT", "/v1/budgets/zig", { body: { perCallUsd: "0.001" } });
  const { url } = await startProxy(seller.url, "--key", key);
  expect((await createWallet(market.token).pay(fetch)(`${url}/weather`)).status).toBe(403);

  const flags = ["--target", seller.url, "--port", "0", "--side", "seller", "--url", market.server.url, "--key", key];
  const child = spawnTollbook(["proxy", ...flags], {});
  expect((await child.exited).code).toBe(1);
  expect(child.stderr()).toContain("pass --side buyer");
});

test("a proxy that started as a seller's while Tollbook was away ends when its key proves to be an agent's", async () => {
  let isUp = false;
  const collector = market.own(
    await listen((_, response) => response.writeHead(isUp ? 200 : 503).end('{"agentId":"a"}')),
  );
  const child = await startProxy(market.facilitatorUrl, "--url", collector.url);
  isUp = true;
  expect((await child.exited).code).toBe(1);
  expect(child.stderr()).toContain("pass --side buyer");
});
