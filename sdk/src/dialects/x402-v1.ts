import { safeReason } from "../reason.ts";
import type { Dialect } from "./dialect.ts";
import { offersOf, proofOf, receiptOf } from "./x402.ts";

export const x402v1: Dialect = {
  challenge: (_header, body) => (Number(body?.x402Version) === 1 ? offersOf(body?.accepts) : undefined),
  proof: (header) => proofOf(header("x-payment")),
  // The body's error reads the same whether verification or settlement failed, so it gives a reason and no more.
  receipt: (header, _status, body) =>
    receiptOf(header) ?? (body?.error ? { reason: safeReason(body.error) } : undefined),
};
