import { z } from "zod";
import { endpointSchema, MAX_OFFERS, outcomesSchema, textSchema, usdSchema } from "../api/api-common.ts";
import { ADVICE_CODES, type Advice, type Budget, FAULTS, type Insight } from "../api/api-types.ts";
import { approvalSummarySchema } from "../budgets/approval.ts";
import { idSchema } from "../payments/event.ts";
import { sentTagsSchema, tagSchema } from "../payments/tag-schemas.ts";

const text = z.string().nullable();
const usd = usdSchema.nullable();
const figure = z.number().nullable();

export const insightSchema = z.object({
  endpoint: z.string(),
  capability: text,
  testnet: z.boolean(),
  interactionCount: z.int(),
  successRate: figure,
  averageCost: figure,
  outcomes: outcomesSchema,
  reliability: z.object({
    score: z.number(),
    low: z.number(),
    high: z.number(),
    basis: z.enum(["endpoint", "host", "recipient", "shared", "none"]),
  }),
  cost: z.object({ lastUsd: usd, medianUsd: usd, maxUsd: usd, perDeliveredUsd: usd }),
  latencyMs: z.object({ p50: figure, p95: figure, p99: figure }),
  failures: z.array(z.object({ reason: z.string(), fault: z.enum(FAULTS), count: z.int() })),
  lastSeenAt: text,
  untried: z.boolean(),
  listedUsd: usd,
  unreachableSince: text,
}) satisfies z.ZodType<Insight>;

export const adviceRequestSchema = z.object(
  {
    endpoint: endpointSchema,
    offers: z
      .array(z.unknown().meta({ type: "object" }))
      .max(MAX_OFFERS)
      .default([])
      .meta({ description: "`{ protocol, scheme, network, asset, amount, payTo }`, as the seller wrote them" }),
    earlierOffers: z
      .array(z.unknown().meta({ type: "object" }))
      .max(MAX_OFFERS)
      .optional()
      .meta({ description: "The offers of the same call's previous challenge" }),
    method: textSchema.nullish(),
    operation: textSchema
      .nullish()
      .meta({ description: "What is bought at this URL, such as a model or an RPC method" }),
    agentId: textSchema.nullish(),
    tags: sentTagsSchema.nullish(),
    denyOn: z.array(z.enum(ADVICE_CODES)).nullish(),
    holdId: idSchema.nullish().meta({ description: "Takes a hold on the budget, and any probe", examples: [null] }),
    requestHash: idSchema.nullish().meta({ description: "A hash of the method, the whole URL and the body" }),
    capability: textSchema.nullish(),
    recent: z.array(z.unknown()).max(64).optional().meta({ description: "The asker's latest events here; not stored" }),
  },
  "the body must be a JSON object",
);
export type AdviceQuestion = z.infer<typeof adviceRequestSchema>;

const sumsSchema = z.object({
  heldUsd: usdSchema,
  spentTodayUsd: usdSchema,
  atRiskUsd: usdSchema,
  remainingUsd: usd,
  remainingHourUsd: usd,
  remainingMonthUsd: usd,
  remainingTotalUsd: usd,
});

export const budgetSchema = z.object({
  agentId: z.string(),
  tag: tagSchema.extend({ inherited: z.literal(true).optional() }).optional(),
  perCallUsd: usd,
  perHourUsd: usd,
  perDayUsd: usd,
  perMonthUsd: usd,
  totalUsd: usd,
  totalSince: text,
  onlyAllowed: z.boolean(),
  trustSellers: z.boolean(),
  requireTags: z.array(z.string()).nullable(),
  approveAboveUsd: usd,
  ...sumsSchema.shape,
  test: sumsSchema,
}) satisfies z.ZodType<Budget>;

const reasonSchema = z.object({ code: z.enum(ADVICE_CODES), message: z.string() });

export const verdictSchema = z.object({
  decision: z.enum(["pay", "warn", "deny"]),
  reasons: z.array(reasonSchema),
  deniedBy: reasonSchema.optional().meta({ description: "Only on a denial: the reason that denies" }),
});

export const adviceSchema = verdictSchema.extend({
  offers: z.array(
    z.object({
      protocol: text,
      scheme: text,
      network: text,
      asset: text,
      symbol: text,
      amount: text,
      payTo: text,
      usd,
      testnet: z.boolean(),
      ...verdictSchema.shape,
    }),
  ),
  insight: insightSchema,
  alternatives: z.array(insightSchema),
  budget: budgetSchema.optional(),
  approval: approvalSummarySchema.optional(),
  requestHash: z.string().optional().meta({ description: "The question's, keyed with a secret of the project's" }),
  serverTime: z.int().optional(),
}) satisfies z.ZodType<Advice>;
