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
  unpriced: z.int().meta({ description: "Payments of unknown dollar value that were charged, or may have been" }),
});
export type Totals = z.infer<typeof totalsSchema>;

export const liveAndTestSchema = z.object({ live: totalsSchema, test: totalsSchema });

export const summarySchema = liveAndTestSchema.extend({
  groups: z.array(liveAndTestSchema.extend({ key: z.string().nullable() })).optional(),
  truncated: z.literal(true).optional().meta({ description: "Groups were left out; the totals are whole" }),
});
export type Summary = z.infer<typeof summarySchema>;
