// What happened to a payment afterwards: the seller's refunds, and an admin's corrections.

import type { Assets } from "../../schemas/assets.ts";
import { addUsd, parseUsd } from "../../schemas/money.ts";
import type { Terms } from "../../schemas/payment-entry.ts";
import type { StoredEvent } from "../../schemas/stored-event.ts";
import { isFromBuyer } from "./events.ts";
import { transactionOf } from "./metadata.ts";
import { hasSucceeded } from "./timeline.ts";

export const isCorrection = ({ eventType, source }: StoredEvent): boolean =>
  eventType === "PAYMENT_CORRECTED" && source === "admin";

/** A call to a facilitator that returns money. It says nothing about the settlement of the payment itself. */
export const isRefundStep = ({ eventType, metadata }: StoredEvent): boolean =>
  metadata.action === "refund" && eventType.startsWith("SETTLE_");

export const isVoided = (events: StoredEvent[]): boolean =>
  events.some((event) => isCorrection(event) && event.metadata.type === "void");

/** One entry for each transaction, however many parties report it. An event that names none stands for itself. */
export function onePerTransaction(events: StoredEvent[]): StoredEvent[] {
  const keyOf = (event: StoredEvent): string => transactionOf(event)?.toLowerCase() ?? event.eventId;
  return [...new Map(events.toReversed().map((event) => [keyOf(event), event])).values()].reverse();
}

/** The sum of the refunds among these events. A buyer's key cannot book one, since that would free its own budget. */
export function refundedUsdOf(events: StoredEvent[], { network, asset }: Terms, assets: Assets): string {
  const refunds = events.filter((event) =>
    isCorrection(event) ? event.metadata.type === "refund" : hasSucceeded(event) && !isFromBuyer(event),
  );
  let sum = "0";
  for (const event of onePerTransaction(refunds)) {
    const { usd, settledAmount } = event.metadata;
    const value = isCorrection(event) ? parseUsd(usd) : assets.terms({ network, asset, amount: settledAmount }).usd;
    sum = addUsd(sum, value ?? "0");
  }
  return sum;
}
