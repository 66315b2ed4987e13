// Reads a payment's labels and other plain facts from its events.

import { ADVICE_CODES } from "../../schemas/api/api-types.ts";
import { memoise } from "../../schemas/basics/memoise.ts";
import { labelOf, textOf } from "../../schemas/basics/text.ts";
import { withoutSecrets } from "../../schemas/endpoints/endpoint.ts";
import type { Assets } from "../../schemas/money/assets.ts";
import { largerUsd, subtractUsd } from "../../schemas/money/money.ts";
import type { SchemeFacts } from "../../schemas/money/schemes.ts";
import type { Terms } from "../../schemas/payments/payment-entry.ts";
import type { Side, StoredEvent } from "../../schemas/payments/stored-event.ts";
import { isFromBuyer, sideOf } from "./events.ts";
import { flagOf } from "./metadata.ts";
import { isRefundStep } from "./refunds.ts";
import { priceIn } from "./settled-amount.ts";

const METHOD_LENGTH = 32;
type Reader = (event: StoredEvent) => string | null;
export const methodOf: Reader = ({ metadata }) => textOf(metadata.method, METHOD_LENGTH);
export const capabilityOf: Reader = ({ metadata }) => labelOf(metadata.capability);
export const variantOf: Reader = ({ metadata }) => labelOf(metadata.variant);
export const operationOf: Reader = ({ metadata }) => labelOf(metadata.operation);
export const channelOf: Reader = ({ metadata }) => textOf(metadata.channelId);
export const payerOf: Reader = ({ metadata }) => textOf(metadata.payer);
// An event that an earlier version stored may have a key in this URL.
const cleanedUrl = memoise(withoutSecrets);
export const facilitatorOf: Reader = ({ metadata }) => cleanedUrl(textOf(metadata.facilitator) ?? "") || null;
export const holdOf: Reader = (event) => (isFromBuyer(event) ? labelOf(event.metadata.holdId) : null);
export const requestHashOf: Reader = (event) => (isFromBuyer(event) ? labelOf(event.metadata.requestHash) : null);
export const purchaseOf: Reader = (event) => (isFromBuyer(event) ? labelOf(event.metadata.purchaseId) : null);
export const traceOf: Reader = (event) => event.traceId;

export const isTrusted = (event: StoredEvent): boolean => event.trusted !== false;
export const isMemory = (event: StoredEvent): boolean => flagOf(event.metadata.memory) === true;
const isSellers = (event: StoredEvent): boolean => sideOf(event) === "seller";
export const wasSent = (event: StoredEvent): boolean => event.eventType !== "PAYMENT_SIGNED";

export function wasAdvisedAgainst({ metadata: { adviceCodes } }: StoredEvent): boolean {
  return Array.isArray(adviceCodes) && adviceCodes.includes("unreliable") && !adviceCodes.includes("probe");
}

export const clockOffsetOf = ({ metadata: { clockOffsetMs } }: StoredEvent): number | null =>
  Number.isSafeInteger(clockOffsetMs) ? (clockOffsetMs as number) : null;

export function adviceCodesOf({ metadata: { adviceCodes } }: StoredEvent): string[] | null {
  return Array.isArray(adviceCodes) ? ADVICE_CODES.filter((code) => adviceCodes.includes(code)) : null;
}

/** A channel's operations happen beside its payments, and corrections and refunds happen to a payment afterwards. */
export const isOfPurchase = (event: StoredEvent): boolean =>
  event.eventType !== "CHANNEL_UPDATED" && event.eventType !== "PAYMENT_CORRECTED" && !isRefundStep(event);

export function schemeFactsOf(events: StoredEvent[], { protocol, scheme }: Terms): SchemeFacts {
  const facts: SchemeFacts = { protocol, scheme };
  for (const { metadata } of events) {
    facts.prepaid ||= flagOf(metadata.prepaid);
    facts.paymentFlow ??= metadata.paymentFlow;
    facts.captureMode ??= metadata.captureMode;
    facts.transferMethod ??= metadata.transferMethod;
    facts.channelId ??= metadata.channelId;
  }
  return facts;
}

export function exposureOf(events: StoredEvent[], terms: Terms, refundedUsd: string, assets: Assets): string | null {
  // Each voucher of a stream states what all of them have added so far.
  let increase: string | null = null;
  for (const { metadata } of events) {
    const stated = textOf(metadata.voucherIncrease);
    if (stated !== null && (increase === null || Number(stated) > Number(increase))) increase = stated;
  }
  if (increase === null && refundedUsd === "0") return null;
  const signedUsd = increase === null ? terms.usd : priceIn(terms, increase, assets).usd;
  return signedUsd && largerUsd(subtractUsd(signedUsd, refundedUsd), "0");
}

export function allOf(events: StoredEvent[], read: Reader): string[] {
  const values = new Set<string>();
  for (const event of events) {
    const value = read(event);
    if (value !== null) values.add(value);
  }
  return [...values];
}

export function sidesOf(events: StoredEvent[], challenges: StoredEvent[]): Side[] {
  const sides: Side[] = events.some(isFromBuyer) ? ["buyer"] : [];
  // A facilitator may serve anyone: it speaks for the seller only in a trace that the seller opened.
  const forSeller = challenges.some(isSellers) && events.some(({ source }) => source === "facilitator");
  if (forSeller || events.some(isSellers)) sides.push("seller");
  return sides;
}
