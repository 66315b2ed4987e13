// Every ending of a paid tool call over HTTP, seen from each place that can be traced. The till says what really moved.
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { Client as ClientV2, StreamableHTTPClientTransport as TransportV2 } from "@modelcontextprotocol/client";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StreamableHTTPClientTransport } from "@modelcontextprotocol/sdk/client/streamableHttp.js";
import { traceAxios } from "@tollbook/sdk/axios";
import { traceMcpClient } from "@tollbook/sdk/mcp";
import axios from "axios";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { NETWORK, newAddress, USDC } from "../../examples/economy/token.ts";
import { addUsd, compareUsd } from "../../schemas/money/money.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { newId } from "../harness/past-payments.ts";
import { payerOf } from "../harness/payer.ts";

const market = await openMarket();
afterAll(() => market.close());

const offer = { scheme: "exact", network: NETWORK, asset: USDC, amount: "10000", payTo: newAddress() };
const accepts = [{ ...offer, maxTimeoutSeconds: 60, extra: { name: "USDC", version: "2" } }];
const required = { x402Version: 2, resource: { url: "mcp://tool/search" }, accepts };
const refusal = { ...required, error: "insufficient_funds" };
const said = (value, more?) => ({ result: { content: [{ type: "text", text: JSON.stringify(value) }], ...more } });
const receipt = () => ({ success: true, network: NETWORK, transaction: `0x${newId()}` });
const withReceipt = () => ({ _meta: { "x402/payment-response": receipt() } });

/** `settles` names where the receipt goes, if the money moves. */
const ENDINGS = {
  delivered: { outcome: "delivered", settles: "result", reply: () => said("found", withReceipt()) },
  refused: { outcome: "failed", reply: () => said(refusal, { isError: true }) },
  "refused by an error": { outcome: "failed", reply: () => ({ error: { code: 402, message: "No", data: refusal } }) },
  failed: { reply: () => said("no index", { isError: true }) },
  "failed by an error": { reply: () => ({ error: { code: -32603, message: "No index" } }) },
  "failed after settling": {
    outcome: "paid_not_delivered",
    settles: "result",
    reply: () => said("no index", { isError: true, ...withReceipt() }),
  },
  "failed behind a paywall": {
    outcome: "paid_not_delivered",
    settles: "header",
    reply: () => said("no index", { isError: true }),
  },
  "never answered": { outcome: "in_doubt", settles: "nowhere", reply: () => undefined },
};
const FORMS = ["json", "stream"];

const shop = market.own(
  await listen(async (request, response) => {
    const { id, method, params } = JSON.parse((await text(request)) || "{}");
    if (id === undefined) return void response.writeHead(request.method === "POST" ? 202 : 405).end();
    const [name, form] = decodeURIComponent(request.url).split("/").slice(-2);
    const ending = params._meta?.["x402/payment"] && ENDINGS[name];
    const serverInfo = { name: "shop", version: "1" };
    const greeting = { result: { protocolVersion: params.protocolVersion, capabilities: { tools: {} }, serverInfo } };
    const reply = method === "initialize" ? greeting : ending ? ending.reply() : said(required, { isError: true });
    const message = reply && JSON.stringify({ jsonrpc: "2.0", id, ...reply });
    if (ending?.settles === "header") response.setHeader("payment-response", btoa(JSON.stringify(receipt())));
    if (form === "json") {
      if (!message) return void request.socket.destroy();
      response.writeHead(200, { "content-type": "application/json", "content-encoding": "gzip" });
      return void response.end(gzipSync(message));
    }
    const notice = { jsonrpc: "2.0", method: "notifications/message", params: { level: "info", data: "working" } };
    response.writeHead(200, { "content-type": "text/event-stream" });
    response.write(`: open\n\nevent: message\r\ndata: ${JSON.stringify(notice)}\r\n\r\n`);
    response.end(message && `data: ${message}\n\n`);
  }),
);

/** Buys from a client that puts its proof in `_meta` and in a header. */
async function buy(agent, url, { tracesClient = false, tracesFetch = false, version = 1 }) {
  const send = tracesFetch ? agent.tollbook.wrapFetch(fetch) : fetch;
  function withHeader(to, init) {
    const [headers, proof] = [new Headers(init.headers), JSON.parse(init.body ?? "{}").params?._meta?.["x402/payment"]];
    if (proof) headers.set("payment-signature", btoa(JSON.stringify(proof)));
    return send(to, { ...init, headers });
  }
  const [McpClient, Transport] = version === 1 ? [Client, StreamableHTTPClientTransport] : [ClientV2, TransportV2];
  const client = new McpClient({ name: "ada", version: "1" });
  if (tracesClient) traceMcpClient(agent.tollbook, client);
  await client.connect(new Transport(new URL(url), { fetch: withHeader }));
  await client.callTool({ name: "search" });
  const _meta = { "x402/payment": await payerOf(agent.wallet).createPaymentPayload(required) };
  const options = [...(version === 1 ? [undefined] : []), { timeout: url.includes("never") ? 3000 : 30_000 }];
  await client.callTool({ name: "search", _meta }, ...options).catch(() => {});
  await client.close();
}

async function startProxy(...flags) {
  const { url, apiKey } = market.server;
  const env = { TOLLBOOK_URL: url, TOLLBOOK_API_KEY: apiKey };
  const child = spawnTollbook(["proxy", "--target", shop.url, "--port", "0", ...flags], env);
  onTestFinished(() => child.kill("SIGKILL"));
  return (await child.waitForOutput(/listening on (\S+)\s/))[1];
}

test.each([
  ["the client", { tracesClient: true }],
  ["a version 2 client", { tracesClient: true, version: 2 }],
  ["the fetch", { tracesFetch: true }],
  ["the client and its fetch", { tracesClient: true, tracesFetch: true }],
  ["a version 2 client and its fetch", { tracesClient: true, tracesFetch: true, version: 2 }],
  ["the buyer's proxy", { proxy: "buyer" }],
  ["the seller's proxy", { proxy: "seller" }],
])("through %s, a tool is never booked above what moved, nor with its doubt below it", async (_, view) => {
  const agent = market.agent({ denyOn: [] });
  const { agentId } = agent;
  await market.server.request("PUT", `/v1/budgets/${agentId}`, { body: { perDayUsd: "1" } });
  const buyers = view.proxy === "buyer" ? ["--agent", agentId, "--deny-on", "none", "--advice-timeout", "20000"] : [];
  const base = view.proxy ? await startProxy("--side", view.proxy, ...buyers) : shop.url;
  // A client alone cannot see HTTP's headers, so it cannot know of a receipt there.
  const isSeen = (name) => ENDINGS[name].settles !== "header" || view.tracesFetch || view.proxy;
  const rows = Object.keys(ENDINGS)
    .filter(isSeen)
    .flatMap((name) => FORMS.map((form) => ({ ...ENDINGS[name], path: `/${encodeURIComponent(name)}/${form}` })));
  await Promise.all(rows.map(({ path }) => buy(agent, base + path, view)));
  await agent.tollbook.flush();

  await eventually(async () => {
    const all = await market.server.payments(view.proxy === "seller" ? { side: "seller" } : { agentId });
    // A seller's proxy saw no challenge, so to it a failure with no receipt and no refusal is no sale.
    const booked = rows.filter(({ outcome }) => outcome || view.proxy !== "seller");
    expect(all).toHaveLength(booked.length);
    for (const { path, outcome, settles } of booked) {
      const payment = all.find(({ endpoint }) => endpoint.includes(path));
      const moved = settles ? "0.01" : "0";
      const charged = payment.charged === "yes" ? payment.usd : "0";
      const doubt = payment.outcome === "in_doubt" ? payment.usd : "0";
      expect(compareUsd(charged, moved), path).toBeLessThanOrEqual(0);
      expect(compareUsd(addUsd(charged, doubt), moved), path).toBeGreaterThanOrEqual(0);
      expect(outcome ? [outcome] : ["failed", "in_doubt"], path).toContain(payment.outcome);
    }
    expect((await market.server.get(`/v1/budgets/${agentId}`)).test.heldUsd).toBe("0");
  });
});

test.each(FORMS)("through axios, a proof that a tool refuses in a %s answer is not spent", async (form) => {
  const agent = market.agent();
  const proof = await payerOf(agent.wallet).createPaymentPayload(required);
  const params = { name: "search", _meta: { "x402/payment": proof } };
  const headers = { "payment-signature": btoa(JSON.stringify(proof)) };
  const api = traceAxios(agent.tollbook, axios.create({ baseURL: shop.url, headers, proxy: false }));
  await api.post(`/refused/${form}`, { jsonrpc: "2.0", id: 1, method: "tools/call", params });
  await eventually(async () => expect(await agent.onlyPayment()).toMatchObject({ outcome: "failed", charged: "no" }));
});
