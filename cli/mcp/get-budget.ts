import { z } from "zod";
import { budgetSchema } from "../../schemas/advice.ts";
import type { Budget } from "../../schemas/api-types.ts";
import { WHOLE_PROJECT } from "../../schemas/budget.ts";
import { compareUsd } from "../../schemas/money.ts";
import { DAY } from "../../schemas/time-units.ts";
import { encodePathSegment, ignoreNotFound } from "../client.ts";
import { usd } from "./endpoint-record.ts";
import { defineTool } from "./tool.ts";

const lowest = (limits: (string | null)[]): string | null =>
  limits.filter((limit) => limit !== null).sort(compareUsd)[0] ?? null;

function summaryOf(remainingUsd: string | null, perCallUsd: string | null): string {
  if (remainingUsd === null && perCallUsd === null) return "No budget applies, so Tollbook sets no limit.";
  if (remainingUsd === "0") return "Today's budget is used up. Pay no live money before `resetsAt`.";
  const day = remainingUsd === null ? "There is no daily limit." : `$${remainingUsd} is left to spend today.`;
  return perCallUsd === null ? day : `${day} One call may cost at most $${perCallUsd}.`;
}

export const getBudget = defineTool({
  name: "get_budget",
  title: "Read the remaining budget",
  description:
    "How much you may still spend today, and the most for one call. It gives the tighter of your own budget and the " +
    "project's. Use it before you plan several paid calls. Only the project's admin can change a budget.",
  input: z.strictObject({}),
  output: z.object({
    summary: z.string(),
    agentId: z.string().nullable().describe("null: the whole project"),
    remainingUsd: usd.describe("Live money left today, after what is spent, at risk or held; null: no daily limit"),
    testRemainingUsd: usd.describe("The same for test money, which is counted apart"),
    perCallUsd: usd.describe("null: no limit for one call"),
    resetsAt: z.string(),
    budgets: z.array(budgetSchema).describe("Those that apply; `*` is the project's"),
  }),
  async answer(_input, asker) {
    const agentId = await asker.agentId();
    const read = (id: string): Promise<Budget | undefined> =>
      asker.client.request<Budget>("GET", `/v1/budgets/${encodePathSegment(id)}`).catch(ignoreNotFound);
    const found = await Promise.all([agentId ?? [], WHOLE_PROJECT].flat().map(read));
    const budgets = found.filter((budget) => budget !== undefined);
    const remainingUsd = lowest(budgets.map((budget) => budget.remainingUsd));
    const perCallUsd = lowest(budgets.map((budget) => budget.perCallUsd));
    const unnamed = agentId === undefined ? " No agent is named, so only the project's budget was read." : "";
    return {
      summary: summaryOf(remainingUsd, perCallUsd) + unnamed,
      agentId: agentId ?? null,
      remainingUsd,
      testRemainingUsd: lowest(budgets.map(({ test }) => test.remainingUsd)),
      perCallUsd,
      resetsAt: new Date((Math.floor(Date.now() / DAY) + 1) * DAY).toISOString(),
      budgets,
    };
  },
});
