import { z } from "zod";
import { usdSchema } from "./answer.ts";

const share = z.number().min(0).max(1);

export const funnelItemSchema = z.object({
  key: z.string().nullable(),
  testnet: z.boolean().meta({ description: "Test money has items of its own" }),
  challenged: z.int(),
  submitted: z.int(),
  verified: z.int(),
  settled: z.int(),
  delivered: z.int(),
  conversion: z
    .object({ rate: share.nullable(), low: share, high: share })
    .meta({ description: "Delivered of challenged. The interval stays valid however often it is looked at" }),
  revenueUsd: usdSchema,
  revenuePer1kUsd: usdSchema.nullable().meta({ description: "Per 1,000 challenges" }),
  revenuePer1k: z.object({ lowUsd: usdSchema, highUsd: usdSchema }).nullable(),
});
export type FunnelItem = z.infer<typeof funnelItemSchema>;
