import { z } from "zod";
import type { Budget } from "./api-types.ts";
import { parseUsd } from "./money.ts";

/** The budget that covers a whole project. */
export const WHOLE_PROJECT = "*";

export type BudgetLimits = Pick<Budget, "agentId" | "perCallUsd" | "perDayUsd" | "trustSellers">;

const USD_RULE = 'must be dollars, zero or more, such as "0.25"';
const limitSchema = z
  .union([z.string(), z.number()], USD_RULE)
  .transform(parseUsd)
  .refine((usd) => usd !== null, USD_RULE)
  .nullable()
  .default(null);
const ignored = z
  .unknown()
  .optional()
  .meta({ description: "Ignored, so that a budget can be put back as it was read" });

// Strict, because a misspelt limit would otherwise be no limit.
export const limitsRequestSchema = z
  .strictObject({
    perCallUsd: limitSchema,
    perDayUsd: limitSchema,
    trustSellers: z.boolean("must be true or false").default(false),
    agentId: ignored,
    heldUsd: ignored,
    spentTodayUsd: ignored,
    atRiskUsd: ignored,
    remainingUsd: ignored,
    test: ignored,
  })
  .refine(({ perCallUsd, perDayUsd }) => perCallUsd !== null || perDayUsd !== null, {
    error: "a budget needs perCallUsd or perDayUsd; DELETE removes one",
  });
