// The payments that have ended, in the form that reliability and blame are judged from.

import type { Observation } from "../../schemas/endpoints/endpoint-record.ts";
import { isInteraction } from "../../schemas/endpoints/endpoint-record.ts";
import { outcomeAt, PENDING_MS } from "../../schemas/payments/payment-entry.ts";
import { comparableAddress } from "../../schemas/wallets/wallet.ts";
import { classifyReason } from "../payments/error-reasons.ts";
import type { Trial } from "./reliability-model.ts";

export interface Attempt extends Trial {
  id: string;
  endedAt: number;
  /** The money was taken and nothing was delivered. */
  lost: boolean;
  /** The seller called the request itself wrong, which may be the caller's mistake. */
  badRequest?: boolean;
  /** The proof was refused and not charged, for a reason that may lie with either side. */
  refused?: boolean;
  /** The buyer stopped waiting for the answer. */
  gaveUp?: boolean;
  /** The payment was refused for a fault of the payer's. */
  bounced?: "funds" | "proof";
  agentId?: string | null;
  wallet?: string | null;
  method?: string | null;
  operation?: string | null;
  payTo?: string | null;
}

/** These statuses are about the payment, the time or the load, and not about what was asked. */
const NOT_THE_REQUEST = [402, 408, 425, 429];

function bounceOf({ reason }: Observation): Attempt["bounced"] {
  return /fund|balance|allowance/.test(reason ?? "") ? "funds" : "proof";
}

/** `undefined` for a payment that was never sent or has not ended. */
export function attemptOf(payment: Observation, now: number): Attempt | undefined {
  const outcome = outcomeAt(payment, now);
  if (outcome === "declined" || outcome === "pending") return undefined;
  const { id, sentAt, durationMs, status, fault, reason, agentId, wallet, method, operation, payTo } = payment;
  const delivered = outcome === "delivered";
  return {
    id,
    at: sentAt,
    // The duration is the sender's word, and an absurd one must not put off the next probe.
    endedAt: sentAt + Math.min(Math.max(durationMs ?? 0, 0), PENDING_MS),
    delivered,
    lost: outcome === "paid_not_delivered",
    badRequest: !delivered && status !== null && status >= 400 && status < 500 && !NOT_THE_REQUEST.includes(status),
    refused:
      outcome === "failed" && fault === "unknown" && (status === 402 || classifyReason(reason).moneyMoved === "no"),
    gaveUp: reason === "timeout" || reason === "aborted",
    bounced: isInteraction(payment, now) ? undefined : bounceOf(payment),
    agentId,
    wallet: wallet ?? agentId,
    method,
    operation,
    payTo: payTo && comparableAddress(payTo),
  };
}

/** Oldest first. */
export function attemptsOf(payments: readonly Observation[], now: number): Attempt[] {
  const attempts: Attempt[] = [];
  for (const payment of payments) {
    const attempt = attemptOf(payment, now);
    if (attempt) attempts.push(attempt);
  }
  return attempts.sort((a, b) => a.at - b.at);
}

export const countFailures = (attempts: readonly Attempt[]): number =>
  attempts.filter(({ delivered }) => !delivered).length;

/** The failures since the last delivery. */
export const trailingFailures = (attempts: readonly Attempt[]): Attempt[] =>
  attempts.slice(attempts.findLastIndex(({ delivered }) => delivered) + 1);
