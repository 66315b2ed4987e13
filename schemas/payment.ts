import { z } from "zod";
import { endpointFilterSchema, flagSchema, textSchema, usdSchema } from "./api-common.ts";
import { FAULTS, OUTCOMES } from "./api-types.ts";
import { storedEventSchema } from "./event.ts";
import { CHARGED, EVIDENCE, entryAt, type PaymentEntry } from "./payment-entry.ts";
import { timeSchema } from "./time.ts";

const text = z.string().nullable();
const sideSchema = z.enum(["buyer", "seller"]);

export const paymentSchema = z.object({
  id: z.string(),
  traceIds: z.array(z.string()),
  sides: z.array(sideSchema),
  endpoint: text,
  method: text,
  agentId: text,
  payer: text,
  payTo: text,
  protocol: text,
  scheme: text,
  network: text,
  asset: text,
  symbol: text,
  amount: text,
  settledAmount: text,
  usd: usdSchema.nullable(),
  testnet: z.boolean(),
  outcome: z.enum(OUTCOMES),
  charged: z.enum(CHARGED),
  evidence: z.enum(EVIDENCE),
  fault: z.enum(FAULTS).nullable(),
  reason: text,
  status: z.int().nullable(),
  transaction: text,
  facilitator: text,
  variant: text,
  capability: text,
  startedAt: z.string(),
  durationMs: z.number().nullable(),
  trusted: z.boolean(),
});
export type Payment = z.infer<typeof paymentSchema>;

export const paymentDetailSchema = paymentSchema.extend({ events: z.array(storedEventSchema) });
export type PaymentDetail = z.infer<typeof paymentDetailSchema>;

export const paymentFilterSchema = z
  .object({
    endpoint: endpointFilterSchema,
    agentId: textSchema,
    outcome: z.enum(OUTCOMES),
    traceId: textSchema,
    transaction: textSchema,
    payer: textSchema,
    variant: textSchema,
    side: sideSchema,
    testnet: flagSchema,
    trusted: flagSchema,
    from: timeSchema.meta({ description: "The earliest start; by default 30 days before `to`" }),
    to: timeSchema.meta({ description: "The first start that is left out" }),
  })
  .partial();
export type PaymentFilter = z.infer<typeof paymentFilterSchema>;

/** An entry as users see it at this time. */
export function paymentOf(entry: PaymentEntry, now: number): Payment {
  return paymentSchema.parse({ ...entryAt(entry, now), startedAt: new Date(entry.startedAt).toISOString() });
}
