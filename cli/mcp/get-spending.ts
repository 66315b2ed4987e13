import { z } from "zod";
import { spanOf } from "../../rules/index.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import { type Summary, summarySchema, type Totals, totalsSchema } from "../../schemas/payments/summary.ts";
import { tagQuery } from "../client.ts";
import { urlSchema } from "./endpoint-record.ts";
import { tagsInputSchema } from "./tag-input.ts";
import { defineTool } from "./tool.ts";

const MAX_GROUPS = 10;

const STARTS = {
  today: (now: number): number => now - (now % DAY),
  month: (now: number): number => spanOf("month", { totalSince: null }, now).from,
  "7d": (now: number): number => now - 7 * DAY,
  "30d": (now: number): number => now - 30 * DAY,
};

const sumsSchema = totalsSchema.pick({ payments: true, spendUsd: true, wastedUsd: true, inDoubtUsd: true });
const ORDER = `Up to ${MAX_GROUPS}, those that were charged most first`;

const spendingSchema = summarySchema.shape.live.omit({ revenueUsd: true }).extend({
  endpoints: z.array(sumsSchema.extend({ endpoint: z.string().nullable() })).describe(ORDER),
  tagValues: z
    .array(sumsSchema.extend({ value: z.string().nullable().describe("null: payments without the tag") }))
    .optional()
    .describe(`With \`groupByTag\`. ${ORDER}`),
});

type Money = "live" | "test";

const dearestGroupsOf = ({ groups = [] }: Summary, money: Money): [string | null, z.infer<typeof sumsSchema>][] =>
  groups
    .filter((group) => group[money].payments > 0)
    .sort((a, b) => compareUsd(b[money].spendUsd, a[money].spendUsd))
    .slice(0, MAX_GROUPS)
    .map((group) => [group.key, sumsSchema.parse(group[money])]);

function spendingOf(byEndpoint: Summary, byTag: Summary | undefined, money: Money): z.infer<typeof spendingSchema> {
  const { revenueUsd, ...totals } = byEndpoint[money];
  return {
    ...totals,
    endpoints: dearestGroupsOf(byEndpoint, money).map(([endpoint, sums]) => ({ endpoint, ...sums })),
    ...(byTag && { tagValues: dearestGroupsOf(byTag, money).map(([value, sums]) => ({ value, ...sums })) }),
  };
}

function sentenceOf(money: string, { spendUsd, wastedUsd, inDoubtUsd, unpriced }: Totals): string {
  const more = unpriced > 0 ? ` Payments of unknown dollar value, which are in no sum: ${unpriced}.` : "";
  return `${money}: $${spendUsd} was spent, of which $${wastedUsd} bought nothing; another $${inDoubtUsd} may have been charged.${more}`;
}

export const getSpending = defineTool({
  name: "get_spending",
  title: "Read what was spent",
  description:
    "What you have spent on paid calls, how much of it bought nothing, how much is in doubt, and at which endpoints or for which tags. " +
    "Live and test money are apart and must not be added. For what you may still spend, use get_budget.",
  input: z.strictObject({
    period: z
      .enum(["today", "month", "7d", "30d"])
      .default("today")
      .describe("`today` and `month` are those of the UTC calendar"),
    endpoint: urlSchema.optional().describe("Only what was paid to this URL"),
    tags: tagsInputSchema
      .optional()
      .describe('Only payments with these tags, such as { "task": "42" }; "" finds those without one'),
    groupByTag: z.string().optional().describe("A tag's key, such as `customer`, to get what each of its values cost"),
  }),
  output: z.object({
    summary: z.string(),
    agentId: z.string().nullable().describe("null: the whole project"),
    from: z.string(),
    live: spendingSchema,
    test: spendingSchema,
  }),
  async answer({ period, endpoint, tags, groupByTag }, asker) {
    const { agentId } = await asker.identify();
    const from = new Date(STARTS[period](Date.now())).toISOString();
    const query = { agentId, endpoint, from, side: "buyer", trusted: true, ...tagQuery(tags) };
    const read = (groupBy: string): Promise<Summary> =>
      asker.client.request("GET", "/v1/summary", { query: { ...query, groupBy } });
    const [summary, byTag] = await Promise.all([
      read("endpoint"),
      groupByTag === undefined ? undefined : read(`tag.${groupByTag}`),
    ]);
    const sentences = [
      agentId === undefined && "These are the whole project's payments.",
      sentenceOf("Live money", summary.live),
      summary.test.payments > 0 && sentenceOf("Test money", summary.test),
    ];
    return {
      summary: sentences.filter(Boolean).join(" "),
      agentId: agentId ?? null,
      from,
      live: spendingOf(summary, byTag, "live"),
      test: spendingOf(summary, byTag, "test"),
    };
  },
});
