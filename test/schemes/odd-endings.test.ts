// Endings in which a receipt or a facilitator misleads, under the rule of schemes.test.ts. The tills say what moved.
import { setTimeout as sleep } from "node:timers/promises";
import { traceHandler } from "@tollbook/sdk/server";
import { afterAll, expect, test } from "vitest";
import { addUsd, compareUsd, formatDecimal } from "../../schemas/money/money.ts";
import { startTollbook } from "../harness/tollbook.ts";
import { openParty } from "./party.ts";
import { openTrade } from "./trade.ts";
import { challenge, encode, payingWith, proof, receipt, selling, URL } from "./wire.ts";
import { newAccount, newHash, X402_SHOPS } from "./x402-shops.ts";

const server = await startTollbook();
afterAll(() => server.stop());

const [EXACT, UPTO] = ["x402 `exact`", "x402 `upto`, EVM"];
const failing = (status) => () => Promise.reject(new Error(`Facilitator settle failed (${status}): <html>`));
const withoutAmount = async (settle) => ({ ...(await settle()), amount: undefined });

// The last two columns are what is charged and what is in doubt, for the buyer and for the seller.
test.each([
  ["a ceiling with no amount", UPTO, withoutAmount, "0 1", "0.1 0"],
  ["a refused key", EXACT, failing(401), "0 0", "0 0"],
  ["a wrong URL", EXACT, failing(404), "0 0", "0 0"],
  ["a rate limit", EXACT, failing(429), "0 0", "0 0"],
  ["a 400 after the transfer", EXACT, (settle) => settle().then(failing(400)), "0 0.1", "0 0.1"],
  ["a 504 after the transfer", EXACT, (settle) => settle().then(failing(504)), "0 0.1", "0 0.1"],
])("%s is never booked above what moved, nor with its doubt below it", async (_, scheme, oddly, ...expected) => {
  const [buyer, seller] = [await openParty(server), await openParty(server)];
  const createShop = (watch) =>
    X402_SHOPS[scheme]((real) => watch({ ...real, settle: (...args) => oddly(() => real.settle(...args)) }));
  const { shop, call } = openTrade(createShop, { buyer: buyer.tollbook, seller: seller.tollbook });
  await call("ok");
  const moved = formatDecimal(await shop.moved(), 6);
  const [spent, earned] = [await buyer.totals(), await seller.totals()];
  const books = [
    [spent.spendUsd, spent.inDoubtUsd],
    [earned.revenueUsd, earned.inDoubtUsd],
  ];
  for (const [charged, doubt] of books) {
    expect(compareUsd(charged, moved)).toBeLessThanOrEqual(0);
    expect(compareUsd(addUsd(charged, doubt), moved)).toBeGreaterThanOrEqual(0);
  }
  expect(books.map((sums) => sums.join(" "))).toEqual(expected);
});

const stating = (more) => () => ({ "payment-response": encode({ success: true, transaction: newHash(), ...more }) });

test.each([
  ["its own", stating({}), ["yes", "yes"]],
  ["the first payment's", stating({ transaction: newHash() }), ["yes", "unknown"]],
  ["a placeholder", stating({ transaction: "queued" }), ["yes", "yes"]],
  ["another payer's", stating({ payer: newAccount().address }), ["unknown", "unknown"]],
  ["another network's", stating({ network: "eip155:10" }), ["unknown", "unknown"]],
])("a receipt that is %s is booked alike on both sides", async (_, headers, expected) => {
  const [buyer, seller] = [await openParty(server), await openParty(server)];
  const shop = traceHandler(seller.tollbook, (request) =>
    selling(() => new Response("answer", { headers: headers() }))(request, undefined),
  );
  const pay = buyer.tollbook.wrapFetch((input, init) => shop(new Request(input, init)), payingWith());
  for (const _call of expected) expect(await (await pay(URL)).text()).toBe("answer");
  for (const party of [buyer, seller]) {
    expect((await party.payments()).map(({ charged }) => charged).sort()).toEqual([...expected].sort());
  }
});

test("a seller's books time a stream to its end", async () => {
  const seller = await openParty(server);
  const { readable, writable } = new TransformStream();
  const shop = traceHandler(seller.tollbook, ({ headers }) =>
    headers.has("payment-signature") ? new Response(readable, { headers: receipt() }) : challenge(),
  );
  const reading = (await shop(new Request(URL, proof()))).text();
  const [{ durationMs: toHeaders }] = await seller.payments();
  // The stream itself has to last, since an end that follows the headers at once gets no event.
  await sleep(60);
  await Promise.all([writable.close(), reading]);
  expect((await seller.payments())[0].durationMs).toBeGreaterThan(toHeaders);
});
