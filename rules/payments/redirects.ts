// A redirect ends a payment only if nothing follows it: the last answer to a proof decides.

import type { StoredEvent } from "../../schemas/payments/stored-event.ts";
import { sideOf } from "./events.ts";
import { settledOf, statusOf } from "./metadata.ts";

export const isRedirect = (event: StoredEvent): boolean => [301, 302, 303, 307, 308].includes(statusOf(event) ?? 0);

/**
 * The endings as a client that follows redirects out of sight would have reported them: each side's redirects give way
 * to its next answer, which is marked as `redirected`. Their `receipts` still show a charge.
 */
export function followRedirects(all: StoredEvent[]): { answers: StoredEvent[]; receipts: StoredEvent[] } {
  const redirects = all.filter((event) => event.eventType === "PAYMENT_COMPLETE" && isRedirect(event));
  if (redirects.length === 0) return { answers: all, receipts: [] };
  const firstRedirectAt = new Map(redirects.toReversed().map((event) => [sideOf(event), event.timestamp]));
  const isFollowUp = (event: StoredEvent): boolean =>
    !isRedirect(event) && event.timestamp >= (firstRedirectAt.get(sideOf(event)) ?? Infinity);
  const lastFollowUpAt = new Map(all.filter(isFollowUp).map((event) => [sideOf(event), event.timestamp]));
  // The time of a redirect's body is reported afterwards, and is no answer of its own.
  const isPassed = (event: StoredEvent): boolean =>
    (event.metadata.followUp === true ? 0 : event.timestamp) <= (lastFollowUpAt.get(sideOf(event)) ?? -Infinity);
  const passed = new Set(redirects.filter(isPassed));
  return {
    answers: all
      .filter((event) => !passed.has(event))
      .map((event) => (isFollowUp(event) ? { ...event, metadata: { ...event.metadata, redirected: true } } : event)),
    receipts: [...passed].filter((event) => settledOf(event) === true),
  };
}
