import { safeReason } from "../reason.ts";
import { type Dialect, decodeHeader } from "./dialect.ts";
import { offersOf, proofOf, receiptOf } from "./x402.ts";

export const x402v2: Dialect = {
  challenge(header, body) {
    const required = decodeHeader(header("payment-required"));
    const offers = required?.x402Version ? offersOf(required.accepts) : undefined;
    return offers?.length || Number(body?.x402Version) !== 2 ? offers : offersOf(body?.accepts);
  },
  proof: (header) => proofOf(header("payment-signature")),
  receipt(header, status) {
    const receipt = receiptOf(header);
    if (receipt || (status !== 402 && status !== 412)) return receipt;
    // A failed settlement comes with a receipt, so an error without one was raised before any was tried.
    const error = decodeHeader(header("payment-required"))?.error;
    return error ? { verified: false, reason: safeReason(error) } : undefined;
  },
};
