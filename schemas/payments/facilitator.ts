import { z } from "zod";

/** What a facilitator said when it was asked to verify or to settle. */
export const STEP_RESULTS = ["passed", "refused", "unanswered"] as const;
export type StepResult = (typeof STEP_RESULTS)[number];

const ms = z.number().nullable();

const stepSchema = z.object({
  count: z.int(),
  passed: z.int(),
  refused: z.int(),
  unanswered: z.int(),
  failureRate: z.number().nullable().meta({ description: "The share that was refused or unanswered" }),
  latencyMs: z.object({ p50: ms, p95: ms, p99: ms }),
});

export const facilitatorSchema = z.object({
  facilitator: z.string().nullable(),
  verify: stepSchema,
  settle: stepSchema,
});
export type Facilitator = z.infer<typeof facilitatorSchema>;
