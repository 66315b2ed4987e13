// A statement says what one UTC month cost and earned. Once the month is closed, it never changes.
import { z } from "zod";
import { usdSchema } from "../api/api-common.ts";
import { isTagKey } from "./tags.ts";

const MONTH_RULE = "must be a month from 1970 to 2099, such as 2026-11";
export const monthSchema = z.string(MONTH_RULE).regex(/^(19[7-9]\d|20\d\d)-(0[1-9]|1[0-2])$/, MONTH_RULE);

export type StatementGrouping = "agent" | "host" | `tag.${string}`;
const GROUPING_RULE = "must be agent, host or tag.KEY, such as tag.customer";
export const statementGroupingSchema = z
  .string(GROUPING_RULE)
  .refine((by) => by === "agent" || by === "host" || (by.startsWith("tag.") && isTagKey(by.slice(4))), GROUPING_RULE)
  .meta({ examples: ["agent", "host", "tag.customer"] }) as z.ZodType<StatementGrouping>;

const sumsSchema = z.object({
  spendUsd: usdSchema,
  wastedUsd: usdSchema,
  inDoubtUsd: usdSchema,
  revenueUsd: usdSchema,
  adjustmentsUsd: usdSchema.meta({ description: "How the spend of earlier closed months changed; may be negative" }),
  revenueAdjustmentsUsd: usdSchema.meta({ description: "The same for their revenue" }),
});
export type StatementSums = z.infer<typeof sumsSchema>;
export const STATEMENT_SUMS = sumsSchema.keyof().options;

const groupSchema = z.object({ key: z.string().nullable(), ...sumsSchema.shape });
export type StatementGroup = z.infer<typeof groupSchema>;

export const statementSchema = z.object({
  month: z.string(),
  closed: z.boolean().meta({ description: "`false` for a preview, which may still change" }),
  closedAt: z.string().nullable(),
  ...sumsSchema.shape,
  groups: z.array(groupSchema).optional(),
});
export type Statement = z.infer<typeof statementSchema>;

/** A statement's sums as people read them, in the order that they are shown. */
export const LABELLED_SUMS: [label: string, sum: keyof StatementSums][] = [
  ["Spend", "spendUsd"],
  ["Adjustments", "adjustmentsUsd"],
  ["Wasted", "wastedUsd"],
  ["In doubt", "inDoubtUsd"],
  ["Revenue", "revenueUsd"],
  ["Revenue adjustments", "revenueAdjustmentsUsd"],
];
