import { z } from "zod";
import { spanOf } from "../../rules/index.ts";
import { budgetSchema } from "../../schemas/advice.ts";
import type { Budget } from "../../schemas/api-types.ts";
import { PERIOD_NAMES, PERIODS, type PeriodName, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { compareUsd } from "../../schemas/money.ts";
import { type Policy, policySchema } from "../../schemas/policy.ts";
import { bindsAgent, isInForce } from "../../schemas/policy-match.ts";
import { encodePathSegment, ignoreNotFound } from "../client.ts";
import { readList } from "../commands/list.ts";
import { usd } from "./endpoint-record.ts";
import { defineTool } from "./tool.ts";

const lowest = (limits: (string | null)[]): string | null =>
  limits.filter((limit) => limit !== null).sort(compareUsd)[0] ?? null;

function summaryOf(remainingUsd: string | null, perCallUsd: string | null): string {
  if (remainingUsd === null && perCallUsd === null) return "No budget applies, so Tollbook sets no limit.";
  if (remainingUsd === "0")
    return "A budget is used up. Pay no live money before `resetsAt`; if that is null, ask the admin.";
  const day =
    remainingUsd === null ? "There is no limit over time." : `$${remainingUsd} is left to spend before \`resetsAt\`.`;
  return perCallUsd === null ? day : `${day} One call may cost at most $${perCallUsd}.`;
}

export const getBudget = defineTool({
  name: "get_budget",
  title: "Read the remaining budget",
  description:
    "How much you may still spend, the most for one call, and the policies that block or allow your payments. It gives " +
    "the tightest of your own limits and the project's. Use it before you plan several paid calls. Only the project's " +
    "admin can change any of them.",
  input: z.strictObject({}),
  output: z.object({
    summary: z.string(),
    agentId: z.string().nullable().describe("null: the whole project"),
    remainingUsd: usd.describe(
      "Live money left under the tightest limit, after what is spent, at risk or held; null: no limit",
    ),
    testRemainingUsd: usd.describe("The same for test money, which is counted apart"),
    perCallUsd: usd.describe("null: no limit for one call"),
    resetsAt: z.string().nullable().describe("When that limit starts again; null: never, as it is a task's total"),
    onlyAllowed: z.boolean().describe("Only what an allow policy matches may be paid"),
    policies: z.array(policySchema).describe("Those in force that bind you"),
    budgets: z.array(budgetSchema).describe("Those that apply; `*` is the project's"),
  }),
  async answer(_input, asker) {
    const agentId = await asker.agentId();
    const read = (id: string): Promise<Budget | undefined> =>
      asker.client.request<Budget>("GET", `/v1/budgets/${encodePathSegment(id)}`).catch(ignoreNotFound);
    const found = await Promise.all([agentId ?? [], WHOLE_PROJECT].flat().map(read));
    const budgets = found.filter((budget) => budget !== undefined);
    const leftIn = (period: PeriodName): string | null =>
      lowest(budgets.map((budget) => budget[PERIODS[period].remaining]));
    const remainingUsd = lowest(PERIOD_NAMES.map(leftIn));
    const tightest =
      PERIOD_NAMES.findLast((period) => remainingUsd !== null && leftIn(period) === remainingUsd) ?? "day";
    const { items } = await readList<Policy>(asker.client, "/v1/policies", {}, { all: true });
    const policies = items.filter((policy) => bindsAgent(policy, agentId) && isInForce(policy, Date.now()));
    const bound = policies.length > 0 ? " `policies` lists what is blocked or allowed." : "";
    const perCallUsd = lowest(budgets.map((budget) => budget.perCallUsd));
    const unnamed = agentId === undefined ? " No agent is named, so only the project's budget was read." : "";
    return {
      summary: summaryOf(remainingUsd, perCallUsd) + bound + unnamed,
      agentId: agentId ?? null,
      remainingUsd,
      testRemainingUsd: lowest(
        budgets.flatMap(({ test }) => PERIOD_NAMES.map((period) => test[PERIODS[period].remaining])),
      ),
      perCallUsd,
      resetsAt:
        tightest === "total" ? null : new Date(spanOf(tightest, { totalSince: null }, Date.now()).to).toISOString(),
      onlyAllowed: budgets.some((budget) => budget.onlyAllowed),
      policies,
      budgets,
    };
  },
});
