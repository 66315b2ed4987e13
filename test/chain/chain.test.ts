// The chain's word, against anvil and the official facilitator. The tests share one chain, and run in order.
import { createTollbook } from "@tollbook/sdk";
import { afterAll, describe, expect, test } from "vitest";
import { readSettings } from "../../cli/settings.ts";
import { startFacilitator } from "../../examples/economy/facilitator.ts";
import { listen } from "../../examples/economy/loopback.ts";
import { startSeller } from "../../examples/economy/seller.ts";
import { createToken, NETWORK, newAddress, toUsd, USDC } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { eventually } from "../harness/eventually.ts";
import { createGate } from "../harness/gate.ts";
import { type Ending, newId, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { startAnvil } from "./anvil.ts";
import { limitRange, pruneState, serveChain, stopAt } from "./evm-faults.ts";
import { down, startScriptedNode } from "./scripted-node.ts";

const API_KEY = "key-in-the-url";
const chain = await startAnvil();
const [provider, silent] = [await startScriptedNode(chain.url), await listen()];
// Base's RPC never answers, which must not hold up the other network.
const TOLLBOOK_RPC_URLS = `eip155:8453=${silent.url}/${API_KEY}, base-sepolia=${provider.url}/${API_KEY}`;
const server = await startTollbook({ TOLLBOOK_RPC_URLS });
const parts: { close(): Promise<unknown> }[] = [provider, silent, chain];
afterAll(() => Promise.all([server.stop(), ...parts.map((part) => part.close())]));

const wallet = createWallet(createToken());
await chain.mint(wallet.address, 10_000_000n);
const newHash = () => `0x${newId()}${newId()}` as const;
const inTenMinutes = () => BigInt(Math.floor(Date.now() / 1000) + 600);
const PAID = { outcome: "paid_not_delivered", charged: "yes", evidence: "chain" };
const FAILED = { outcome: "failed", charged: "no", evidence: "chain", transaction: null };
const IN_DOUBT = { outcome: "in_doubt", charged: "unknown", evidence: "none" };

const becomes = (agentId, expected) =>
  eventually(async () => expect(await server.payments({ agentId })).toMatchObject([expected]));
const callsAbout = (nonce) => provider.calls.filter((call) => JSON.stringify(call).includes(nonce.slice(2)));
/** A payment's second look starts only once its first has come to nothing. */
const lookedTwice = (nonce) => eventually(() => expect(callsAbout(nonce).length).toBeGreaterThan(1));

/** For a settlement that must time out. The verification before it must not, even on a busy machine. */
const IMPATIENT = { facilitatorTimeoutMs: 6000 };

/** One real payment to a stranger, whose facilitator's settling goes through `settle`. */
async function buy(
  agentId,
  settle,
  { signal = undefined as AbortSignal | undefined, facilitatorTimeoutMs = 30_000 } = {},
) {
  const facilitator = await startFacilitator(chain, (step, work) => (step === "settle" ? settle(work) : work()));
  const routes = { "/paid": { price: "$0.01", serve: () => ({ status: 200, body: "the goods" }) } };
  const seller = await startSeller({ facilitatorUrl: facilitator.url, facilitatorTimeoutMs, routes });
  const tollbook = createTollbook({ url: server.url, apiKey: server.apiKey, agentId, adviceTimeoutMs: 10_000 });
  parts.push(facilitator, seller);
  try {
    return await tollbook.wrapFetch(fetch, wallet.pay)(`${seller.url}/paid`, { signal });
  } finally {
    await tollbook.close();
  }
}

async function transactionOf(agentId) {
  const [{ payTo }] = await server.payments({ agentId });
  return (await chain.transfers()).find(({ args }) => args.to === payTo)?.transactionHash;
}

/** An authorization that the test itself reports, cashes or cancels. */
function authorize({ nonce = newHash(), to = newAddress(), value = 20_000n, validBefore = inTenMinutes() } = {}) {
  const message = { from: wallet.address, to, value, validAfter: 0n, validBefore, nonce };
  return {
    nonce,
    to,
    cash: () => chain.transfer(wallet.privateKey, message),
    async report(agentId, plan: { ending?: Ending; at?: number; asset?: string; network?: string } = {}) {
      const { ending = "in_doubt", at = Date.now() - 1000, ...terms } = plan;
      const payment = pastPayment({
        endpoint: "https://seller.example/paid",
        ending,
        agentId,
        at,
        terms: { network: NETWORK, asset: USDC, amount: `${value}`, payTo: to, ...terms },
        metadata: { payer: wallet.address, nonce, validBefore: `${validBefore}` },
      });
      await server.send(payment.events);
      return payment;
    },
  };
}

describe.concurrent("money that moved", () => {
  test("a settlement that times out after the transfer was paid and not delivered", async () => {
    const response = await buy("late-answer", (work) => work().then(createGate().pass), IMPATIENT);
    expect(response.ok).toBe(false);
    await becomes("late-answer", PAID);
    await becomes("late-answer", { transaction: await transactionOf("late-answer") });
  });

  test("a settlement that times out before the transfer is in doubt until the transfer lands", async () => {
    const gate = createGate();
    await buy("late-transfer", (work) => gate.pass().then(work), IMPATIENT);
    await becomes("late-transfer", IN_DOUBT);
    gate.open();
    await becomes("late-transfer", PAID);
  });

  test("a client that aborts has paid all the same", async () => {
    const controller = new AbortController();
    const settle = (work) => {
      controller.abort();
      return work();
    };
    await expect(buy("aborts", settle, controller)).rejects.toMatchObject({ name: "AbortError" });
    await becomes("aborts", PAID);
  });

  test("a false refusal is corrected", async () => {
    const refusal = { success: false, errorReason: "insufficient_funds", transaction: "", network: NETWORK };
    expect((await buy("false-refusal", (work) => work().then(() => refusal))).status).toBe(402);
    await becomes("false-refusal", { ...PAID, fault: "seller" });
  });

  test("a true receipt is confirmed", async () => {
    await buy("honest", (work) => work());
    await becomes("honest", { outcome: "delivered", charged: "yes", evidence: "chain" });
  });

  test("a payment that still waits for its answer is charged and stays pending, with its start unmoved", async () => {
    const authorization = authorize();
    const transaction = await authorization.cash();
    const { at } = await authorization.report("waiting", { ending: "pending", at: Date.now() + 120_000 });
    await becomes("waiting", { ...PAID, outcome: "pending", transaction, startedAt: new Date(at).toISOString() });
  });

  test.each(["USDC", `${NETWORK}/erc20:${USDC}`])("a token that is named %s is found", async (asset) => {
    const authorization = authorize();
    await authorization.report(asset, { asset });
    await becomes(asset, { ...PAID, transaction: await authorization.cash() });
  });
});

describe.concurrent("a nonce that was spent otherwise", () => {
  test("a cancelled authorization has failed", async () => {
    const authorization = authorize();
    await chain.cancel(wallet.privateKey, wallet.address, authorization.nonce);
    await authorization.report("cancels");
    await becomes("cancels", FAILED);
  });

  test("of two authorizations with one nonce, the one that was cashed counts", async () => {
    const first = authorize();
    const second = authorize({ nonce: first.nonce, to: first.to, value: 30_000n });
    await Promise.all([first.report("not-cashed"), second.report("cashed"), second.cash()]);
    await Promise.all([becomes("not-cashed", FAILED), becomes("cashed", PAID)]);
  });

  test("payments with the same nonce and terms count once, whether they come together or later", async () => {
    const authorization = authorize();
    await authorization.report("twin-1", { at: Date.now() - 3000 });
    await authorization.report("twin-2");
    await authorization.cash();
    await Promise.all([becomes("twin-1", PAID), becomes("twin-2", FAILED)]);
    await authorization.report("twin-3", { at: Date.now() - 9000 });
    await becomes("twin-3", FAILED);
  });
});

describe("an RPC with faults", () => {
  test("one that is down or serves another chain changes nothing, and a restart takes the payment up", async () => {
    provider.faults = [down];
    const authorization = authorize();
    const transaction = await authorization.cash();
    await authorization.report("outage");
    await authorize().report("other-network", { network: "eip155:8453" });
    await eventually(() =>
      expect(server.output()).toContain(`${NETWORK} cannot be asked for now: the RPC answered HTTP 503`),
    );
    provider.faults = [serveChain("0x1")];
    await server.restart();
    await eventually(() => expect(server.output()).toContain("serves eip155:1"));
    await becomes("outage", IN_DOUBT);
    expect(callsAbout(authorization.nonce)).toEqual([]);
    provider.faults = [];
    await becomes("outage", { ...PAID, transaction });
  });

  test("one that lags gives no false failure, though our own clock is past the expiry", async () => {
    const { number, timestamp } = await chain.client.getBlock();
    provider.faults = [stopAt(number)];
    const authorization = authorize({ validBefore: timestamp + 2n });
    await chain.client.setNextBlockTimestamp({ timestamp: timestamp + 1n });
    await authorization.cash();
    await eventually(() => expect(Date.now() / 1000).toBeGreaterThan(timestamp + 2n));
    await authorization.report("lag");
    await lookedTwice(authorization.nonce);
    await becomes("lag", IN_DOUBT);
    provider.faults = [];
    await becomes("lag", PAID);
  });

  test("one that limits log ranges and keeps no old state is asked in small steps", async () => {
    provider.faults = [limitRange(5), pruneState];
    const authorization = authorize();
    const transaction = await authorization.cash();
    await chain.client.mine({ blocks: 40, interval: 0 });
    await authorization.report("limited");
    await becomes("limited", { ...PAID, transaction });
    expect(provider.refusals).toBeGreaterThan(0);
    provider.faults = [];
  });
});

test("what nobody cashed fails once the chain's time is past its expiry, whatever the receipt said", async () => {
  const stolen = await transactionOf("honest");
  await buy("never-settles", createGate().pass, IMPATIENT);
  await buy("false-receipt", async () => ({ success: true, transaction: stolen, network: NETWORK }));
  const unused = authorize();
  await unused.report("unused", { ending: "pending" });
  await lookedTwice(unused.nonce);
  await becomes("never-settles", IN_DOUBT);
  await becomes("false-receipt", { charged: "yes", evidence: "receipt" });

  await chain.client.increaseTime({ seconds: 3600 });
  await chain.client.mine({ blocks: 1 });
  await becomes("never-settles", FAILED);
  await becomes("false-receipt", { ...FAILED, outcome: "delivered" });
  await becomes("unused", { ...FAILED, reason: "authorization_unused" });
});

test("in the end nothing on the chain is in doubt, and spend is the sum of its Transfer logs", async () => {
  const payments = (await server.payments()).filter(({ network }) => network === NETWORK);
  expect(new Set(payments.map(({ evidence }) => evidence))).toEqual(new Set(["chain"]));
  expect(payments.filter(({ charged }) => charged === "unknown")).toEqual([]);
  const moved = (await chain.transfers()).reduce((sum, { args }) => sum + args.value, 0n);
  expect(moved).toBe(220_000n);
  expect((await server.summary()).test.spendUsd).toBe(toUsd(moved));
});

test("an RPC that never answers changes nothing and lets the server stop, and no URL is ever printed", async () => {
  await becomes("other-network", IN_DOUBT);
  expect(await server.kill("SIGTERM")).toEqual({ code: 0, signal: null });
  expect(server.output()).not.toContain(API_KEY);
});

test.each([
  [
    `https://rpc.example/?key=${API_KEY}`,
    "entry 1 must be an EVM or Solana network and its URL, as in eip155:8453=https://…",
  ],
  [`eip155:1=wss://rpc.example/${API_KEY}`, "entry 1 must have an http or https URL"],
  ["base=https://a.example,eip155:8453=https://b.example", "entry 2 names eip155:8453 a second time"],
])("the setting %s is refused without being quoted", (value, fault) => {
  expect(() => readSettings({ TOLLBOOK_RPC_URLS: value })).toThrow(new RegExp(`^TOLLBOOK_RPC_URLS: ${fault}$`));
});
