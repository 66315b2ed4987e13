// An expired proof may be a slow seller's doing, or a buyer's with a slow clock. The time at which it was sent tells which.

import { SECOND } from "../../schemas/basics/time-units.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";

/** The official facilitators refuse a proof that has less than this left. */
const SETTLING_TIME_MS = 6 * SECOND;

/** Whether a refused proof was of no use already when it left the buyer, by the server's clock. */
export function wasSentExpired({ outcome, fault, authorization, sentAt, clockOffsetMs }: PaymentEntry): boolean {
  if (outcome !== "failed" || fault !== "unknown" || !authorization?.validBefore) return false;
  const expiresAt = authorization.validBefore * SECOND;
  // A proof that was this short-lived by the buyer's own clock too had a deadline of the seller's choosing.
  const isShortByDesign = expiresAt > sentAt && expiresAt < sentAt + SETTLING_TIME_MS;
  return !isShortByDesign && expiresAt < sentAt + clockOffsetMs + SETTLING_TIME_MS;
}
