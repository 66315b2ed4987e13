// When a delivery is tried, and what an attempt makes of it.
import type { StoredDelivery } from "../../schemas/advice/alert.ts";
import { DAY, HOUR, SECOND } from "../../schemas/basics/time-units.ts";
import type { AttemptResult } from "./post-webhook.ts";

const RETRY = { firstMs: 2 * SECOND, maxMs: HOUR, forMs: DAY };

export const backoffMs = (earlierFailures: number): number =>
  Math.min(RETRY.firstMs * 2 ** earlierFailures, RETRY.maxMs);

export const dueTimeOf = ({ nextAttemptAt, createdAt }: StoredDelivery): number =>
  Date.parse(nextAttemptAt ?? createdAt);

/** A pause that seems to begin in the future was set before the clock was put back, and is over. */
export const isDue = (delivery: StoredDelivery, now: number): boolean =>
  dueTimeOf(delivery) <= now || (delivery.attemptedAt ?? Date.parse(delivery.createdAt)) > now;

export function afterAttempt(delivery: StoredDelivery, result: AttemptResult, now: number): StoredDelivery {
  const { error, isGone, retryAfterMs = 0 } = result;
  const tried = { ...delivery, attempts: delivery.attempts + 1, attemptedAt: now, error, nextAttemptAt: null };
  if (error === null) return { ...tried, status: "delivered" };
  const givesUp = isGone || delivery.type === "test" || now - Date.parse(delivery.createdAt) >= RETRY.forMs;
  if (givesUp) return { ...tried, status: "failed" };
  const waitMs = Math.max(backoffMs(delivery.attempts), retryAfterMs);
  return { ...tried, nextAttemptAt: new Date(now + waitMs).toISOString() };
}
