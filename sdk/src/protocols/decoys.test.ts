import { expect, test } from "vitest";
import { headerGetter } from "../headers.ts";
import { readChallenge, readProof } from "./index.ts";

const encode = (value) => btoa(JSON.stringify(value));
const offersOf = (challenge) => readChallenge(headerGetter({ "www-authenticate": challenge }));
const HASH = `0x${"ab".repeat(32)}`;

test("an MPP charge keeps its amount and live network whatever stands beside them", () => {
  const decoys = { Amount: "1", unitType: "token", network: "testnet", chainId: 42431 };
  const request = encode({ amount: "0xdbba0", currency: "0x20c0", ...decoys, methodDetails: { chainId: 4217 } });
  const terms = { amount: "900000", network: "eip155:4217", scheme: "charge" };
  expect(offersOf(`Payment method="tempo", intent="charge", request="${request}"`)).toMatchObject([terms]);
  const challenge = { method: "tempo", intent: "charge", request, hash: HASH };
  const credential = encode({ challenge, payload: { type: "transaction", signature: "0x01" } });
  const proof = readProof(headerGetter({ authorization: `Payment ${credential}` }));
  expect(proof.terms).toMatchObject(terms);
  expect(proof.terms.prepaid).toBeUndefined();
});

test("both readings of a repeated parameter are offers", () => {
  const offers = offersOf('L402 macaroon="m", invoice="lnbc9m1qq", invoice="lnbc10n1qq"');
  expect(offers.map(({ amount }) => amount)).toEqual(["900000", "1"]);
});

test("a signed transfer outranks the offer that its proof repeats, and a hash beside it", () => {
  const accepted = { scheme: "exact", network: "eip155:8453", asset: "0xa1", amount: "0", payTo: "0xb2" };
  const payload = { authorization: { from: "0xc1", to: "0xb1", value: "900000" } };
  const { terms } = readProof(
    headerGetter({ "payment-signature": encode({ x402Version: 2, accepted, payload, txHash: HASH }) }),
  );
  expect(terms).toMatchObject({ amount: "900000", payTo: "0xb1" });
  expect(terms.prepaid).toBeUndefined();
});
