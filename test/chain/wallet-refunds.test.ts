// What a wallet's transfers say of refunds and dismissals, on anvil.
import { afterAll, expect, test } from "vitest";
import { createToken, NETWORK, USDC } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { eventually } from "../harness/eventually.ts";
import { runCommand } from "../harness/filled-store.ts";
import { newId, pastPayment } from "../harness/past-payments.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { startAnvil } from "./anvil.ts";

const chain = await startAnvil();
const server = await startTollbook({ TOLLBOOK_RPC_URLS: `${NETWORK}=${chain.url}`, TOLLBOOK_RPC_RATE: "1000" });
afterAll(() => Promise.all([server.stop(), chain.close()]));

const [wallet, shop] = [createWallet(createToken()), createWallet(createToken())];
const path = `/v1/wallets/${NETWORK}/${wallet.address}`;
const transfers = async (query) => (await server.get("/v1/transfers", query)).items;
const send = (from, to, value) =>
  chain.transfer(from.privateKey, {
    from: from.address,
    to: to.address,
    value,
    validAfter: 0n,
    validBefore: 2n ** 40n,
    nonce: `0x${newId()}${newId()}`,
  });

for (const { address } of [wallet, shop]) await chain.mint(address, 1_000_000n);
const before = await send(shop, wallet, 20_000n);
const { id, events } = pastPayment({
  endpoint: "https://shop.example.com/a",
  ending: "paid_not_delivered",
  at: Date.now(),
  metadata: { payer: wallet.address },
  terms: { network: NETWORK, asset: USDC, payTo: shop.address, amount: "50000" },
  result: { transaction: await send(wallet, shop, 50_000n) },
});
const [first, second] = [await send(shop, wallet, 20_000n), await send(shop, wallet, 20_000n)];
await send(wallet, shop, 7000n);
await server.send(events);
await server.request("PUT", path, { body: { agentId: "buyer" } });
await eventually(
  async () => expect(await server.get(path)).toMatchObject({ matchedUsd: "0.05", untracedUsd: "0.007" }),
  30_000,
);

test("a refund that was booked by hand gets the first transfer after its payment, on any page", async () => {
  await server.request("POST", `/v1/payments/${id}/corrections`, { body: { type: "refund", usd: "0.02" } });
  const expected = [
    { transaction: second, paymentId: null, refundFor: id },
    { transaction: first, paymentId: id, refundFor: null },
    { transaction: before, paymentId: null, refundFor: null },
  ];
  const links = expect.arrayContaining(expected.map((link) => expect.objectContaining(link)));
  await eventually(async () => expect(await transfers({ state: "incoming" })).toEqual(links));
  const paged = [];
  for (let cursor = ""; cursor !== null; ) {
    const { items, next } = await server.get("/v1/transfers", { state: "incoming", limit: 1, cursor });
    paged.push(...items);
    cursor = next;
  }
  expect(paged).toEqual(links);
});

test("booking whatever is offered ends at the sum that came back", async () => {
  for (const transaction of [second, first]) {
    const offered = async () => (await transfers({ state: "incoming" })).filter(({ refundFor }) => refundFor);
    await eventually(async () => expect(await offered()).toMatchObject([{ transaction }]));
    const body = { type: "refund", usd: "0.02", transaction };
    await server.request("POST", `/v1/payments/${id}/corrections`, { body });
  }
  await server.caughtUp();
  expect((await server.get(`/v1/payments/${id}`)).refundedUsd).toBe("0.04");
});

test("a dismissed transfer has a sum of its own, until the dismissal is taken back", async () => {
  const run = async (...args) =>
    (await runCommand(["wallets", ...args], { TOLLBOOK_URL: server.url, TOLLBOOK_API_KEY: server.apiKey })).stdout;
  const [untraced] = await transfers({ state: "untraced" });
  await server.request("PUT", `/v1/transfers/${untraced.id}/dismissal`, { body: { note: "a tip" } });
  const [entry] = (await server.get("/v1/audit", { target: untraced.id })).items;
  expect(entry).toMatchObject({ action: "transfer.dismissed", after: { note: "a tip" } });
  expect(await server.get(path)).toMatchObject({ outUsd: "0.057", untracedUsd: "0", dismissedUsd: "0.007" });
  expect((await server.get(`${path}/recipients`)).items).toMatchObject([{ untracedUsd: "0" }]);
  expect(await run("transfers", "--state", "dismissed")).toContain("a tip");
  await run("dismiss", untraced.id, "--undo");
  expect(await server.get(path)).toMatchObject({ untracedUsd: "0.007", dismissedUsd: "0" });
});

test("watching a wallet again keeps its agent, unless that is set to null", async () => {
  const { from } = await server.get(path);
  expect((await server.request("PUT", path)).body).toMatchObject({ agentId: "buyer", from });
  expect((await server.request("PUT", path, { body: { agentId: null } })).body).toMatchObject({ agentId: null, from });
});
