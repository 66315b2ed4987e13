import { z } from "zod";
import { pageQuerySchema, textSchema } from "../api/api-common.ts";
import { paymentFilterSchema } from "./payment.ts";
import { liveAndTestSchema } from "./summary.ts";

const share = z.number().min(0).max(1);
const estimateSchema = z.object({ score: share, low: share, high: share });
export type Estimate = z.infer<typeof estimateSchema>;

const partSchema = estimateSchema.extend({
  weight: z
    .number()
    .meta({ description: "The payments behind it, after age and repeats at one seller are discounted" }),
  message: z.string(),
});
const count = z.int();

export const reputationSchema = estimateSchema.extend({
  level: z.enum(["poor", "fair", "good", "excellent", "unknown"]),
  testnet: z.boolean().meta({ description: "There are no live payments to judge, so test ones speak" }),
  sellers: count.meta({ description: "The hosts that the judged payments went to" }),
  message: z.string(),
  parts: z.object({
    payer: partSchema
      .extend({ counts: z.object({ paid: count, excused: count, bounced: count }) })
      .meta({ description: "Does it pay what it signs?" }),
    value: partSchema
      .extend({ counts: z.object({ delivered: count, wasted: count, inDoubt: count }) })
      .meta({ description: "Does its money buy anything?" }),
    care: partSchema
      .extend({ counts: z.object({ sent: count, againstAdvice: count, persisted: count }) })
      .meta({ description: "Does it stop when it should?" }),
  }),
});
export type Reputation = z.infer<typeof reputationSchema>;

const kindSchema = z.enum(["agent", "payer"]);
export type AgentKind = z.infer<typeof kindSchema>;

export const agentSchema = liveAndTestSchema.extend({
  id: z.string(),
  kind: kindSchema.nullable().meta({ description: "Whether `id` is an agent id or an address; null if never seen" }),
  payers: z.array(z.string()).meta({ description: "The first 100 addresses that it paid from, in text order" }),
  lastSeenAt: z.string().nullable(),
  reputation: reputationSchema,
});
export type Agent = z.infer<typeof agentSchema>;

const agentSortSchema = z.enum(["spend", "waste", "revenue", "reputation", "worstReputation", "payments", "lastSeen"]);
export type AgentSort = z.infer<typeof agentSortSchema>;

export const agentQuerySchema = paymentFilterSchema.extend({
  by: kindSchema.optional().meta({ description: "Read the id only as an agent id, or only as a payer address" }),
});

export const agentListQuerySchema = paymentFilterSchema.extend({
  ...pageQuerySchema.shape,
  by: kindSchema.default("agent").meta({ description: "`agent` lists a payment with no agent id under its payer" }),
  sort: agentSortSchema.default("spend").meta({ description: "Highest first, but for `worstReputation`" }),
  q: textSchema.optional().meta({ description: "Text within the id or a payer address, in any case" }),
});

export type ReputationPart = keyof Reputation["parts"];
export type ReputationCounts = Reputation["parts"]["payer"]["counts"] &
  Reputation["parts"]["value"]["counts"] &
  Reputation["parts"]["care"]["counts"];

/** An agent's live payments, or its test ones, weighted by `ReputationWeights`. */
export interface ReputationEvidence {
  counts: ReputationCounts;
  sellers: number;
  /** For each part, the weight of the payments that bear on it, and how much of that speaks for the agent. */
  evidence: Record<ReputationPart, { weight: number; good: number }>;
}

/** How payments become evidence, and evidence a score. The rules set it, and the store applies it to the rows. */
export interface ReputationWeights {
  now: number;
  /** A payment's weight halves in this time. */
  halfLifeMs: number;
  /** The weight that any number of payments to one seller approaches. */
  maxWeightPerSeller: number;
  /** The share of a loss that a payment in doubt counts as. */
  inDoubtLossShare: number;
  /** Losses in a row at one endpoint that are bad luck. Later ones are the agent's doing, unless they are probes. */
  unluckyLosses: number;
  /** A probe waits for this share of the time that the endpoint has been failing, within bounds. */
  probe: { share: number; minMs: number; maxMs: number };
  /** The evidence that every part starts with. */
  prior: { weight: number; good: number };
  /** The most that each part can take off the whole, as a share. */
  stakes: Record<ReputationPart, number>;
}
