// The official Solana client and facilitator, on Solana's own runtime. The tests run in order.
import { createTollbook } from "@tollbook/sdk";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import { toFacilitatorSvmSigner } from "@x402/svm";
import { ExactSvmScheme as Client } from "@x402/svm/exact/client";
import { ExactSvmScheme as Facilitator } from "@x402/svm/exact/facilitator";
import { afterAll, expect, test } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { challenge, selling, URL } from "../schemes/wire.ts";
import { startScriptedNode } from "./scripted-node.ts";
import { holdSlots } from "./solana-faults.ts";
import { DEVNET, MINT, startSolana } from "./solana-node.ts";

const node = await startSolana();
const provider = await startScriptedNode(node.url);
const server = await startTollbook({ TOLLBOOK_RPC_URLS: `solana-devnet=${provider.url}` });
afterAll(() => Promise.all([server.stop(), provider.close(), node.close()]));

const [payer, shop, feePayer] = [await node.newWallet(1_000_000n), await node.newWallet(), await node.newWallet()];
const facilitator = new Facilitator(toFacilitatorSvmSigner(feePayer, { defaultRpcUrl: node.url }));
const client = new x402Client().register(DEVNET, new Client(payer, { rpcUrl: node.url }));
const offer = {
  scheme: "exact",
  network: DEVNET,
  asset: MINT,
  amount: "10000",
  payTo: shop.address,
  maxTimeoutSeconds: 60,
  extra: { feePayer: feePayer.address },
};

/** The seller answers 502 and sends no receipt, whether it has settled or not. */
async function buy(agentId: string | null, settles: boolean): Promise<string | undefined> {
  let transaction: string | undefined;
  async function answer({ headers }) {
    const settlement = settles
      ? await facilitator.settle(JSON.parse(atob(headers.get("payment-signature"))), offer)
      : { success: true };
    expect(settlement).toMatchObject({ success: true });
    transaction = settlement.transaction;
    return new Response(null, { status: 502 });
  }
  const seller = selling(answer, () => challenge([offer], { resource: { url: URL } }));
  const pay = (send) => wrapFetchWithPayment(send, client);
  const tollbook =
    agentId && createTollbook({ url: server.url, apiKey: server.apiKey, agentId, adviceTimeoutMs: 10_000 });
  await (tollbook ? tollbook.wrapFetch(seller, pay) : pay(seller))(URL);
  if (tollbook) await tollbook.close();
  return transaction;
}

const becomes = (agentId, expected) =>
  eventually(async () => expect(await server.payments({ agentId })).toMatchObject([expected]));

test("a transfer that landed ends its doubt, and one that did not fails once its blockhash has expired", async () => {
  await buy("dropped", false);
  const transaction = await buy("landed", true);
  await becomes("landed", { outcome: "paid_not_delivered", evidence: "chain", payer: payer.address, transaction });
  await becomes("dropped", { outcome: "in_doubt" });
  node.expireBlockhash();
  await becomes("dropped", { outcome: "failed", evidence: "chain" });
});

test("the buyer's and the seller's token accounts are followed", async () => {
  await buy(null, true);
  const [buyers, sellers] = [payer, shop].map(({ address }) => `/v1/wallets/solana-devnet/${address}`);
  for (const path of [buyers, sellers]) await server.request("PUT", path);
  await eventually(async () => {
    expect(await server.get(buyers)).toMatchObject({
      outUsd: "0.02",
      matchedUsd: "0.01",
      untracedUsd: "0.01",
      testnet: true,
    });
    expect(await server.get(sellers)).toMatchObject({ inUsd: "0.02", outUsd: "0", unconfirmedUsd: "0" });
  }, 30_000);
});

test("a wallet of version 1 transactions has a problem while its history is pruned, and then is exact", async () => {
  const from = await node.newWallet(1_000_000n);
  const pay = async (amount) => node.land(await node.sign({ version: 1, from, to: shop, amount }));
  await pay(10_000n);
  provider.faults = [holdSlots({ first: node.newestSlot() })];
  await pay(20_000n);
  const path = `/v1/wallets/solana-devnet/${from.address}`;
  const shows = (expected) => eventually(async () => expect(await server.get(path)).toMatchObject(expected));
  await server.request("PUT", path);
  await shows({ problem: expect.stringContaining("pruned its history"), checkedThrough: null });
  provider.faults = [];
  await shows({ problem: null, outUsd: "0.03" });
});
