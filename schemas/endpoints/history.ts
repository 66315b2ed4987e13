// Histories of payments that can be shared between projects, and replayed.
import { z } from "zod";
import { endpointSchema } from "../api/api-common.ts";

/** One row of a history file. */
export interface HistoryRow {
  at: number;
  endpoint: string;
  payTo: string | null;
  status: number | null;
  delivered: boolean;
  /** `null` where nobody knows. */
  charged: boolean | null;
  usd: string | null;
  /** Only a project's own payments have these. */
  agentId?: string | null;
  method?: string | null;
  operation?: string | null;
}

/** An imported history keeps this many of each endpoint's latest outcomes. */
export const SHARED_OUTCOMES = 16;
export const MAX_SHARED_ENDPOINTS = 50_000;

export const historyNameSchema = z
  .string()
  .regex(/^\w[\w.-]{0,63}$/, "must be up to 64 letters, digits, dots, dashes or underscores");

export const sharedHistoryRequestSchema = z.strictObject({
  rows: z.int().nonnegative().meta({ description: "How many rows the history had" }),
  endpoints: z
    .array(
      z
        .strictObject({
          endpoint: endpointSchema,
          times: z
            .array(z.int().nonnegative())
            .min(1)
            .max(SHARED_OUTCOMES)
            .meta({ description: "Epoch seconds, oldest first" }),
          outcomes: z
            .string()
            .regex(/^[dlf]+$/)
            .meta({ description: "A letter for each time: delivered, lost (charged) or failed" }),
        })
        .refine(({ times, outcomes }) => times.length === outcomes.length, "must have one outcome for each time"),
    )
    .max(MAX_SHARED_ENDPOINTS),
});

export type SharedHistory = z.infer<typeof sharedHistoryRequestSchema> & { importedAt: number };

export const sharedHistorySummarySchema = z.object({
  name: z.string(),
  rows: z.int(),
  endpoints: z.int(),
  importedAt: z.string(),
});

export type SharedHistorySummary = z.infer<typeof sharedHistorySummarySchema>;
