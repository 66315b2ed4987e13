// The events in which the chain's word is stored. Each has a serial, and a payment goes by its highest.
import { createHash } from "node:crypto";
import type { JsonObject } from "../../schemas/basics/json.ts";
import { SECOND } from "../../schemas/basics/time-units.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import type { Finding, Tip } from "./chain-reader.ts";

const REASONS = {
  unused: "authorization_unused",
  canceled: "authorization_canceled",
  superseded: "authorization_superseded",
};

/**
 * The same event whichever worker builds it and whenever, so that duplicates collapse. Its time is never before the
 * payment's, because that would move the payment's start.
 */
function chainEvent({ id, traceIds, sentAt }: PaymentEntry, time: number, metadata: JsonObject): StoredEvent {
  return {
    eventId: `chain-${createHash("sha256")
      .update(JSON.stringify([id, metadata]))
      .digest("hex")
      .slice(0, 32)}`,
    traceId: traceIds[0] ?? id,
    paymentId: id,
    eventType: "SETTLE_RESULT",
    source: "chain",
    timestamp: Math.max(time * SECOND, sentAt + 1),
    metadata,
  };
}

export function findingEvent(entry: PaymentEntry, finding: Finding, { finalized }: Tip): StoredEvent {
  const { number, hash } = finding.block;
  const result =
    finding.kind === "paid"
      ? { success: true, transaction: finding.transaction, settledAmount: finding.amount }
      : {
          success: false,
          reason: REASONS[finding.kind],
          nonceSpentIn: finding.kind === "unused" ? undefined : finding.transaction,
        };
  const provisional = number > finalized ? `${number}:${hash}` : undefined;
  return chainEvent(entry, finding.time, { ...result, serial: entry.chainSerial + 1, provisional });
}

/** The block that the payment's finding rests on has become final. */
export const confirmationEvent = (entry: PaymentEntry): StoredEvent =>
  chainEvent(entry, 0, { serial: entry.chainSerial, confirmed: true });

/** The payment's finding no longer holds, so its other evidence counts again. */
export const retractionEvent = (entry: PaymentEntry): StoredEvent =>
  chainEvent(entry, 0, { serial: entry.chainSerial + 1, retracted: true });
