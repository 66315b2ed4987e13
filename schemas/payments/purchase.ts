// A purchase is one call of `buyOne`. Each seller that it tried is an attempt.
import type { z } from "zod";
import { paymentOf, paymentSchema } from "./payment.ts";
import type { PaymentEntry } from "./payment-entry.ts";

export const attemptSchema = paymentSchema
  .pick({ id: true, endpoint: true, agentId: true, startedAt: true, reason: true, status: true, message: true })
  .extend({
    payment: paymentSchema.nullable().meta({ description: "It is `null` for a seller that was unreachable" }),
  });
export type Attempt = z.infer<typeof attemptSchema>;

export function attemptOf(entry: PaymentEntry, now: number): Attempt {
  const payment = paymentOf(entry, now);
  return attemptSchema.parse({ ...payment, payment: entry.hidden ? null : payment });
}
