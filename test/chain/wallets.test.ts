// The books against a wallet on anvil, with the official client and facilitator. The tests run in order.
import { createTollbook } from "@tollbook/sdk";
import { afterAll, expect, test } from "vitest";
import { startFacilitator } from "../../examples/economy/facilitator.ts";
import { spawnTollbook } from "../../examples/economy/process.ts";
import { startSeller } from "../../examples/economy/seller.ts";
import { createToken, NETWORK, newAddress, toUsd, USDC } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { MINUTE } from "../../schemas/basics/time-units.ts";
import { clockOffsetMs, clockSettings } from "../harness/clock.ts";
import { eventually } from "../harness/eventually.ts";
import { newId, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { startAnvil } from "./anvil.ts";
import { limitRange } from "./evm-faults.ts";
import { down, startScriptedNode } from "./scripted-node.ts";

const FUNDS = 100_000_000n;
const chain = await startAnvil();
const provider = await startScriptedNode(chain.url);
const server = await startTollbook({ TOLLBOOK_RPC_URLS: `${NETWORK}=${provider.url}`, TOLLBOOK_RPC_RATE: "1000" });
const facilitator = await startFacilitator(chain);
const routes = { "/paid": { price: "$0.01", serve: () => ({ status: 200, body: "the goods" }) } };
const seller = await startSeller({ facilitatorUrl: facilitator.url, routes });
const tollbook = createTollbook({
  url: server.url,
  apiKey: server.apiKey,
  agentId: "buyer",
  denyOn: [],
  adviceTimeoutMs: 20_000,
});
afterAll(() =>
  Promise.all([tollbook.close(), server.stop(), seller.close(), facilitator.close(), provider.close(), chain.close()]),
);

const [wallet, shop] = [createWallet(createToken()), createWallet(createToken())];
await chain.mint(wallet.address, FUNDS);
const path = `/v1/wallets/${NETWORK}/${wallet.address}`;
const becomes = (expected) => eventually(async () => expect(await server.get(path)).toMatchObject(expected));
const transfers = async (state) => (await server.get("/v1/transfers", { address: wallet.address, state })).items;
const send = (from, to, value) =>
  chain.transfer(from.privateKey, {
    from: from.address,
    to,
    value,
    validAfter: 0n,
    validBefore: 2n ** 40n,
    nonce: `0x${newId()}${newId()}`,
  });
const report = async (ending, terms, more = {}) => {
  const plan = { endpoint: "https://shop.example.com/a", ending, at: Date.now(), metadata: { payer: wallet.address } };
  const payment = pastPayment({ ...plan, terms: { network: NETWORK, asset: USDC, ...terms }, ...more });
  await server.send(payment.events);
  return payment.id;
};
const paymentBecomes = (id, expected) =>
  eventually(async () => expect(await server.get(`/v1/payments/${id}`)).toMatchObject(expected));

async function tokensOwnAccount() {
  const abi = [
    {
      type: "function",
      name: "balanceOf",
      inputs: [{ type: "address" }],
      outputs: [{ type: "uint256" }],
      stateMutability: "view",
    },
  ];
  return (
    FUNDS - (await chain.client.readContract({ address: USDC, abi, functionName: "balanceOf", args: [wallet.address] }))
  );
}

test("of 200 payments, exactly those that went round the SDK are untraced", { timeout: 180_000 }, async () => {
  provider.faults = [limitRange(60)];
  // A buyer that is killed has reported its proof, and never its answer.
  const dying = (...request) =>
    fetch(...request).then((response) => (response.status === 402 ? response : new Promise(() => killed())));
  let killed = () => {};
  for (let count = 0; count < 200; count++) {
    if (count === 100) expect((await server.request("PUT", path)).status).toBe(200);
    if (count % 20 === 3) await (await wallet.pay(fetch)(`${seller.url}/paid`)).text();
    else if (count % 20 === 7) {
      await new Promise((resolve) => {
        killed = resolve;
        tollbook.wrapFetch(dying, wallet.pay)(`${seller.url}/paid`);
      });
    } else await (await tollbook.wrapFetch(fetch, wallet.pay)(`${seller.url}/paid`)).text();
  }
  await tollbook.flush();
  await server.restart();
  await becomes({
    outUsd: toUsd(await tokensOwnAccount()),
    matchedUsd: "1.9",
    untracedUsd: "0.1",
    unconfirmedUsd: "0",
    problem: null,
  });
  await eventually(
    async () => expect((await server.summary()).test).toMatchObject({ spendUsd: "1.9", inDoubtUsd: "0" }),
    30_000,
  );
  expect(provider.refusals).toBeGreaterThan(0);
});

test("a transfer that is reorganised away is taken back, with the finding that rested on it", async () => {
  const [before, payTo] = [await chain.client.snapshot(), newAddress()];
  await send(wallet, payTo, 70_000n);
  const id = await report("failed", { payTo, amount: "70000" });
  await paymentBecomes(id, { charged: "yes", evidence: "chain" });
  await becomes({ outUsd: "2.07" });
  await chain.client.revert({ id: before });
  await chain.client.mine({ blocks: 3, interval: 0 });
  await becomes({ outUsd: toUsd(await tokensOwnAccount()), untracedUsd: "0.1" });
  await paymentBecomes(id, { charged: "no", evidence: "none" });
});

test("money from a seller who was paid for nothing is offered as a refund, and booked once it is confirmed", async () => {
  const id = await report(
    "paid_not_delivered",
    { payTo: shop.address, amount: "50000" },
    { result: { transaction: await send(wallet, shop.address, 50_000n) } },
  );
  const transaction = await send(shop, wallet.address, 50_000n);
  await eventually(
    async () => expect(await transfers("incoming")).toMatchObject([{ refundFor: id, usd: "0.05" }]),
    30_000,
  );
  expect((await server.summary()).test.refundedUsd).toBe("0");
  await server.request("POST", `/v1/payments/${id}/corrections`, {
    body: { type: "refund", usd: "0.05", transaction },
  });
  await eventually(async () => expect(await transfers("incoming")).toMatchObject([{ refundFor: null, paymentId: id }]));
});

test("a false receipt is unconfirmed, and an untraced transfer can be dismissed", async () => {
  await report("delivered", { amount: "30000" });
  const [{ id }] = await transfers("untraced");
  expect((await server.request("PUT", `/v1/transfers/${id}/dismissal`, { body: { note: "by hand" } })).status).toBe(
    204,
  );
  await becomes({ unconfirmedUsd: "0.03", untracedUsd: "0.09", dismissedUsd: "0.01" });
  expect(await transfers("dismissed")).toMatchObject([{ id, note: "by hand" }]);
});

test("transfers that are still untraced after ten minutes are one alert, without the dismissed one", async () => {
  const alerts = async () => (await server.get("/v1/alerts")).items.filter(({ type }) => type === "untraced_transfer");
  expect(await alerts()).toEqual([]);
  // The chain moves on with the clock, or its node would count as stopped.
  await chain.client.increaseTime({ seconds: 11 * 60 });
  await chain.client.mine({ blocks: 1 });
  await server.restart({ ...clockSettings(), TEST_CLOCK_OFFSET_MS: `${clockOffsetMs() + 11 * MINUTE}` });
  await eventually(async () => expect(await alerts()).toMatchObject([{ usd: "0.09", testnet: true }]));
});

test("the command shows where a wallet's money went, and says when the node is down", async () => {
  const run = async (command) => {
    const child = spawnTollbook(command.split(" "), { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey });
    return { ...(await child.exited), output: child.output() };
  };
  expect((await server.get("/v1/wallets/suggestions")).items).toEqual([]);
  expect(await run(`wallets add ${wallet.address} --network base-sepolia`)).toMatchObject({
    code: 0,
    output: expect.stringMatching(/shop\.example\.com +1 +\$0\.05/),
  });
  provider.faults = [down];
  await becomes({ problem: "the RPC answered HTTP 503" });
});
