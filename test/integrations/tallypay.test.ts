import { text } from "node:stream/consumers";
import { createEventEmitter, generateTraceId, wrapFetch } from "@tollbook/sdk/tallypay";
import { x402Client } from "@x402/core/client";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { privateKeyToAccount } from "viem/accounts";
import { afterAll, expect, test, vi } from "vitest";
import { listen } from "../../examples/economy/loopback.ts";
import { NETWORK } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { tallyPayBuyer } from "../../examples/integrations/tallypay.ts";
import { startRig } from "../../sdk/test/loopback.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { reservePort } from "../harness/ports.ts";

const market = await openMarket();
afterAll(() => market.close());
const { server } = market;
const connection = { apiKey: server.apiKey, collectorUrl: server.url };

const OFFER = { scheme: "exact", network: "base", asset: "USDC", payTo: "0xA1", maxAmountRequired: "10000" };
const REQUIRED = { x402Version: 2, accepts: [OFFER] };
const paywall = market.own(
  await listen(async (request, response) => {
    const { url, headers } = request;
    const body = await text(request);
    if (url === "/free") response.end("free");
    else if (url === "/quota") response.writeHead(402).end("out of credit");
    else if (headers["payment-signature"] && url === "/cut") response.destroy();
    else if (headers["payment-signature"]) response.writeHead(url === "/broken" ? 500 : 200).end(headers.mine + body);
    else if (url === "/v1") response.writeHead(402).end(JSON.stringify({ ...REQUIRED, x402Version: 1 }));
    else response.writeHead(402, { "payment-required": btoa(JSON.stringify(REQUIRED)) }).end();
  }),
);

function buyer(sign = async () => "c2lnbmVk") {
  const steps = [];
  const onPaymentRequired = vi.fn(sign);
  const pay = wrapFetch(fetch, { onPaymentRequired, onLifecycleEvent: (step) => steps.push(step) });
  return { steps, onPaymentRequired, pay };
}
const issued = () => ({ traceId: generateTraceId(), eventType: "402_ISSUED", source: "server" }) as const;

test("the example pays an official seller, and its steps become one exact payment", async () => {
  const routes = { "/data": { price: "$0.02", serve: () => ({ status: 200, body: "data" }) } };
  const seller = await market.seller({ routes, tollbook: undefined });
  const wallet = createWallet(market.token);
  const client = new x402Client().register(NETWORK, new ExactEvmScheme(privateKeyToAccount(wallet.privateKey)));
  const { buy, emitter } = tallyPayBuyer(connection, async (required) =>
    btoa(JSON.stringify(await client.createPaymentPayload(required))),
  );
  expect(await (await buy(`${seller.url}/data?token=secret`)).text()).toBe("data");
  await emitter.flush();
  await eventually(async () =>
    expect(await server.payments({ endpoint: `${seller.url}/data` })).toMatchObject([
      { outcome: "delivered", evidence: "receipt", usd: wallet.spentUsd(), payer: wallet.address },
    ]),
  );
});

test("trace ids are unique and sort in the order they were made", () => {
  const ids = Array.from({ length: 1000 }, generateTraceId);
  expect([...new Set(ids)].sort()).toEqual(ids);
});

const post = { method: "POST", headers: { mine: "kept " } };
test.each([
  ["a string", (url) => [url, { ...post, body: "body" }]],
  ["a Request", (url) => [new Request(url, { ...post, body: "body" })]],
  ["a stream", (url) => [new URL(url), { ...post, body: new Blob(["body"]).stream(), duplex: "half" }]],
])("the retry keeps the headers and a body given as %s", async (_, call) => {
  const { pay, steps, onPaymentRequired } = buyer();
  expect(await (await pay(...call(`${paywall.url}/a?q=1`))).text()).toBe("keptbody");
  expect(onPaymentRequired.mock.calls).toEqual([[REQUIRED, `${paywall.url}/a?q=1`]]);
  expect(steps).toEqual(["402_RECEIVED", "PAYMENT_SIGNED", "PAYMENT_SUBMITTED", "PAYMENT_COMPLETE"]);
});

test.each([
  ["/free", 200, 0, undefined],
  ["/quota", 402, 0, "PAYMENT_ERROR"],
  ["/v1", 200, 1, "PAYMENT_COMPLETE"],
  ["/broken", 500, 1, "PAYMENT_ERROR"],
])("%s comes back with status %i after %i signatures", async (path, status, signatures, last) => {
  const { pay, steps, onPaymentRequired } = buyer();
  const response = await pay(paywall.url + path);
  expect([response.status, onPaymentRequired.mock.calls.length, steps.at(-1)]).toEqual([status, signatures, last]);
  expect(await response.text()).not.toBe("");
});

test("a signer's error and a lost connection are told, and thrown as they are", async () => {
  const refusing = buyer(() => Promise.reject(new Error("user said no")));
  await expect(refusing.pay(paywall.url)).rejects.toThrow("user said no");
  expect(refusing.steps).toEqual(["402_RECEIVED", "PAYMENT_ERROR"]);
  const cut = buyer();
  await expect(cut.pay(`${paywall.url}/cut`)).rejects.toThrow("fetch failed");
  expect(cut.steps.slice(2)).toEqual(["PAYMENT_SUBMITTED", "PAYMENT_ERROR"]);
  await expect(buyer(async () => ({})).pay(paywall.url)).rejects.toThrow("base64 string");
});

test("a listener that throws does not break the payment", async () => {
  const onLifecycleEvent = () => {
    throw new Error("listener");
  };
  const pay = wrapFetch(fetch, { onPaymentRequired: async () => "c2lnbmVk", onLifecycleEvent });
  expect((await pay(paywall.url)).status).toBe(200);
});

test("the emitter sends at the tenth event, with the key and a time in each", async () => {
  const rig = await startRig();
  const emitter = createEventEmitter({ apiKey: "tp_live_1", collectorUrl: rig.url });
  for (let count = 0; count < 12; count++) emitter.emit(issued());
  await eventually(() => expect(rig.events).toHaveLength(10));
  await emitter.flush();
  expect(rig.batches.map(({ events }) => events.length)).toEqual([10, 2]);
  expect(rig.events[11]).toMatchObject({ apiKey: "tp_live_1", source: "server", timestamp: expect.any(Number) });
});

test("the emitter sends a short batch after its interval, to TOLLBOOK_URL by default", async () => {
  const rig = await startRig();
  vi.stubEnv("TOLLBOOK_URL", rig.url);
  createEventEmitter({ apiKey: "key", flushIntervalMs: 20 }).emit(issued());
  vi.unstubAllEnvs();
  await eventually(() => expect(rig.events).toHaveLength(1));
});

test("an emitter with no collector stays silent", async () => {
  const warn = vi.spyOn(console, "warn");
  const emitter = createEventEmitter({ apiKey: "key", collectorUrl: `http://127.0.0.1:${await reservePort()}` });
  emitter.emit(issued());
  await expect(emitter.flush()).resolves.toBeUndefined();
  expect(warn).not.toHaveBeenCalled();
});
