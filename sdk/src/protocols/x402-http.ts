// x402 and t402 over HTTP, in every version, and the homemade kinds that borrow their headers.

import type { Offer } from "../../../schemas/api/api-types.ts";
import type { JsonObject } from "../../../schemas/basics/json.ts";
import { safeReason } from "../../../schemas/basics/safe-reason.ts";
import { membersOf } from "./members.ts";
import { decodeHeader, type HeaderGetter, omitUndefined, type Proof, type Protocol, paymentIdOf } from "./protocol.ts";
import { offersIn, proofOf, settlementOf, transferOf } from "./x402.ts";

const HOMEMADE_CHALLENGE_HEADERS = [
  "x-payment-required",
  "x-payment",
  "x-402-payment-required",
  "x402-payment-required",
  "x-payment-requirements",
  "payment-requirements",
  "x-payment-request",
  "x-402",
];
const PROOF_HEADERS = ["payment-signature", "x-payment", "x-402-payment", "x-payment-authorization"];
/** An application may use these names for something else, so they count only if they hold a proof's `payload`. */
const STRAY_PROOF_HEADERS = ["payment", "x-payment-signature", "x-payment-proof", "payment-proof", "x402-payment"];
/** Sellers mix the two versions' receipt headers, and the official client reads either. */
const RECEIPT_HEADERS = ["payment-response", "x-payment-response"];
/** `Authorization: x402 …`, and `WWW-Authenticate: x402 …` with the challenge bare or as its one parameter. */
const AUTH_SCHEME = /(?:^|, ?)x402 +(?:\w+="(?=ey))?([\w+/=-]{16,})/i;

const inAuthScheme = (value: ReturnType<HeaderGetter>): string | undefined => AUTH_SCHEME.exec(value ?? "")?.[1];

function strayProofIn(value: ReturnType<HeaderGetter>): Proof | undefined {
  const proof = decodeHeader(value, JSON.parse);
  return proof?.payload ? proofOf(proof, "") : undefined;
}

/** The offers of each place that may hold some. The official client takes `PAYMENT-REQUIRED`, else a version 1 body. */
export function offersByPlace(header: HeaderGetter, body?: JsonObject): Offer[][] {
  const values = [...HOMEMADE_CHALLENGE_HEADERS.map((name) => header(name)), inAuthScheme(header("www-authenticate"))];
  const homemade = values.map((value) => decodeHeader(value));
  const others = body?.x402Version === 1 ? [body, ...homemade] : [...homemade, body];
  return [decodeHeader(header("payment-required")), ...others].map((required) => offersIn(required));
}

export const x402: Protocol = {
  receiptHeaders: RECEIPT_HEADERS,

  challenge: (header, body) => offersByPlace(header, body).find((offers) => offers.length),
  proof(header) {
    for (const name of PROOF_HEADERS) {
      const value = header(name);
      if (!value) continue;
      // Plain JSON.parse, so that the payload hashes as it does for the facilitator.
      const proof = decodeHeader(value, JSON.parse);
      return proof ? proofOf(proof, value) : { paymentId: paymentIdOf(undefined, value), terms: transferOf(value) };
    }
    for (const name of STRAY_PROOF_HEADERS) {
      const proof = strayProofIn(header(name));
      if (proof) return proof;
    }
    return strayProofIn(inAuthScheme(header("authorization")));
  },

  receipt(header, status, body) {
    const value = RECEIPT_HEADERS.map((name) => header(name)).find(Boolean);
    if (value) return settlementOf(decodeHeader(value) ?? { transaction: transferOf(value).transaction });
    // A failed settlement comes with a receipt, so an error without one was raised before any was tried.
    const error = (status === 402 || status === 412) && decodeHeader(header("payment-required"))?.error;
    if (error) return { verified: false, reason: safeReason(error) };
    // The body's error reads the same whether verification or settlement failed, so it gives a reason and no more.
    const said = membersOf(body)("invalidReason") ?? body?.error ?? body?.details;
    const message = safeReason(membersOf(body)("invalidMessage", "errorMessage", "details"));
    return said ? omitUndefined({ reason: safeReason(said), message }) : undefined;
  },
};
