import { z } from "zod";
import { usdSchema } from "../api/api-common.ts";
import type { Tags } from "../api/api-types.ts";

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
  unpriced: z.int().meta({ description: "Settled payments of unknown dollar value. They are in no sum" }),
  unpaid: z
    .int()
    .meta({ description: "Requests whose work was done, and whose payment then failed or was never taken" }),
  unpaidUsd: usdSchema,
  granted: z.int().meta({ description: "Requests that were served without a payment, on other grounds" }),
  grounds: z.record(z.string(), z.int()).meta({ description: "Those requests, by the seller's label" }),
  grantedShare: share.nullable().meta({ description: "Granted, of granted and delivered together" }),
});
export type FunnelItem = z.infer<typeof funnelItemSchema>;

export const funnelGroupingSchema = z.enum(["endpoint", "variant"]);
export type FunnelGrouping = z.infer<typeof funnelGroupingSchema>;

/** What the store counts for one item. `topUsd` is the highest price that was asked or paid. */
export type FunnelCounts = Omit<FunnelItem, "conversion" | "revenuePer1kUsd" | "revenuePer1k" | "grantedShare"> & {
  topUsd: string;
};

/** A trace in which the seller stated terms, or granted access without them. */
export interface Challenge {
  /** Set if it granted access. */
  grounds: string | null;
  endpoint: string | null;
  variant: string | null;
  tags: Tags;
  startedAt: number;
  /** Whether it could be paid with live money, and with test money. */
  live: boolean;
  test: boolean;
  /** Its dearest offer of known dollar value. */
  topUsd: string;
  trusted: boolean;
}
