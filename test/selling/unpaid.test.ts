// What a seller serves without being paid for it.
import { traceHandler } from "@tollbook/sdk/server";
import { afterAll, expect, test } from "vitest";
import { joinTollbook } from "../harness/shared-server.ts";
import { openParty } from "../schemes/party.ts";
import { openTrade, SHOP } from "../schemes/trade.ts";
import { challenge, encode, proof, receipt, URL } from "../schemes/wire.ts";
import { newHash, X402_SHOPS } from "../schemes/x402-shops.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

test("the funnel shows the share of a priced route that was served on other grounds", async () => {
  const seller = await openParty(server);
  const paywall = ({ url, headers }) => {
    if (headers.has("payment-signature")) return new Response("answer", { headers: receipt() });
    return url !== URL || headers.has("x-stream") || headers.has("sign-in-with-x")
      ? new Response("answer")
      : challenge();
  };
  const shop = traceHandler(seller.tollbook, paywall, {
    grounds: ({ headers }) => (headers.has("x-stream") ? "superfluid" : null),
  });
  const inits = [
    {},
    proof(),
    { headers: { "x-stream": "1" } },
    { headers: { "x-stream": "1" } },
    { headers: { "sign-in-with-x": "1" } },
  ];
  for (const init of inits) await shop(new Request(URL, init));
  await shop(new Request(`${SHOP}/free`));
  expect((await seller.read("/v1/funnel")).items).toMatchObject([
    { key: URL, challenged: 1, delivered: 1, granted: 3, grantedShare: 0.75, grounds: { superfluid: 2, "sign-in": 1 } },
  ]);
});

test("work whose settlement then fails is counted as unpaid", async () => {
  const seller = await openParty(server);
  const settle = async () => ({
    success: false,
    transaction: "",
    errorReason: "insufficient_funds",
    errorMessage: "drained",
  });
  const shop = (watch) => X402_SHOPS["x402 `exact`"]((facilitator) => watch({ ...facilitator, settle }));
  expect(await openTrade(shop, { seller: seller.tollbook }).call("ok")).toBe(402);
  expect((await seller.read("/v1/funnel")).items).toMatchObject([{ unpaid: 1, unpaidUsd: "0.1", revenueUsd: "0" }]);
  expect(await seller.payments()).toMatchObject([{ reason: "insufficient_funds", message: "drained" }]);
});

test("a transfer whose proof the seller refuses is the buyer's loss and no revenue", async () => {
  const [seller, both] = [await openParty(server), await openParty(server)];
  const accepted = { network: "eip155:8453", asset: "USDC", amount: "50000" };
  const init = { headers: { "x-payment": encode({ x402Version: 2, accepted, payload: { txHash: newHash() } }) } };
  const refusing = ({ tollbook }) => traceHandler(tollbook, () => new Response(null, { status: 402 }));
  await refusing(seller)(new Request(URL, init));
  await both.tollbook.wrapFetch((...parts) => refusing(both)(new Request(...parts)))(URL, init);
  expect(await seller.totals()).toMatchObject({ payments: 1, revenueUsd: "0", inDoubtUsd: "0" });
  expect(await both.totals()).toMatchObject({ payments: 1, revenueUsd: "0", wastedUsd: "0.05" });
});
