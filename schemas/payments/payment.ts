import { z } from "zod";
import { endpointFilterSchema, flagSchema, textSchema, usdSchema } from "../api/api-common.ts";
import { ADVICE_CODES, FAULTS, OUTCOMES } from "../api/api-types.ts";
import { timeBoundSchema } from "../basics/time.ts";
import { parseUsd } from "../money/money.ts";
import { walletIdSchema } from "../wallets/wallet.ts";
import { storedEventSchema } from "./event.ts";
import { STEP_RESULTS } from "./facilitator.ts";
import { CHARGED, EVIDENCE, entryAt, type PaymentEntry } from "./payment-entry.ts";
import { tagFilterSchema, tagsSchema } from "./tag-schemas.ts";

const text = z.string().nullable();
const sideSchema = z.enum(["buyer", "seller"]);

/** Its members are also the columns of the CSV, in this order, so a new one goes last. */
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
  refundedUsd: usdSchema.meta({ description: "What came back of `usd`. Every sum is net of it" }),
  voided: z.boolean().meta({ description: "An admin took it out of every sum, budget and score" }),
  operation: text,
  adviceCodes: z.array(z.string()).meta({ description: "The codes of the advice that it was made under" }),
  message: text.meta({ description: "The failing party's own words" }),
  tags: tagsSchema,
  purchaseId: text.meta({ description: "The same for all the attempts of one `buyOne`" }),
});
export type Payment = z.infer<typeof paymentSchema>;

const refundSchema = z.object({ usd: usdSchema, transaction: text, at: z.string(), byAdmin: z.boolean() });

export const paymentDetailSchema = paymentSchema.extend({
  refunds: z.array(refundSchema).meta({ description: "Each refund once, however many events report it" }),
  events: z.array(storedEventSchema),
});
export type PaymentDetail = z.infer<typeof paymentDetailSchema>;

export const paymentFilterSchema = z
  .object({
    endpoint: endpointFilterSchema,
    host: textSchema.transform((host) => host.toLowerCase()),
    reason: textSchema,
    payTo: textSchema,
    agentId: textSchema,
    tag: tagFilterSchema,
    outcome: z.enum(OUTCOMES),
    charged: z.enum(CHARGED),
    traceId: textSchema,
    transaction: textSchema,
    payer: textSchema,
    variant: textSchema,
    purchaseId: textSchema,
    adviceCode: z.enum(ADVICE_CODES).meta({ description: "It was made under advice that had this code" }),
    side: sideSchema,
    testnet: flagSchema,
    trusted: flagSchema,
    from: timeBoundSchema.meta({ description: "The earliest start; by default 30 days before `to`" }),
    to: timeBoundSchema.meta({ description: "The first start that is left out" }),
  })
  .partial();
export type PaymentFilter = z.infer<typeof paymentFilterSchema>;

/** The filters that only the list of payments takes. */
export const listFilterSchema = z
  .object({
    voided: flagSchema,
    facilitator: textSchema.meta({ description: "`none` stands for one that was not named" }),
    verify: z.enum(STEP_RESULTS),
    settle: z.enum(STEP_RESULTS),
    unconfirmedIn: walletIdSchema.meta({
      description: "A watched wallet, as `network/address`: the payments that make up its `unconfirmedUsd`",
    }),
  })
  .partial();
export type ListFilter = z.infer<typeof listFilterSchema>;

/** An entry as users see it at this time. */
export function paymentOf(entry: PaymentEntry, now: number): Payment {
  return paymentSchema.parse({ ...entryAt(entry, now), startedAt: new Date(entry.startedAt).toISOString() });
}

const noteSchema = textSchema.refine((note) => note.length <= 1000, "must be at most 1000 characters").nullish();

// Strict, because a misspelt member of a correction would otherwise be dropped without a word.
export const correctionSchema = z.discriminatedUnion(
  "type",
  [
    z.strictObject({
      type: z.literal("refund"),
      usd: z
        .union([z.string(), z.number()], 'must be dollars, such as "0.25"')
        .transform((value) => parseUsd(value) ?? "0")
        .refine((usd) => usd !== "0", 'must be dollars above zero, such as "0.25"'),
      transaction: textSchema
        .refine((hash) => /^[!-~]{1,256}$/.test(hash), "must be a transaction's id, of up to 256 characters")
        .nullish()
        .meta({ description: "A refund that names the same one again is booked once" }),
      note: noteSchema,
    }),
    z.strictObject({ type: z.literal("void"), note: noteSchema }),
  ],
  'must be { type: "refund", usd, transaction?, note? } or { type: "void", note? }',
);
export type Correction = z.infer<typeof correctionSchema>;
