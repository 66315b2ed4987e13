// Stores a refund or a void as an event, so that an export and a rebuild keep it.
import { ulid } from "ulid";
import { compareUsd, subtractUsd } from "../../schemas/money.ts";
import type { Correction } from "../../schemas/payment.ts";
import type { PaymentEntry } from "../../schemas/payment-entry.ts";
import type { StoredEvent } from "../../schemas/stored-event.ts";
import { textOf } from "../../schemas/text.ts";
import { packEvents, type StoredKey } from "../../store/index.ts";
import type { RouteDependencies } from "../dependencies.ts";
import { badRequest } from "../errors.ts";
import { prepareEvent } from "../ingest/prepare-event.ts";
import { readPayment } from "./read-payment.ts";

function assertRefundable({ outcome, usd, refundedUsd, voided }: PaymentEntry, refundUsd: string): void {
  if (voided) throw badRequest("this payment is void, so it has nothing to refund");
  if (outcome === "declined") throw badRequest("this payment was declined, so nothing was paid");
  if (usd === null) throw badRequest("this payment has no dollar value; void it instead");
  const left = subtractUsd(usd, refundedUsd);
  if (compareUsd(refundUsd, left) > 0) throw badRequest(`usd: only $${left} of this payment is left to refund`);
}

/** Returns the payment as it is afterwards. */
export async function correctPayment(
  dependencies: Pick<RouteDependencies, "database" | "assets" | "eventSink">,
  caller: StoredKey,
  id: string,
  correction: Correction,
): Promise<PaymentEntry> {
  const { entry, events, withEvent } = await readPayment(dependencies, caller, id);
  if (correction.type === "refund") {
    const transaction = correction.transaction?.toLowerCase();
    const isRefund = ({ metadata }: StoredEvent): boolean => metadata.type === "refund" || metadata.action === "refund";
    const booked = events.find(
      (event) => isRefund(event) && textOf(event.metadata.transaction)?.toLowerCase() === transaction,
    );
    if (transaction && booked) {
      const bookedUsd = booked.source === "admin" ? textOf(booked.metadata.usd) : undefined;
      if (!bookedUsd || compareUsd(bookedUsd, correction.usd) === 0) return entry;
      throw badRequest(`transaction: is already booked, as a refund of $${bookedUsd}`);
    }
    assertRefundable(entry, correction.usd);
  }
  const candidate = {
    eventId: ulid(),
    traceId: entry.traceIds[0],
    paymentId: id,
    eventType: "PAYMENT_CORRECTED",
    source: "admin",
    timestamp: Date.now(),
    metadata: { ...correction, keyId: caller.id },
  };
  const event = prepareEvent(candidate, caller, { importing: true });
  if (typeof event === "string") throw badRequest(event);
  await dependencies.eventSink.accept(packEvents(caller.project, [event]));
  return withEvent(event);
}
