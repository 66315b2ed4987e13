// x402 and t402 over HTTP, in every version, and the homemade kinds that borrow their headers.

import type { Offer } from "../../../schemas/api-types.ts";
import type { JsonObject } from "../../../schemas/json.ts";
import { safeReason } from "../../../schemas/safe-reason.ts";
import { membersOf } from "./members.ts";
import { decodeHeader, type HeaderGetter, type Protocol, paymentIdOf } from "./protocol.ts";
import { offersIn, settlementOf, termsOf, transferOf } from "./x402.ts";

const HOMEMADE_CHALLENGE_HEADERS = ["x-payment-required", "x-payment"];
const PROOF_HEADERS = ["payment-signature", "x-payment", "x-402-payment", "x-payment-authorization", "payment"];

/** Sellers mix the two versions' receipt headers, and the official client reads either. */
export const receiptHeader = (header: HeaderGetter): ReturnType<HeaderGetter> =>
  header("payment-response") || header("x-payment-response");

/** The offers of each place that may hold some. The official client takes `PAYMENT-REQUIRED`, else a version 1 body. */
export function offersByPlace(header: HeaderGetter, body?: JsonObject): Offer[][] {
  const homemade = HOMEMADE_CHALLENGE_HEADERS.map((name) => decodeHeader(header(name)));
  const others = body?.x402Version === 1 ? [body, ...homemade] : [...homemade, body];
  return [decodeHeader(header("payment-required")), ...others].map((required) => offersIn(required));
}

export const x402: Protocol = {
  challenge: (header, body) => offersByPlace(header, body).find((offers) => offers.length),
  proof(header) {
    for (const name of PROOF_HEADERS) {
      const value = header(name);
      if (!value) continue;
      // Plain JSON.parse, so that the payload hashes as it does for the facilitator.
      const proof = decodeHeader(value, JSON.parse);
      // An application may have a header of its own by so plain a name.
      if (name === "payment" && !proof?.payload) break;
      return { paymentId: paymentIdOf(proof?.payload, value), terms: proof ? termsOf(proof) : transferOf(value) };
    }
    return undefined;
  },
  receipt(header, status, body) {
    const value = receiptHeader(header);
    if (value) return settlementOf(decodeHeader(value) ?? { transaction: transferOf(value).transaction });
    // A failed settlement comes with a receipt, so an error without one was raised before any was tried.
    const error = (status === 402 || status === 412) && decodeHeader(header("payment-required"))?.error;
    if (error) return { verified: false, reason: safeReason(error) };
    // The body's error reads the same whether verification or settlement failed, so it gives a reason and no more.
    const said = membersOf(body)("invalidReason") ?? body?.error;
    return said ? { reason: safeReason(said) } : undefined;
  },
};
