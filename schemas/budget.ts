import { z } from "zod";
import type { Budget, BudgetSums } from "./api-types.ts";
import { parseUsd } from "./money.ts";

/** The budget that covers a whole project. */
export const WHOLE_PROJECT = "*";

export type BudgetLimits = Omit<Budget, keyof BudgetSums | "test">;

/** Each limit over time: its member in a budget, the member that says what is left of it, and how it reads. */
export const PERIODS = {
  hour: { limit: "perHourUsd", remaining: "remainingHourUsd", words: "an hour" },
  day: { limit: "perDayUsd", remaining: "remainingUsd", words: "a day" },
  month: { limit: "perMonthUsd", remaining: "remainingMonthUsd", words: "a month" },
  total: { limit: "totalUsd", remaining: "remainingTotalUsd", words: "in total" },
} as const;

export type PeriodName = keyof typeof PERIODS;
export const PERIOD_NAMES = Object.keys(PERIODS) as PeriodName[];
export const MONEY_LIMITS = ["perCallUsd", "perHourUsd", "perDayUsd", "perMonthUsd", "totalUsd"] as const;

/** `to` is the first moment that is left out. */
export interface TimeSpan {
  from: number;
  to: number;
}

/** What a budget covers: `*` for the project, or `agent:` and an agent's id. */
export type Scope = string;
export const AGENT_SCOPE = "agent:";

export const scopeOf = ({ agentId }: Pick<BudgetLimits, "agentId">): Scope =>
  agentId === WHOLE_PROJECT ? WHOLE_PROJECT : AGENT_SCOPE + agentId;

/** A limit has stopped a call. The ledger notes it once for each period, and the worker makes an alert of it. */
export interface BudgetDenial {
  /** The price of the call. Records of format 2 lack it. */
  usd?: string;
  agentId: string;
  period: PeriodName;
  from: number;
  limitUsd: string;
  testnet: boolean;
}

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
    perHourUsd: limitSchema,
    perDayUsd: limitSchema,
    perMonthUsd: limitSchema,
    totalUsd: limitSchema.meta({
      description: "Counted from when it was first set. Changing the sum keeps that start",
    }),
    restartTotal: z.boolean("must be true or false").default(false).meta({ description: "Counts `totalUsd` from now" }),
    onlyAllowed: z.boolean("must be true or false").default(false),
    trustSellers: z.boolean("must be true or false").default(false),
    agentId: ignored,
    heldUsd: ignored,
    spentTodayUsd: ignored,
    atRiskUsd: ignored,
    remainingUsd: ignored,
    remainingHourUsd: ignored,
    remainingMonthUsd: ignored,
    remainingTotalUsd: ignored,
    totalSince: ignored,
    test: ignored,
  })
  .refine((budget) => budget.onlyAllowed || MONEY_LIMITS.some((name) => budget[name] !== null), {
    error: "a budget needs perCallUsd, perDayUsd or another limit, or onlyAllowed; to have no limit, delete the budget",
  });

export const budgetDenialId = ({
  agentId,
  period,
  testnet,
}: Pick<BudgetDenial, "agentId" | "period" | "testnet">): string => `${period} ${testnet} ${agentId}`;
