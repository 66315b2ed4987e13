// Permit2 payments that the official client signed, and whose answers were lost.
import { createTollbook } from "@tollbook/sdk";
import { ExactEvmScheme } from "@x402/evm/exact/client";
import { UptoEvmScheme } from "@x402/evm/upto/client";
import { wrapFetchWithPayment, x402Client } from "@x402/fetch";
import { generatePrivateKey, privateKeyToAccount } from "viem/accounts";
import { afterAll, expect, test } from "vitest";
import { NETWORK, newAddress, USDC } from "../../examples/economy/token.ts";
import { eventually } from "../harness/eventually.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { startAnvil } from "./anvil.ts";

const chain = await startAnvil();
const server = await startTollbook({ TOLLBOOK_RPC_URLS: `${NETWORK}=${chain.url}`, TOLLBOOK_RPC_RATE: "1000" });
afterAll(() => Promise.all([server.stop(), chain.close()]));

const account = privateKeyToAccount(generatePrivateKey());
await chain.mint(account.address, 1_000_000n);
const client = new x402Client()
  .register(NETWORK, new ExactEvmScheme(account))
  .register(NETWORK, new UptoEvmScheme(account));

/** Gives what the client signed for an offer of five cents. */
async function payAndLoseTheAnswer(agentId, scheme, maxTimeoutSeconds = 300) {
  const extra = { assetTransferMethod: "permit2", facilitatorAddress: newAddress() };
  const offer = {
    scheme,
    network: NETWORK,
    asset: USDC,
    amount: "50000",
    payTo: newAddress(),
    maxTimeoutSeconds,
    extra,
  };
  const url = `https://seller.example.com/${agentId}`;
  let proof = null;
  async function seller(...request) {
    proof = new Request(...request).headers.get("payment-signature");
    if (proof) throw new TypeError("fetch failed");
    const terms = btoa(JSON.stringify({ x402Version: 2, resource: { url }, accepts: [offer] }));
    return new Response(null, { status: 402, headers: { "payment-required": terms } });
  }
  const tollbook = createTollbook({ url: server.url, apiKey: server.apiKey, agentId, consult: false });
  const payFetch = tollbook.wrapFetch(seller, (traced) => wrapFetchWithPayment(traced, client));
  await expect(payFetch(url)).rejects.toThrow("fetch failed");
  await tollbook.close();
  return JSON.parse(atob(proof)).payload.permit2Authorization;
}

const becomes = (agentId, expected) =>
  eventually(
    async () => expect((await server.get("/v1/payments", { agentId })).items).toMatchObject([expected]),
    40_000,
  );

test.concurrent.each([
  ["exact", 50_000n, "0.05"],
  ["upto", 12_000n, "0.012"],
])("under %s, doubt ends with what the chain moved", async (scheme, units, usd) => {
  const permit = await payAndLoseTheAnswer(scheme, scheme);
  await becomes(scheme, { outcome: "in_doubt" });
  const transaction = await chain.settlePermit(permit, units);
  await becomes(scheme, { outcome: "paid_not_delivered", evidence: "chain", usd, transaction });
});

test("a permit that expires unused was not charged", async () => {
  await payAndLoseTheAnswer("expires", "exact", 1);
  await chain.client.increaseTime({ seconds: 10 });
  await chain.client.mine({ blocks: 1 });
  await becomes("expires", { outcome: "failed", charged: "no", evidence: "chain" });
});
