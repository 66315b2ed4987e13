// What the versions of x402 share.
import { isObject, type JsonObject } from "../../../schemas/json.ts";
import type { Offer } from "../../../schemas/words.ts";
import { safeReason } from "../reason.ts";
import {
  amountOf,
  decodeHeader,
  type HeaderGetter,
  objectOf,
  type Proof,
  paymentIdOf,
  type Receipt,
  stated,
  type Terms,
  textOf,
} from "./dialect.ts";

/** Picks the known fields only: a seller's own `price` or `usd` must never reach the books. */
export function offerOf(entry: JsonObject, protocol?: string): Offer {
  return stated({
    protocol,
    scheme: textOf(entry.scheme),
    network: textOf(entry.network),
    asset: textOf(entry.asset),
    amount: amountOf(entry.amount ?? entry.maxAmountRequired),
    payTo: textOf(entry.payTo),
  });
}

export function offersOf(accepts: unknown, protocol = "x402"): Offer[] | undefined {
  return Array.isArray(accepts) ? accepts.filter(isObject).map((entry) => offerOf(entry, protocol)) : undefined;
}

/** The terms of a decoded proof. Version 2 repeats the offer in `accepted`; version 1 names scheme and network. */
export function termsOf(proof: JsonObject): Terms {
  const offer = offerOf(objectOf(proof.accepted ?? proof), proof.x402Version ? "x402" : undefined);
  const payload = objectOf(proof.payload);
  const authorization = objectOf(payload.authorization);
  // Other schemes authorize an escrow, whose recipient and sum are not the payment's.
  const transfer = offer.scheme === "exact" ? authorization : {};
  return stated({
    ...offer,
    amount: amountOf(transfer.value) ?? offer.amount,
    payTo: offer.payTo ?? textOf(transfer.to),
    payer: textOf(authorization.from ?? objectOf(payload.permit2Authorization).from),
    nonce: textOf(transfer.nonce),
    validBefore: amountOf(transfer.validBefore),
  });
}

export function proofOf(value: string | null | undefined): Proof | undefined {
  if (!value) return undefined;
  // Plain JSON.parse, so that the payload hashes as it does for the facilitator.
  const proof = decodeHeader(value, JSON.parse) ?? {};
  return { paymentId: paymentIdOf(proof.payload, value), terms: termsOf(proof) };
}

/** A facilitator's answer to `settle`, which is also what a receipt holds. */
export function settlementOf(answer: JsonObject): Receipt {
  return stated({
    settled: typeof answer.success === "boolean" ? answer.success : undefined,
    // In a batch, `amount` is the deposit.
    settledAmount: amountOf(objectOf(answer.extra).chargedAmount ?? answer.amount),
    transaction: textOf(answer.transaction ?? answer.txHash),
    payer: textOf(answer.payer),
    reason: answer.success ? undefined : safeReason(answer.errorReason ?? answer.error),
  });
}

/** Sellers mix the two versions' receipt headers, and the official client reads either. */
export function receiptOf(header: HeaderGetter): Receipt | undefined {
  const value = header("payment-response") || header("x-payment-response");
  return value ? settlementOf(decodeHeader(value) ?? {}) : undefined;
}
