import { describe, expect, test } from "vitest";
import { createAssets } from "../../schemas/money/assets.ts";
import { PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import { isChallenge } from "../../schemas/payments/stored-event.ts";
import { fold } from "./fold.ts";

const assets = createAssets();
const OFFER = { protocol: "x402", scheme: "exact", network: "base", asset: "USDC", amount: "10000", payTo: "0xA1" };
const AUTHORIZATION = { payer: "0xB2", nonce: "0x01", validBefore: "1800000000" };

const from =
  (source) =>
  (eventType, metadata = {}, rest = {}) => ({ source, eventType, metadata, ...rest });
const [buyer, seller, facilitator] = ["client", "server", "facilitator"].map(from);
const chain = (metadata) => from("chain")("SETTLE_RESULT", metadata);
const sent = (terms = {}) => buyer("PAYMENT_SUBMITTED", { ...OFFER, ...AUTHORIZATION, ...terms });
const served = (metadata = {}) => buyer("PAYMENT_COMPLETE", { status: 200, ...metadata });
const error = (status, metadata = {}) => buyer("PAYMENT_ERROR", { status, ...metadata });
const verify = (success, reason) => seller("VERIFY_RESULT", { success, reason });
const settle = (success, metadata = {}) => seller("SETTLE_RESULT", { success, ...metadata });
const RECEIPT = { settled: true, transaction: "0xabc" };
const USED = { reason: "invalid_exact_evm_nonce_already_used", verified: false };
const BROKE = { reason: "insufficient_funds" };

function folded(steps, shared = { paymentId: "p" }) {
  const events = steps.map((step, i) => ({ eventId: `e${i}`, traceId: "t", timestamp: i * 10, ...shared, ...step }));
  const own = events.filter((event) => !isChallenge(event));
  return fold("p", own, events.filter(isChallenge), assets);
}

describe("outcome, charge, evidence, fault and risk", () => {
  // biome-ignore format: one row a line
  test.each([
    ["a receipt", [served(RECEIPT)], "delivered yes receipt null no"],
    ["a settlement", [settle(true), served()], "delivered yes settlement null no"],
    ["an empty receipt", [served({ settled: "true", transaction: "" })], "delivered yes none null no"],
    ["delivery with no receipt", [served()], "delivered yes none null no"],
    ["a receipt on a 500", [error(500, RECEIPT)], "paid_not_delivered yes receipt seller no"],
    ["a false receipt", [served(RECEIPT), chain({ success: false })], "delivered no chain null no"],
    ["a false refusal", [error(402, BROKE), chain({ success: true })], "paid_not_delivered yes chain seller no"],
    ["a second use after a refusal", [verify(false, "insufficient_funds"), error(402, BROKE), verify(true), settle(false, { reason: "odd" }), error(402)], "in_doubt unknown none unknown yes"],
    ["a refused prepayment", [error(402, { ...BROKE, prepaid: true })], "paid_not_delivered yes none seller no"],
    ["a used nonce", [error(402, USED)], "in_doubt unknown none unknown yes"],
    ["a failure with a transaction", [error(402, { ...BROKE, transaction: "0x1" })], "in_doubt unknown none payer yes"],
    ["the seller's refusal", [error(402, BROKE)], "failed no none payer seller_says_no"],
    ["the facilitator's refusal", [verify(false, "insufficient_funds")], "failed no settlement payer no"],
    ["a failed verification", [error(402, { reason: "fetch failed", verified: false })], "failed no none network seller_says_no"],
    ["a failure at an unknown step", [error(402, { reason: "fetch failed" })], "in_doubt unknown none network yes"],
    ["no attempt to settle", [error(500), seller("PAYMENT_ERROR", { settleAttempted: false })], "failed no none seller no"],
    ["a 404", [error("404")], "failed no none unknown seller_says_no"],
    ["a 500", [error(500)], "in_doubt unknown none seller yes"],
    ["a 502", [error(502)], "in_doubt unknown none unknown yes"],
    ["a settle timeout", [settle(undefined), error(502)], "in_doubt unknown none facilitator yes"],
    ["a seller's key that is refused", [settle(undefined, { reason: "Facilitator settle failed (401)" }), error(402)], "failed no none seller no"],
    ["the same, as the buyer hears it", [error(402, { settled: false, reason: "Facilitator settle failed (403)" })], "failed no none seller seller_says_no"],
    ["the same, in a verdict's shape", [settle(false, { reason: "unauthorized", status: 401 })], "failed no settlement seller no"],
    ["a rate limit", [settle(undefined, { reason: "Facilitator settle failed (429)" })], "failed no none facilitator no"],
    ["a rate limit after a timeout", [settle(undefined), settle(undefined, { reason: "Facilitator settle failed (429)" })], "in_doubt unknown none facilitator yes"],
    ["a 400 at settling", [settle(undefined, { reason: "Facilitator settle failed (400)" })], "in_doubt unknown none unknown yes"],
    ["a page in place of a verdict", [verify(undefined, "Facilitator verify returned invalid JSON"), error(502)], "failed no none facilitator no"],
    ["a cause in the details", [error(402, { reason: "Settlement failed", message: "insufficient_funds" })], "failed no none payer seller_says_no"],
    ["a stream that is never settled", [seller("VERIFY_REQUESTED"), verify(true), seller("PAYMENT_COMPLETE", { status: 200 })], "delivered no none null seller_says_no"],
    ["another payment's receipt", [served({ foreignReceipt: true })], "delivered unknown none null yes"],
    ["a lost connection", [error(undefined)], "in_doubt unknown none network yes"],
    ["no answer yet", [], "pending unknown none null yes"],
    ["a settlement before the answer", [settle(true)], "pending yes settlement null no"],
    ["a settlement long after", [{ ...settle(true), timestamp: PENDING_MS }], "paid_not_delivered yes settlement unknown no"],
    ["a refused replay", [served(), verify(false, USED.reason), error(402, USED)], "delivered yes none null no"],
    ["a retry that is served", [error(402, BROKE), served()], "delivered yes none null no"],
    ["a refusal after a lost settlement", [settle(undefined), verify(false, "insufficient_funds")], "in_doubt unknown none facilitator yes"],
    ["a 404 after a 500", [error(500), error(404)], "in_doubt unknown none seller yes"],
    ["a failed settlement after delivery", [served(), settle(false, BROKE)], "delivered no settlement null no"],
    ["a useless answer", [served(), error(200, { delivered: false, reason: "invalid_payload" })], "paid_not_delivered yes none seller no"],
    ["an answer that never arrived", [seller("PAYMENT_COMPLETE", RECEIPT), error(undefined)], "paid_not_delivered yes receipt network no"],
    ["the seller's word alone", [seller("PAYMENT_COMPLETE", RECEIPT)], "delivered yes receipt null no"],
  ])("%s", (_, steps, expected) => {
    const { outcome, charged, evidence, fault, risk } = folded([sent(), ...steps]);
    expect(`${outcome} ${charged} ${evidence} ${fault} ${risk}`).toBe(expected);
  });
});

test.each([
  ["upto", served({ ...RECEIPT, settledAmount: "3700" }), "yes 3700 0.0037 seller_says_no"],
  ["upto", served({ ...RECEIPT, settledAmount: "0" }), "no 0 0 seller_says_no"],
  ["upto", settle(true, { settledAmount: 3700 }), "yes 3700 0.0037 no"],
  ["upto", served({ ...RECEIPT, settledAmount: "10001" }), "yes null 0.01 no"],
  ["upto", served(RECEIPT), "unknown null 0.01 yes"],
  ["upto", settle(true), "unknown null 0.01 yes"],
  ["exact", served({ ...RECEIPT, settledAmount: "0" }), "yes null 0.01 no"],
])("only a scheme other than exact can settle for less, and none for more (%s, %#)", (scheme, last, expected) => {
  const { charged, settledAmount, usd, askedUsd, risk } = folded([sent({ scheme }), last]);
  expect([`${charged} ${settledAmount} ${usd} ${risk}`, askedUsd]).toEqual([expected, "0.01"]);
});

test("the chain is asked whatever the seller claimed, until it or a facilitator has answered", () => {
  const asked = (...steps) => folded([sent(), ...steps]).awaitsChain;
  for (const claim of [served(RECEIPT), error(402, BROKE), settle(undefined), verify(false, USED.reason)]) {
    expect(asked(claim)).toBe(true);
  }
  for (const answer of [settle(true), verify(false), chain({ success: false })]) expect(asked(answer)).toBe(false);
});

test("the chain's transaction replaces the seller's", () => {
  expect(folded([served(RECEIPT), chain({ success: true, transaction: "0xdef" })]).transaction).toBe("0xdef");
  expect(folded([served(RECEIPT), chain({ success: false })])).toMatchObject({ transaction: null, sides: ["buyer"] });
});

test("a reason is short, and falls back on the status", () => {
  const reasonFor = (last) => folded([sent(), last]).reason;
  expect(reasonFor(error(500))).toBe("http_500");
  expect(reasonFor(error(undefined))).toBe("no_response");
  expect(reasonFor(error(402, { error: { message: "boom", headers: { cookie: "secret" } } }))).toBe("boom");
  expect(reasonFor(error(402, { reason: "x".repeat(999) }))).toHaveLength(200);
});

test("a declined payment shows its first offer, and a 402 with no terms is no payment", () => {
  const declined = (offers) => folded([buyer("402_RECEIVED", { offers }), buyer("PAYMENT_ERROR", { holdId: "h" })], {});
  const expected = { outcome: "declined", charged: "no", usd: "0.01", fault: null, risk: "no", holdIds: ["h"] };
  expect(declined([OFFER, { ...OFFER, amount: "1" }])).toMatchObject(expected);
  expect(declined([])).toBeNull();
  expect(folded([buyer("402_RECEIVED", { offers: [OFFER] })], {})).toBeNull();
  expect(folded([buyer("PAYMENT_SIGNED", OFFER), error(undefined)], {}).outcome).toBe("in_doubt");
});

test("a challenge lends its endpoint and the offer that fits, and no price where several do", () => {
  const offers = [OFFER, { ...OFFER, network: "solana", amount: "20000" }];
  const challenge = buyer("402_RECEIVED", { offers, url: "https://A.example/u/7?k=1", agentId: 7 });
  const expected = { usd: "0.02", endpoint: "https://a.example/u/:id", agentId: "7", startedAt: 0, sentAt: 10 };
  expect(folded([challenge, served({ network: "solana" })])).toMatchObject(expected);
  expect(folded([challenge, served()])).toMatchObject({ usd: null, scheme: "exact" });
});

test("a TallyPay seller's trace is revenue", () => {
  const steps = ["VERIFY_REQUESTED", "SETTLE_REQUESTED", "PAYMENT_COMPLETE"].map((type) => seller(type));
  const entry = folded([seller("402_ISSUED", { price: "10000" }), ...steps], {});
  expect(entry).toMatchObject({ sides: ["seller"], charged: "yes", usd: "0.01", verify: "passed", settle: "passed" });
});

test("a facilitator speaks for the seller only in a trace that the seller opened", () => {
  const settled = facilitator("SETTLE_RESULT", { success: true, durationMs: "12.4" });
  expect(folded([settled])).toMatchObject({ sides: [], settleMs: 12 });
  expect(folded([seller("402_ISSUED"), settled]).sides).toEqual(["seller"]);
});

test("a public key's events cannot touch a payment that another key reported", () => {
  const forged = [buyer("402_RECEIVED", { variant: "x" }), error(200, { delivered: false })];
  const untrusted = forged.map((step) => ({ ...step, trusted: false }));
  expect(folded([served(), ...untrusted])).toMatchObject({ outcome: "delivered", variant: null, trusted: true });
  expect(folded(untrusted)).toMatchObject({ outcome: "paid_not_delivered", variant: "x", trusted: false });
});

test("a remembered failure is never declined and puts nothing at risk", () => {
  const remembered = (settled) => folded([buyer("PAYMENT_ERROR", { memory: true, usd: 0.04, settled })], {});
  expect(remembered(false)).toMatchObject({ outcome: "failed", memory: true, usd: "0.04", risk: "no" });
  expect(remembered(true).outcome).toBe("paid_not_delivered");
});

test("a payment is against advice once it is sent to an unreliable endpoint, unless as a probe", () => {
  expect(folded([sent({ adviceCodes: ["unreliable"] })]).againstAdvice).toBe(true);
  expect(folded([sent({ adviceCodes: ["unreliable", "probe"] })]).againstAdvice).toBe(false);
  const unsent = folded([buyer("PAYMENT_SIGNED", { adviceCodes: ["unreliable"] })]);
  expect(unsent).toMatchObject({ againstAdvice: false, outcome: "pending" });
});
