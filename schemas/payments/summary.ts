import { z } from "zod";
import { outcomesSchema, usdSchema } from "../api/api-common.ts";
import { isTagKey, TAG_KEY_RULE } from "./tags.ts";

export const NAMED_GROUPINGS = [
  "endpoint",
  "host",
  "reason",
  "agent",
  "network",
  "facilitator",
  "variant",
  "hour",
  "day",
  "month",
] as const;
export type NamedGrouping = (typeof NAMED_GROUPINGS)[number];
export type TagGrouping = `tag.${string}`;
export type Grouping = NamedGrouping | TagGrouping;

/** The `KEY` of `tag.KEY`, and `undefined` for any other grouping. */
export const tagKeyOf = (grouping: string): string | undefined => /^tag\.(.*)$/s.exec(grouping)?.[1];

/** One of these names, or `tag.KEY`. */
export function groupingSchemaOf<Name extends string>(names: readonly Name[]): z.ZodType<Name | TagGrouping> {
  const choices = `${names.join(", ")} or tag.KEY`;
  return z
    .string(`must be one of ${choices}`)
    .superRefine((grouping, context) => {
      const tagKey = tagKeyOf(grouping);
      if (tagKey === undefined && !names.includes(grouping as Name)) context.addIssue(`must be one of ${choices}`);
      if (tagKey !== undefined && !isTagKey(tagKey)) context.addIssue(`the key in tag.KEY ${TAG_KEY_RULE}`);
    })
    .meta({ description: `One of ${choices}`, examples: [names[0], "tag.customer"] }) as z.ZodType<Name | TagGrouping>;
}

export const groupingSchema = groupingSchemaOf(NAMED_GROUPINGS);

export const totalsSchema = z.object({
  payments: z.int(),
  outcomes: outcomesSchema,
  spendUsd: usdSchema,
  wastedUsd: usdSchema,
  inDoubtUsd: usdSchema,
  revenueUsd: usdSchema,
  refundedUsd: usdSchema.meta({ description: "Spend, waste and revenue are net of it" }),
  repeatedUsd: usdSchema.meta({ description: "The part of spend that had the warning `repeated_purchase`" }),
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

const savedSchema = z.object({
  deniedCalls: z.int().meta({ description: "Calls that were declined as `unreliable`, retries included" }),
  countedCalls: z.int().meta({ description: "Those of them that the estimate counts" }),
  estimatedUsd: usdSchema,
});

export const savingsSchema = z.object({ live: savedSchema, test: savedSchema, method: z.string() });
export type Savings = z.infer<typeof savingsSchema>;

export const SEARCH_KINDS = ["payment", "host", "endpoint", "agent", "reason", "payer", "payTo"] as const;
export const searchResultSchema = z.object({
  kind: z.enum(SEARCH_KINDS),
  value: z.string(),
  payments: z.int(),
  testnet: z.boolean().meta({ description: "Whether all of its payments are in test money" }),
  firstAt: z.string().meta({ description: "When its first live payment started, or else its first test payment" }),
  lastAt: z.string().meta({ description: "The same for its last" }),
  ofKind: z.int().meta({ description: "How many results of this kind there are, on all pages" }),
});
export type SearchResult = z.infer<typeof searchResultSchema>;
