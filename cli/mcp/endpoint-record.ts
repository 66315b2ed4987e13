// An insight, cut down to what a model needs for choosing.
import { z } from "zod";
import type { Insight } from "../../schemas/api/api-types.ts";

export const usd = z.string().nullable();

// A failing endpoint that is named without its scheme would pass as one with no record.
export const urlSchema = z.string().regex(/^([a-zA-Z][a-zA-Z0-9+.-]*:)?\//, "must be a whole URL, with its https://");

export const endpointRecordSchema = z.object({
  endpoint: z.string().describe("Normalised: it has no query, and `:id` stands for an id in the path"),
  capability: z.string().nullable(),
  testMoney: z.boolean().describe("Its record and prices are in test money"),
  payments: z.int().describe("The payments of the last 30 days that say how it delivers"),
  deliveryChance: z
    .object({
      score: z.number(),
      low: z.number(),
      high: z.number(),
      basis: z.enum(["endpoint", "host", "recipient", "shared"]),
    })
    .nullable()
    .describe("The chance that the next payment is delivered, with its interval; null when nothing is known"),
  priceUsd: usd.describe("Its last price, else its listed one"),
  perDeliveredUsd: usd.describe("What one delivered answer has cost, waste included"),
  typicalMs: z.number().nullable(),
  unreachableSince: z.string().nullable().describe("Since when it has given a 5xx or no answer, before any price"),
});

const rounded = (share: number): number => Math.round(share * 1000) / 1000;

export function toEndpointRecord(insight: Insight): z.infer<typeof endpointRecordSchema> {
  const { score, low, high, basis } = insight.reliability;
  return {
    endpoint: insight.endpoint,
    capability: insight.capability,
    testMoney: insight.testnet,
    payments: insight.interactionCount,
    deliveryChance: basis === "none" ? null : { score: rounded(score), low: rounded(low), high: rounded(high), basis },
    priceUsd: insight.cost.lastUsd ?? insight.listedUsd,
    perDeliveredUsd: insight.cost.perDeliveredUsd,
    typicalMs: insight.latencyMs.p50,
    unreachableSince: insight.unreachableSince,
  };
}
