import { z } from "zod";
import { insightSchema } from "../advice/advice.ts";
import { textSchema, usdSchema } from "../api/api-common.ts";
import type { Insight } from "../api/api-types.ts";

const SORTS = ["spend", "waste", "reliability", "value"] as const;
export type EndpointSort = (typeof SORTS)[number];

/** A search box that was left empty asks for everything. */
const wordsSchema = textSchema.transform((text) => text || undefined).optional();

export const endpointFilterSchema = z.object({
  sort: z.enum(SORTS, `must be one of ${SORTS.join(", ")}`).default("spend"),
  capability: wordsSchema,
  q: wordsSchema.meta({ description: "Text within the endpoint, its capability or its description, in any case" }),
});
export type EndpointFilter = z.infer<typeof endpointFilterSchema>;

const moneySchema = z.object({ spendUsd: usdSchema, wastedUsd: usdSchema, revenueUsd: usdSchema });
export type EndpointMoney = z.infer<typeof moneySchema>;

export type EndpointItem = Insight & EndpointMoney & { description: string | null };
export const endpointItemSchema: z.ZodType<EndpointItem> = z.intersection(
  insightSchema,
  moneySchema.extend({ description: z.string().nullable() }),
);
