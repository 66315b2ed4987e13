import { expect, test } from "vitest";
import { headerGetter } from "../headers.ts";
import { readChallenge, readProof, readReceipt } from "./index.ts";

const encode = (value) => btoa(JSON.stringify(value)).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
const offersIn = (headers, body?) => readChallenge(headerGetter(headers), body);
const proofIn = (headers) => readProof(headerGetter(headers));

const OFFER = { scheme: "exact", network: "base", asset: "USDC", amount: "10000", payTo: "0xabc" };
const REQUIRED = { x402Version: 2, accepts: [OFFER] };
const HASH = `0x${"ab".repeat(32)}`;

test.each([
  ["base64url", encode(REQUIRED)],
  ["quoted", `"${btoa(JSON.stringify(REQUIRED))}"`],
  ["sent twice", `${encode(REQUIRED)}, ${encode(REQUIRED)}`],
  ["percent-encoded", encodeURIComponent(JSON.stringify(REQUIRED))],
  ["a bare list", encode([OFFER])],
  ["a bare offer", encode(OFFER)],
])("a challenge header may be %s", (_name, value) => {
  expect(offersIn({ "payment-required": value })).toEqual([{ protocol: "x402", ...OFFER }]);
});

test.each([
  { detail: { error: REQUIRED } },
  { accepts: OFFER },
  { paymentRequirements: REQUIRED },
  { payment_requirements: [null, 7, {}, OFFER] },
  { accepts: [{ Scheme: "exact", chain: "base", token: { address: "USDC" }, max_amount: "10000", pay_to: "0xabc" }] },
  { accepts: [{ scheme: "exact", network: "base", price: { amount: "10000", asset: "USDC" }, payTo: "0xabc" }] },
])("the offer is found in the body %j, beside a broken header", (body) => {
  expect(offersIn({ "payment-required": "%%%" }, body)).toEqual([{ protocol: "x402", ...OFFER }]);
});

test("a seller's dollar figure is no amount, and an unpaid bill is no offer", () => {
  expect(offersIn({}, { accepts: [{ network: "base", price: "$5", usd: 5 }] })).toEqual([
    { protocol: "x402", network: "base" },
  ]);
  expect(offersIn({}, { error: { amount: 500, currency: "usd" }, accepts: ["card"] })).toEqual([]);
});

test("a flat challenge with a currency and a nonce counts whole tokens", () => {
  const flat = { payTo: "0xabc", network: "base", currency: "USDC", amount: "2", nonce: "n" };
  expect(offersIn({}, flat)[0].amount).toBe("2.0");
});

test.each([
  ["lnbc1500n1pqq", "lightning", "150", "sats"],
  ["LNBC25U1PQQ", "lightning", "2500", "sats"],
  ["lntb20m1pqq", "lightning-testnet", "2000000", "sats"],
  ["lnbcrt21pqq", "lightning-regtest", "200000000", "sats"],
  ["lntbs10p1pqq", "lightning-signet", "1", "msat"],
  ["lnbc15n1pqq", "lightning", "1500", "msat"],
  ["lnbc11p1pqq", "lightning", undefined, "msat"],
  ["lnbc1p25uqq", "lightning", undefined, "sats"],
])("the invoice %s is on %s for %s %s", (invoice, network, amount, asset) => {
  const offers = offersIn({ "www-authenticate": `L402 version="0", token="bWFj", invoice="${invoice}"` });
  expect(offers).toEqual([{ protocol: "l402", network, amount, asset }]);
});

test("every protocol of one answer is read, and none out of a quoted value", () => {
  const request = encode({ amount: "5", currency: "0x20c0", recipient: "0xabc", methodDetails: { chainId: 42431 } });
  const headers = {
    "www-authenticate": `Bearer realm="a \\", L402 invoice=lnbc9u1pqq", Basic YQ==, payment method=tempo,intent="charge", request="${request}", LSAT macaroon="bWFj" invoice="lnbc1u1pqq"`,
    "crawler-price": "USD 1",
  };
  expect(offersIn(headers, REQUIRED)).toMatchObject([
    { protocol: "x402" },
    { protocol: "mpp", scheme: "charge", network: "eip155:42431", amount: "5", payTo: "0xabc" },
    { protocol: "l402", amount: "100" },
    { protocol: "pay-per-crawl", asset: "USD", amount: "$1" },
  ]);
});

test.each([
  { authorization: "Bearer L402 a:b" },
  { authorization: `Bearer ${encode({ payload: {} })}` },
  { authorization: "Basic YTpi" },
  { authorization: "Payment plan" },
  { authorization: "L402 unpaid:" },
  { payment: "monthly" },
])("%j is no proof", (headers) => {
  expect(proofIn(headers)).toBeUndefined();
});

test.each([
  [HASH, { transaction: HASH, prepaid: true }],
  [`eip155:8453:${HASH}`, { network: "eip155:8453", transaction: HASH, prepaid: true }],
  [`solana:${"5z".repeat(44)}`, { network: "solana", transaction: "5z".repeat(44), prepaid: true }],
  [encode({ payload: { tx_hash: HASH } }), { transaction: HASH, prepaid: true }],
  [`lightning:${"ab".repeat(32)}`, { network: "lightning", prepaid: true }],
  ["ab".repeat(32), { prepaid: true }],
  [`0x${"ab".repeat(65)}`, {}],
])("of the proof %s, a transaction is told and a preimage or signature is not", (value, terms) => {
  expect(proofIn({ "x-payment": value }).terms).toEqual(terms);
});

test("an MPP credential is prepaid when it names a transfer, and its problem is the reason", () => {
  const challenge = { method: "tempo", intent: "charge", request: encode({ amount: "5", currency: "0x20c0" }) };
  const termsWith = (payload) =>
    proofIn({ authorization: `Payment ${encode({ challenge, payload, source: "did:pkh:eip155:4217:0xa" })}` }).terms;
  const terms = {
    protocol: "mpp",
    scheme: "charge",
    network: "eip155:4217",
    asset: "0x20c0",
    amount: "5",
    payer: "0xa",
  };
  expect(termsWith({ type: "transaction", signature: HASH })).toEqual(terms);
  expect(termsWith({ type: "hash", hash: HASH })).toEqual({ ...terms, transaction: HASH, prepaid: true });
  const type = "https://paymentauth.org/problems/payment-expired";
  expect(readReceipt(headerGetter({}), 402, { type })).toEqual({ reason: "payment_expired" });
});
