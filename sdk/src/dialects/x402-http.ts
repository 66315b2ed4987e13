// x402 and t402 over HTTP, in every version, and the homemade kinds that borrow their headers.
import { safeReason } from "../../../schemas/safe-reason.ts";
import { type Dialect, decodeHeader, fieldsOf, type HeaderGetter, paymentIdOf } from "./dialect.ts";
import { offersIn, settlementOf, termsOf, transferOf } from "./x402.ts";

const CHALLENGE_HEADERS = ["payment-required", "x-payment-required", "x-payment"];
const PROOF_HEADERS = ["payment-signature", "x-payment", "x-402-payment", "x-payment-authorization", "payment"];

/** Sellers mix the two versions' receipt headers, and the official client reads either. */
export const receiptHeader = (header: HeaderGetter): ReturnType<HeaderGetter> =>
  header("payment-response") || header("x-payment-response");

export const x402: Dialect = {
  challenge: (header, body) =>
    [...CHALLENGE_HEADERS.map((name) => decodeHeader(header(name))), body]
      .map((required) => offersIn(required))
      .find((offers) => offers.length),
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
    const said = fieldsOf(body).invalidreason ?? body?.error;
    return said ? { reason: safeReason(said) } : undefined;
  },
};
