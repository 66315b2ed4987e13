// Stores a refund or a void as an event, so that an export and a rebuild keep it.
import { ulid } from "ulid";
import { isCorrection, refundAwaitingTransaction, refundsOf } from "../../rules/index.ts";
import { messageOf } from "../../schemas/basics/errors.ts";
import { compareUsd, subtractUsd } from "../../schemas/money/money.ts";
import type { Correction } from "../../schemas/payments/payment.ts";
import type { PaymentEntry } from "../../schemas/payments/payment-entry.ts";
import { ACCEPTED_CORRECTIONS, packEvents, type StoredKey, shipmentOf } from "../../store/index.ts";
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

/** Returns the payment as it was and as it is now. The caller holds the payment's lock. */
export async function correctPayment(
  dependencies: Pick<RouteDependencies, "database" | "assets" | "eventSink" | "log">,
  caller: StoredKey,
  id: string,
  correction: Correction,
): Promise<{ before: PaymentEntry; after: PaymentEntry }> {
  const { database, assets, eventSink, log } = dependencies;
  const accepted = await ACCEPTED_CORRECTIONS.get(database.query, caller.project, id);
  const { entry, events, queued, withEvent } = await readPayment(dependencies, caller, id, accepted);
  // A repeat is harmless, and without it a correction that Redis has lost would count here and never in the books.
  if (queued.length > 0) await eventSink.accept(shipmentOf(packEvents(caller.project, queued)));
  if (correction.type === "refund") {
    const transaction = correction.transaction?.toLowerCase();
    const refunds = refundsOf(events, entry, assets);
    const booked = refunds.find((refund) => refund.transaction === transaction);
    if (booked) {
      if (!booked.isByAdmin || compareUsd(booked.usd, correction.usd) === 0) return { before: entry, after: entry };
      throw badRequest(`transaction: is already booked, as a refund of $${booked.usd}`);
    }
    const namesTransaction = transaction !== undefined && !/^0x0*$/.test(transaction);
    const onlyConfirms = namesTransaction && refundAwaitingTransaction(refunds, correction.usd);
    if (!onlyConfirms) assertRefundable(entry, correction.usd);
  }
  const candidate = {
    eventId: ulid(),
    traceId: entry.traceIds[0],
    paymentId: id,
    eventType: "PAYMENT_CORRECTED",
    source: "admin",
    // The order of corrections matters, and another collector's clock may be ahead.
    timestamp: Math.max(Date.now(), (events.findLast(isCorrection)?.timestamp ?? 0) + 1),
    metadata: { ...correction, keyId: caller.id },
  };
  const event = prepareEvent(candidate, caller, { importing: true });
  if (typeof event === "string") throw badRequest(event);
  await eventSink.accept(shipmentOf(packEvents(caller.project, [event])));
  // The correction stands by now, so an error here would only make its sender book it a second time.
  await ACCEPTED_CORRECTIONS.put(database.write, caller.project, id, [...queued, event]).catch((error) =>
    log(`a correction was accepted, but later ones are checked against it only once it is stored: ${messageOf(error)}`),
  );
  return { before: entry, after: withEvent(event) };
}
