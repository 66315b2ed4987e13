import { z } from "zod";
import type { Budget, BudgetSums, Tag } from "../api/api-types.ts";
import { parseUsd } from "../money/money.ts";
import { tagKeySchema } from "../payments/tag-schemas.ts";
import { MAX_TAGS, parseTag, tagName } from "../payments/tags.ts";

/** The budget that covers a whole project. */
export const WHOLE_PROJECT = "*";

/** A budget on this value of a tag gives each value a budget by itself. */
export const EACH_VALUE = "*";

/** What a budget covers. */
export type BudgetTarget = Pick<Budget, "agentId" | "tag">;
export type BudgetLimits = Omit<Budget, keyof BudgetSums | "test">;

/** Each limit over time: its member in a budget, the member that says what is left of it, and how it reads. */
export const PERIODS = {
  hour: { limit: "perHourUsd", remaining: "remainingHourUsd", words: "an hour", current: "this hour" },
  day: { limit: "perDayUsd", remaining: "remainingUsd", words: "a day", current: "today" },
  month: { limit: "perMonthUsd", remaining: "remainingMonthUsd", words: "a month", current: "this month" },
  total: { limit: "totalUsd", remaining: "remainingTotalUsd", words: "in total", current: "in total" },
} as const;

export type PeriodName = keyof typeof PERIODS;
export const PERIOD_NAMES = Object.keys(PERIODS) as PeriodName[];
export const MONEY_LIMITS = ["perCallUsd", "perHourUsd", "perDayUsd", "perMonthUsd", "totalUsd"] as const;

/** Whether a payment's dollar value matters to the budget, so that an offer of unknown value cannot pass it. */
export const limitsMoney = (limits: Pick<BudgetLimits, "approveAboveUsd" | (typeof MONEY_LIMITS)[number]>): boolean =>
  limits.approveAboveUsd !== null || MONEY_LIMITS.some((name) => limits[name] !== null);

/** `to` is the first moment that is left out. */
export interface TimeSpan {
  from: number;
  to: number;
}

/** A budget's target as one text: `*` for the project, `agent:ID`, or `tag:KEY=VALUE`. */
export type Scope = string;
export const AGENT_SCOPE = "agent:";
export const TAG_SCOPE = "tag:";

export const tagScope = (tag: Tag): Scope => TAG_SCOPE + tagName(tag);

export const tagOfScope = (scope: Scope): Tag | undefined =>
  scope.startsWith(TAG_SCOPE) ? parseTag(scope.slice(TAG_SCOPE.length)) : undefined;

export const scopeOf = ({ agentId, tag }: BudgetTarget): Scope =>
  tag ? tagScope(tag) : agentId === WHOLE_PROJECT ? WHOLE_PROJECT : AGENT_SCOPE + agentId;

/** Lists have the budgets of agents by name, and after them those of tags. */
export const sortKeyOf = ({ agentId, tag }: BudgetTarget): string => (tag ? `\uffff${tagName(tag)}` : agentId);

/** A limit has stopped a call. The ledger notes it once for each period, and the worker makes an alert of it. */
export interface BudgetDenial extends BudgetTarget {
  /** The price of the call, and its time. Records of format 2 lack them. */
  usd?: string;
  at?: number;
  period: PeriodName;
  from: number;
  limitUsd: string;
  testnet: boolean;
}

const USD_RULE = 'must be dollars, zero or more, such as "0.25"';
const dollarsSchema = z
  .union([z.string(), z.number()], USD_RULE)
  .transform(parseUsd)
  .refine((usd) => usd !== null, USD_RULE);
const limitSchema = dollarsSchema.nullable().default(null);
const ignored = z
  .unknown()
  .optional()
  .meta({ description: "Ignored, so that a budget can be put back as it was read" });

// Strict, because a misspelt limit would otherwise be no limit.
export const limitsRequestSchema = z.strictObject({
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
  requireTags: z
    .array(tagKeySchema, 'must be a list of keys, such as ["customer"]')
    .max(MAX_TAGS, `must be at most ${MAX_TAGS} keys`)
    .transform((keys) => (keys.length > 0 ? [...new Set(keys)] : null))
    .nullish()
    .meta({ description: "The keys of the tags that a payment must have. Kept if it is left out; `null` removes it" }),
  approveAboveUsd: dollarsSchema
    .nullish()
    .meta({ description: "A dearer payment waits for a person. Kept if it is left out; `null` removes it" }),
  agentId: ignored,
  tag: ignored,
  heldUsd: ignored,
  spentTodayUsd: ignored,
  atRiskUsd: ignored,
  remainingUsd: ignored,
  remainingHourUsd: ignored,
  remainingMonthUsd: ignored,
  remainingTotalUsd: ignored,
  totalSince: ignored,
  test: ignored,
});
export type LimitsRequest = z.infer<typeof limitsRequestSchema>;

/** All the values under a `*` budget have one id, so that there are few records however many values are stopped. */
export function budgetDenialId({ agentId, tag, period, testnet }: Omit<BudgetDenial, "from" | "limitUsd">): string {
  if (!tag) return `${period} ${testnet} ${agentId}`;
  return `${tagScope({ key: tag.key, value: tag.inherited ? EACH_VALUE : tag.value })} ${period} ${testnet}`;
}
