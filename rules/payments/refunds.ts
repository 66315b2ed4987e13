// What happened to a payment afterwards: the seller's refunds, and an admin's corrections.

import type { Assets } from "../../schemas/money/assets.ts";
import { addUsd, compareUsd, parseUsd } from "../../schemas/money/money.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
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

interface Refund {
  usd: string;
  /** In lower case. */
  transaction: string | null;
  isByAdmin: boolean;
  /** When it was first reported. */
  at: number;
}

type Currency = Pick<Terms, "network" | "asset">;

/**
 * The refunds among a payment's events, which are in time order. A buyer's key cannot book one, since that would free
 * its own budget. One that names a transaction confirms an admin's earlier one of the same sum that names none.
 */
export function refundsOf(events: StoredEvent[], { network, asset }: Currency, assets: Assets): Refund[] {
  const reports = events.filter((event) =>
    isCorrection(event)
      ? event.metadata.type === "refund"
      : isRefundStep(event) && hasSucceeded(event) && !isFromBuyer(event),
  );
  const refunds: Refund[] = [];
  for (const event of onePerTransaction(reports)) {
    const { metadata } = event;
    const isByAdmin = isCorrection(event);
    const usd =
      (isByAdmin ? parseUsd(metadata.usd) : assets.terms({ network, asset, amount: metadata.settledAmount }).usd) ??
      "0";
    const transaction = transactionOf(event)?.toLowerCase() ?? null;
    const confirmed = transaction === null ? undefined : refundAwaitingTransaction(refunds, usd);
    if (confirmed) confirmed.transaction = transaction;
    else refunds.push({ usd, transaction, isByAdmin, at: event.timestamp });
  }
  return refunds;
}

export const refundAwaitingTransaction = (refunds: Refund[], usd: string): Refund | undefined =>
  refunds.find((refund) => refund.isByAdmin && refund.transaction === null && compareUsd(refund.usd, usd) === 0);

export const refundedUsdOf = (events: StoredEvent[], currency: Currency, assets: Assets): string =>
  refundsOf(events, currency, assets).reduce((sum, { usd }) => addUsd(sum, usd), "0");
