import { z } from "zod";
import { compareUsd } from "../../schemas/money.ts";
import { type Summary, summarySchema, type Totals, totalsSchema } from "../../schemas/summary.ts";
import { DAY } from "../../schemas/time-units.ts";
import { urlSchema } from "./endpoint-record.ts";
import { defineTool } from "./tool.ts";

const MAX_ENDPOINTS = 10;

const STARTS = {
  today: (now: number): number => now - (now % DAY),
  "7d": (now: number): number => now - 7 * DAY,
  "30d": (now: number): number => now - 30 * DAY,
};

const spendingSchema = summarySchema.shape.live.omit({ revenueUsd: true }).extend({
  endpoints: z
    .array(
      totalsSchema
        .pick({ payments: true, spendUsd: true, wastedUsd: true, inDoubtUsd: true })
        .extend({ endpoint: z.string().nullable() }),
    )
    .describe(`Up to ${MAX_ENDPOINTS}, those that were charged most first`),
});

function spendingOf(summary: Summary, money: "live" | "test"): z.infer<typeof spendingSchema> {
  const { revenueUsd, ...totals } = summary[money];
  const endpoints = (summary.groups ?? [])
    .filter((group) => group[money].payments > 0)
    .sort((a, b) => compareUsd(b[money].spendUsd, a[money].spendUsd))
    .slice(0, MAX_ENDPOINTS)
    .map(({ key, [money]: { payments, spendUsd, wastedUsd, inDoubtUsd } }) => ({
      endpoint: key,
      payments,
      spendUsd,
      wastedUsd,
      inDoubtUsd,
    }));
  return { ...totals, endpoints };
}

function sentenceOf(money: string, { spendUsd, wastedUsd, inDoubtUsd, unpriced }: Totals): string {
  const more = unpriced > 0 ? ` Payments of unknown dollar value, which are in no sum: ${unpriced}.` : "";
  return `${money}: $${spendUsd} was spent, of which $${wastedUsd} bought nothing; another $${inDoubtUsd} may have been charged.${more}`;
}

export const getSpending = defineTool({
  name: "get_spending",
  title: "Read what was spent",
  description:
    "What you have spent on paid calls, how much of it bought nothing, how much is in doubt, and at which endpoints. " +
    "Live and test money are apart and must not be added. For what you may still spend, use get_budget.",
  input: z.strictObject({
    period: z.enum(["today", "7d", "30d"]).default("today").describe("`today` starts at 00:00 UTC"),
    endpoint: urlSchema.optional().describe("Only what was paid to this URL"),
  }),
  output: z.object({
    summary: z.string(),
    agentId: z.string().nullable().describe("null: the whole project"),
    from: z.string(),
    live: spendingSchema,
    test: spendingSchema,
  }),
  async answer({ period, endpoint }, asker) {
    const agentId = await asker.agentId();
    const from = new Date(STARTS[period](Date.now())).toISOString();
    const query = { agentId, endpoint, from, side: "buyer", trusted: true, groupBy: "endpoint" };
    const summary = await asker.client.request<Summary>("GET", "/v1/summary", { query });
    const sentences = [
      agentId === undefined && "These are the whole project's payments.",
      sentenceOf("Live money", summary.live),
      summary.test.payments > 0 && sentenceOf("Test money", summary.test),
    ];
    return {
      summary: sentences.filter(Boolean).join(" "),
      agentId: agentId ?? null,
      from,
      live: spendingOf(summary, "live"),
      test: spendingOf(summary, "test"),
    };
  },
});
