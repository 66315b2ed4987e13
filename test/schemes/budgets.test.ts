// Budgets count purchases: no second hold for a repeat, and no denial of what is free.
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
import { McpServer } from "@modelcontextprotocol/sdk/server/mcp.js";
import { traceMcpClient, traceMcpTool } from "@tollbook/sdk/mcp";
import { McpClient } from "mppx/mcp/client";
import { Mppx, Transport } from "mppx/server";
import { afterAll, expect, test } from "vitest";
import { CENT, newId } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { cardTill, MPP_SHOPS, mppOptions } from "./mpp-shops.ts";
import { openParty } from "./party.ts";
import { openTrade, SHOP } from "./trade.ts";
import { challenge, DEAR, encode, payingWith, proof, receipt, selling, URL } from "./wire.ts";
import { newHash, X402_SHOPS } from "./x402-shops.ts";

const server = await startTollbook();
afterAll(() => server.stop());
const SHOPS = { ...X402_SHOPS, ...MPP_SHOPS };
const served = () => new Response("answer", { headers: receipt() });

test.each([
  "x402 `exact`, ERC-7710",
  "x402 `batch-settlement`, channel",
  "x402 `batch-settlement`, Cloudflare",
  "MPP `charge`, pushed transfer",
  "MPP `session`, per request",
  "MPP `session`, metered",
])("%s moves exactly its budget", async (scheme) => {
  const buyer = await openParty(server, { budget: { perDayUsd: "0.3" } });
  const { shop, call } = openTrade(SHOPS[scheme], { buyer: buyer.tollbook });
  const endings = [];
  for (let count = 0; count < 5; count++) {
    endings.push(await call("ok"));
    await buyer.totals();
  }
  expect(endings).toEqual([200, 200, 200, "PaymentDeniedError", "PaymentDeniedError"]);
  expect(await shop.moved()).toBe(300_000n);
  expect(await buyer.budget()).toMatchObject({ spentTodayUsd: "0.3", heldUsd: "0", atRiskUsd: "0" });
});

test("a voucher that is signed three times is at risk once, and the deposit comes back past a spent budget", async () => {
  const buyer = await openParty(server, { budget: { perDayUsd: "0.2" } });
  const { shop, call, network } = openTrade(SHOPS["x402 `batch-settlement`, channel"], { buyer: buyer.tollbook });
  await call("ok");
  expect(await buyer.totals()).toMatchObject({ spendUsd: "0.1", depositedUsd: "0.9" });
  await buyer.request("PUT", "/v1/budgets/agent", { perDayUsd: "1" });
  for (const ending of ["500", "500", "500"]) await call(ending);
  expect(await buyer.budget()).toMatchObject({ spentTodayUsd: "0.1", atRiskUsd: "0.1" });

  await buyer.request("PUT", "/v1/budgets/agent", { perDayUsd: "0.1" });
  await shop.client.refund(`${SHOP}/ok`, { fetch: buyer.tollbook.wrapFetch(network) });
  expect(await buyer.totals()).toMatchObject({
    payments: 4,
    outcomes: { failed: 3 },
    spendUsd: "0.1",
    depositedUsd: "0",
  });
});

test("a seller's claims are no sales", async () => {
  const seller = await openParty(server);
  const { shop, call } = openTrade(SHOPS["x402 `batch-settlement`, channel"], { seller: seller.tollbook });
  for (const ending of ["ok", "ok"]) await call(ending);
  const manager = shop.server.createChannelManager(shop.facilitator, "eip155:8453");
  expect(await manager.claim()).toHaveLength(1);
  await manager.settle();
  expect(await seller.totals()).toMatchObject({ payments: 2, revenueUsd: "0.2", depositedUsd: "0.8" });
});

test("a session's deposit is read from its opening, and what a close reveals goes to the last call", async () => {
  const buyer = await openParty(server);
  const terms = { amount: "25", unitType: "token", currency: "USDC.e", methodDetails: { chainId: 4217 } };
  const asked = { method: "tempo", intent: "session", request: encode(terms) };
  const channelId = newHash();
  async function send(payload, spent) {
    const seller = async () =>
      new Response(null, { headers: { "payment-receipt": encode({ status: "success", spent }) } });
    const authorization = `Payment ${encode({ challenge: asked, payload: { channelId, signature: newHash(), ...payload } })}`;
    await buyer.tollbook.wrapFetch(seller)(URL, { headers: { authorization } });
  }
  const transaction = `0x76f9edc53b00${"0".repeat(192)}${(2_000_000).toString(16).padStart(64, "0")}${"0".repeat(128)}`;
  await send({ action: "open", cumulativeAmount: "500000", transaction }, "100000");
  await send({ action: "topUp", additionalDeposit: "1000000" }, "100000");
  expect(await buyer.totals()).toMatchObject({ payments: 1, spendUsd: "0.1", depositedUsd: "2.9" });
  await send({ action: "close", cumulativeAmount: "500000" }, "350000");
  expect(await buyer.totals()).toMatchObject({ payments: 1, spendUsd: "0.35", depositedUsd: "0" });
});

test("a pass that is shown again and again is one charge and one hold", async () => {
  const buyer = await openParty(server, { budget: { perDayUsd: "1" } });
  const [pass, traced] = [proof(), buyer.tollbook.wrapFetch(selling(served))];
  for (let count = 0; count < 3; count++) expect((await traced(URL, pass)).status).toBe(200);
  expect(await buyer.budget()).toMatchObject({ spentTodayUsd: "0.6", heldUsd: "0", atRiskUsd: "0" });
});

test.each([
  ["is one charge if the seller honours it", true, "0.6"],
  ["is two if the seller charges it again", false, "1.2"],
])("a retry under one payment identifier %s", async (_, isHonoured, spendUsd) => {
  const buyer = await openParty(server, { budget: { perDayUsd: "1" } });
  const [first, extensions] = [receipt(), { "payment-identifier": { info: { id: newId() } } }];
  const seller = selling(() => new Response("answer", { headers: isHonoured ? first : receipt() }));
  const payFetch = buyer.tollbook.wrapFetch(
    seller,
    payingWith(() => proof({ extensions })),
  );
  for (let count = 0; count < 2; count++) expect((await payFetch(URL)).status).toBe(200);
  expect(await buyer.totals()).toMatchObject({ payments: 1, spendUsd });
  if (!isHonoured) await expect(payFetch(URL)).rejects.toThrow("Payment denied");
});

test("an identifier that the seller chose makes no payment a retry", async () => {
  const buyer = await openParty(server, { budget: { perDayUsd: "1" } });
  const [first, extensions] = [receipt(), { "payment-identifier": { info: { id: newId() } } }];
  const seller = selling(
    () => new Response("answer", { headers: first }),
    () => challenge([DEAR], { extensions }),
  );
  const payFetch = buyer.tollbook.wrapFetch(
    seller,
    payingWith(() => proof({ extensions })),
  );
  await payFetch(URL);
  await expect(payFetch(URL)).rejects.toThrow("Payment denied");
});

test.each(["0.1", "5"])("signing in under a budget of $%s is no payment and leaves no hold", async (perDayUsd) => {
  const buyer = await openParty(server, { budget: { perDayUsd } });
  const seller = selling(
    () => new Response("answer"),
    () => challenge([DEAR], { extensions: { "sign-in-with-x": {} } }),
  );
  const signIn = payingWith(() => ({ headers: { "sign-in-with-x": "message" } }));
  expect((await buyer.tollbook.wrapFetch(seller, signIn)(URL)).status).toBe(200);
  expect([await buyer.payments(), (await buyer.totals()).payments, (await buyer.budget()).heldUsd]).toEqual([
    [],
    0,
    "0",
  ]);
  if (perDayUsd === "0.1")
    await expect(buyer.tollbook.wrapFetch(seller, payingWith())(URL)).rejects.toThrow("Payment denied");
});

test("a client is shown only the offers that it may pay", async () => {
  const buyer = await openParty(server, { budget: { perCallUsd: "0.1" } });
  const mpp = (amount) =>
    `Payment id="${amount}", method="stripe", intent="charge", request="${encode({ amount, currency: "usd" })}"`;
  async function seller() {
    const response = challenge([DEAR, CENT]);
    response.headers.set("www-authenticate", `${mpp("500")}, Bearer realm="a, b", ${mpp("5")}`);
    return response;
  }
  const { headers } = await buyer.tollbook.wrapFetch(seller)(URL);
  expect(JSON.parse(atob(headers.get("payment-required"))).accepts).toEqual([CENT]);
  expect(headers.get("www-authenticate")).toBe(`Bearer realm="a, b", ${mpp("5")}`);
});

test("MPP over MCP is booked on both sides, and stops at the budget", async () => {
  const [till, party] = [cardTill(), await openParty(server, { budget: { perDayUsd: "1" } })];
  const paywall = Mppx.create({ ...mppOptions(till.method), transport: Transport.mcpSdk() });
  async function tool(extra) {
    const result = await paywall.charge({ amount: "1" })(extra);
    if (result.status === 402) throw result.challenge;
    return result.withReceipt({ content: [] });
  }
  const shop = new McpServer({ name: "shop", version: "1" });
  shop.registerTool("premium", {}, traceMcpTool(party.tollbook, tool, { server: "shop", tool: "premium" }));
  const [near, far] = InMemoryTransport.createLinkedPair();
  const client = traceMcpClient(party.tollbook, new Client({ name: "agent", version: "1" }));
  await Promise.all([shop.connect(far), client.connect(near)]);
  const paying = McpClient.wrap(client, { methods: [till.card] });
  await paying.callTool({ name: "premium" });
  await expect(paying.callTool({ name: "premium" })).rejects.toThrow("Payment denied");
  expect(await till.moved()).toBe(1_000_000n);
  expect(await party.payments()).toMatchObject([
    { sides: ["buyer", "seller"], endpoint: "mcp://shop/tool:premium", usd: "1", outcome: "delivered", charged: "yes" },
    { outcome: "declined", reason: "over_budget" },
  ]);
});
