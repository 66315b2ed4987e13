import { z } from "zod";
import { outcomesSchema, usdSchema } from "./api-common.ts";

export const groupingSchema = z.enum(["endpoint", "agent", "network", "facilitator", "variant", "hour", "day"]);
export type Grouping = z.infer<typeof groupingSchema>;

export const totalsSchema = z.object({
  payments: z.int(),
  outcomes: outcomesSchema,
  spendUsd: usdSchema,
  wastedUsd: usdSchema,
  inDoubtUsd: usdSchema,
  revenueUsd: usdSchema,
  refundedUsd: usdSchema.meta({ description: "Spend, waste and revenue are net of it" }),
  unpriced: z.int().meta({ description: "Payments of unknown dollar value that were charged, or may have been" }),
});
export type Totals = z.infer<typeof totalsSchema>;

export const liveAndTestSchema = z.object({ live: totalsSchema, test: totalsSchema });

const wholeSchema = totalsSchema.extend({
  depositedUsd: usdSchema.meta({
    description: "What is still in payment channels as last reported, whatever the range",
  }),
});

export const summarySchema = z.object({
  live: wholeSchema,
  test: wholeSchema,
  groups: z.array(liveAndTestSchema.extend({ key: z.string().nullable() })).optional(),
  truncated: z.literal(true).optional().meta({ description: "Groups were left out; the totals are whole" }),
});
export type Summary = z.infer<typeof summarySchema>;
