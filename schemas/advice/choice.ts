// A choice among sellers of one thing.
import { z } from "zod";
import { endpointSchema, usdSchema } from "../api/api-common.ts";
import type { Choice } from "../api/api-types.ts";
import { adviceRequestSchema, verdictSchema } from "./advice.ts";

export const MAX_CHOICES = 64;

export const choicesRequestSchema = adviceRequestSchema
  .pick({ method: true, operation: true, agentId: true, tags: true, denyOn: true, recent: true })
  .extend({
    endpoints: z
      .array(endpointSchema, "must be a list of URLs")
      .min(1, "must name at least one")
      .max(MAX_CHOICES, `must name at most ${MAX_CHOICES}`),
  });
export type ChoicesQuestion = z.infer<typeof choicesRequestSchema>;

export const choicesSchema = z.object({
  items: z
    .array(
      z.object({
        endpoint: z.string(),
        decision: verdictSchema.shape.decision.meta({ description: "What advice would say of its last price" }),
        expectedUsd: usdSchema.nullable().meta({ description: "Its last price, divided by its score" }),
      }) satisfies z.ZodType<Choice>,
    )
    .meta({ description: "Each endpoint once, in the order to try them" }),
});
