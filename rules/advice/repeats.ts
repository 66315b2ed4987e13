// Warns of paying for the very same request twice.
import type { AdviceReason } from "../../schemas/api/api-types.ts";
import { MINUTE, SECOND } from "../../schemas/basics/time-units.ts";
import { type Observation, WINDOW_MS } from "../../schemas/endpoints/endpoint-record.ts";
import { outcomeAt, PENDING_MS } from "../../schemas/payments/payment-entry.ts";

export const REPEAT_WINDOW_MS = MINUTE;

export type RequestPayment = Pick<
  Observation,
  "id" | "version" | "outcome" | "charged" | "sentAt" | "durationMs" | "usd"
>;

/** The duration is the sender's word, so an absurd one is cut short. */
const endOf = ({ sentAt, durationMs }: RequestPayment): number => sentAt + Math.min(durationMs ?? 0, PENDING_MS);

export const wasJustServed = (payment: RequestPayment, now: number): boolean =>
  payment.outcome === "delivered" && endOf(payment) > now - REPEAT_WINDOW_MS;

/** Also true of a pending payment that will be in doubt unless more is heard of it. */
export const mayBeInDoubt = (payment: RequestPayment, now: number): boolean =>
  outcomeAt(payment, Number.POSITIVE_INFINITY) === "in_doubt" && payment.sentAt > now - WINDOW_MS;

/** `payments` are those of one request. */
export function repeatWarnings(payments: readonly RequestPayment[], now: number): AdviceReason[] {
  const warnings: AdviceReason[] = [];
  const served = payments.findLast((payment) => wasJustServed(payment, now));
  if (served) {
    const seconds = Math.max(Math.round((now - endOf(served)) / SECOND), 0);
    warnings.push({
      code: "repeated_purchase",
      message: `This very request was served ${seconds} s ago (${served.id}). Its answer may still do.`,
    });
  }
  const doubted = payments.findLast((payment) => mayBeInDoubt(payment, now) && outcomeAt(payment, now) === "in_doubt");
  if (doubted) {
    const value = doubted.usd === null ? "" : ` of $${doubted.usd}`;
    warnings.push({
      code: "unresolved_request",
      message: `A payment${value} for this very request (${doubted.id}) delivered nothing and may have been charged. Paying again may pay twice.`,
    });
  }
  return warnings;
}
