// Exchanges of several requests in the protocols other than x402, through the SDK into a real server.
import { createTollbook } from "@tollbook/sdk";
import { traceHandler } from "@tollbook/sdk/server";
import { afterAll, expect, onTestFinished, test, vi } from "vitest";
import { eventually } from "../harness/eventually.ts";
import { joinTollbook } from "../harness/shared-server.ts";

const server = await joinTollbook();
afterAll(() => server.stop());

const PREIMAGE = "ab".repeat(32);
const encode = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");
const answer = (status, headers = {}) => new Response("{}", { status, headers });
const invoice = (macaroon, sats) =>
  answer(402, { "www-authenticate": `L402 macaroon="${macaroon}", invoice="lnbc${sats}0n1pqq"` });
const credential = (macaroon) => ({ headers: { authorization: `L402 ${macaroon}:${PREIMAGE}` } });

/** A buyer of its own, and a seller that gives these answers in turn. */
function open(agentId, ...answers) {
  const onAdvice = vi.fn();
  const tollbook = createTollbook({ url: server.url, apiKey: server.apiKey, agentId, onAdvice, adviceTimeoutMs: 9000 });
  onTestFinished(() => tollbook.close());
  const url = `https://${agentId}.example.com/paid`;
  const seller = async () => answers.shift();
  async function call(...requests) {
    const client = (traced) => async () => {
      let last: Response;
      for (const init of requests) last = await traced(url, init);
      return last;
    };
    await tollbook.wrapFetch(seller, client)(url);
  }
  async function booked(expected) {
    await tollbook.flush();
    return eventually(async () => {
      const payments = await server.payments({ endpoint: url });
      expect(payments).toHaveLength(expected.length);
      expect(payments).toEqual(expect.arrayContaining(expected.map((fields) => expect.objectContaining(fields))));
    });
  }
  return { tollbook, url, seller, call, booked, onAdvice };
}

test("a credential used in later calls is one payment of its invoice, with one advice", async () => {
  const { call, booked, onAdvice } = open("reuse", invoice("first", 15), answer(200), answer(200), answer(500));
  await call({}, credential("first"));
  await call(credential("first"));
  await call(credential("first"));
  await booked([{ protocol: "l402", amount: "15", asset: "sats", outcome: "delivered", charged: "yes" }]);
  expect(onAdvice).toHaveBeenCalledTimes(1);
});

test("a credential from an earlier run needs no advice, and the next one has the price of the new invoice", async () => {
  const { call, booked, onAdvice } = open("renew", answer(200), invoice("new", 30), answer(200));
  await call(credential("old"));
  expect(onAdvice).not.toHaveBeenCalled();
  await call(credential("old"), credential("new"));
  await booked([{ amount: null }, { amount: "30" }]);
});

test("both sides tie each credential to its own invoice, and report no secret", async () => {
  const answers = [invoice("macaroonA", 1), invoice("macaroonB", 2), answer(200), answer(200)];
  const { tollbook, url, seller, booked } = open("both", ...answers);
  const sent = vi.spyOn(JSON, "stringify");
  onTestFinished(() => sent.mockRestore());
  const handler = traceHandler(tollbook, seller);
  const traced = tollbook.wrapFetch((input, init) => handler(new Request(input, init)));
  for (const init of [{}, {}, credential("macaroonA"), credential("macaroonB")]) await traced(url, init);
  const sides = ["buyer", "seller"];
  await booked([
    { amount: "1", sides },
    { amount: "2", sides },
  ]);
  const texts = sent.mock.results.map(({ value }) => `${value}`);
  const endings = texts.filter((text) => text.includes('"PAYMENT_COMPLETE"')).map((text) => JSON.parse(text));
  expect(endings.map(({ metadata }) => metadata.amount).sort()).toEqual(["1", "1", "2", "2"]);
  expect(texts.join()).not.toMatch(new RegExp(`macaroon|${PREIMAGE}`));
});

test("each crawl is a payment, and costs what the answer says", async () => {
  const charged = (price) => answer(200, { "crawler-charged": price });
  const answers = [charged("USD 0.02"), charged("USD 0.001"), answer(200), answer(402, { "crawler-price": "USD 2" })];
  const { call, booked } = open("crawl", ...answers);
  for (const _ of answers) await call({ headers: { "crawler-max-price": "USD 1" } });
  await booked([
    { outcome: "delivered", charged: "yes", usd: "0.02" },
    { outcome: "delivered", charged: "yes", usd: "0.001" },
    { outcome: "delivered", charged: "no" },
    { outcome: "failed", charged: "no" },
  ]);
});

test("an MPP charge through Stripe is counted in cents, with its receipt", async () => {
  const request = encode({ amount: "250", currency: "usd", methodDetails: { networkId: "profile_1" } });
  const { call, booked } = open(
    "stripe",
    answer(402, { "www-authenticate": `Payment id="1", method="stripe", intent="charge", request="${request}"` }),
    answer(200, { "payment-receipt": encode({ status: "success", reference: "pi_1" }) }),
  );
  const proof = { challenge: { id: "1", method: "stripe", intent: "charge", request }, payload: { spt: "spt_1" } };
  await call({}, { headers: { authorization: `Payment ${encode(proof)}` } });
  await booked([{ protocol: "mpp", usd: "2.5", evidence: "receipt", transaction: "pi_1" }]);
});

test("an s402 payment of more than was asked is booked as paid, to the address that asked", async () => {
  const terms = { "x-payment-protocol": "s402", "x-payment-amount": "25", "x-payment-address": "tb1qseller" };
  const { call, booked } = open("generous", answer(402, terms), answer(200));
  await call({}, { headers: { "x-payment": `s402:${"cd".repeat(32)}:30:signature` } });
  await booked([{ amount: "30", payTo: "tb1qseller", testnet: true, transaction: "cd".repeat(32) }]);
});
