// Wallets on anvil behind a node with faults. The tests run in order.
import { afterAll, expect, test } from "vitest";
import { createRandom } from "../../examples/demo/history/random.ts";
import { createToken, NETWORK, newAddress, toUsd } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { HOUR } from "../../schemas/basics/time-units.ts";
import { eventually } from "../harness/eventually.ts";
import { newId } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { startAnvil } from "./anvil.ts";
import { lagLogsAt, limitRange, pruneBefore, refuseAddress } from "./evm-faults.ts";
import { type Fault, failOnce, limitRate, startScriptedNode } from "./scripted-node.ts";

const chain = await startAnvil();
const node = await startScriptedNode(chain.url);
const server = await startTollbook({ TOLLBOOK_RPC_URLS: `${NETWORK}=${node.url}`, TOLLBOOK_RPC_RATE: "1000" });
afterAll(() => Promise.all([server.stop(), node.close(), chain.close()]));

const pathOf = (address) => `/v1/wallets/${NETWORK}/${address}`;
const becomes = (address, expected) =>
  eventually(async () => expect(await server.get(pathOf(address))).toMatchObject(expected), 60_000);
const openAlerts = async () =>
  (await server.get("/v1/alerts")).items.filter(({ type, status }) => type === "wallet_unchecked" && status === "open");

async function pay(wallet, to, value) {
  const terms = { from: wallet.address, to, value, validAfter: 0n, validBefore: 2n ** 40n };
  await chain.transfer(wallet.privateKey, { ...terms, nonce: `0x${newId()}${newId()}` });
}

/** Minting logs no transfer, so the money comes from another wallet. */
async function fund(address, value) {
  const funder = createWallet(createToken());
  await chain.mint(funder.address, value);
  await pay(funder, address, value);
}

test.each([1, 2])(
  "the sums end exact, and until then there is a problem (seed %i)",
  { timeout: 120_000 },
  async (seed) => {
    const random = createRandom(`${seed}`);
    const upTo = (most) => 1 + Math.floor(random.roll() * most);
    const wallet = createWallet(createToken());
    await fund(wallet.address, 1_000_000n);
    let total = 0n;
    for (let count = 0; count < 5; count++) {
      const value = BigInt(upTo(100_000));
      total += value;
      await chain.client.mine({ blocks: upTo(6), interval: 0 });
      await pay(wallet, newAddress(), value);
    }
    const head = await chain.client.getBlockNumber({ cacheTime: 0 });
    const lasting = [
      limitRate(seed, 0.1 * random.roll()),
      limitRange(2 + upTo(8)),
      failOnce(({ method }) => method === "eth_getLogs"),
    ];
    const passing = seed % 2 === 0 ? pruneBefore(head - 1n) : lagLogsAt(head - BigInt(upTo(10)));
    node.faults = [passing, ...lasting];
    await server.request("PUT", pathOf(wallet.address));
    await becomes(wallet.address, { problem: expect.stringMatching(/error -32602|has no blocks before/) });

    node.faults = lasting;
    let report = await server.get(pathOf(wallet.address));
    await eventually(async () => {
      report = await server.get(pathOf(wallet.address));
      expect(report.problem).toBeNull();
    }, 60_000);
    expect(report).toMatchObject({ inUsd: "1", outUsd: toUsd(total) });
    await server.request("DELETE", pathOf(wallet.address));
  },
);

const [refused, other] = [newAddress(), newAddress()];

test("a wallet that the node cannot serve stops no other", { timeout: 120_000 }, async () => {
  node.faults = [];
  for (const address of [refused, other]) await server.request("PUT", pathOf(address));
  for (const address of [refused, other]) await becomes(address, { problem: null });
  node.faults = [refuseAddress(refused)];
  await fund(other, 2_000_000n);
  await becomes(other, { inUsd: "2", problem: null });
  await becomes(refused, { problem: "the RPC answered with error -32005" });
  await server.request("DELETE", pathOf(refused));
});

test("a node that stopped hours ago, or is taken away, is a problem and an alert", { timeout: 120_000 }, async () => {
  const timestamp = `0x${Math.floor((Date.now() - 6 * HOUR) / 1000).toString(16)}`;
  const stopped: Fault = async ({ method, params }, upstream) =>
    params?.[0] === "latest" ? { result: { ...(await upstream(method, params)).result, timestamp } } : undefined;
  node.faults = [stopped];
  await becomes(other, { problem: expect.stringContaining("the node has no block after") });
  await eventually(async () => expect(await openAlerts()).toMatchObject([{ address: other.toLowerCase() }]));
  node.faults = [];
  await eventually(async () => expect(await openAlerts()).toEqual([]));

  await server.restart({ TOLLBOOK_RPC_URLS: "" });
  await becomes(other, { problem: expect.stringContaining("has no node for its network") });
  await eventually(async () => expect(await openAlerts()).toHaveLength(1));
});
