import { z } from "zod";
import { spanOf } from "../../rules/index.ts";
import { budgetSchema } from "../../schemas/advice/advice.ts";
import { type Policy, policySchema } from "../../schemas/advice/policy.ts";
import { bindsAgent, isInForce } from "../../schemas/advice/policy-match.ts";
import type { Budget, BudgetSums, Tag } from "../../schemas/api/api-types.ts";
import { OperatorError } from "../../schemas/basics/errors.ts";
import { PERIOD_NAMES, PERIODS, type PeriodName, WHOLE_PROJECT } from "../../schemas/budgets/budget.ts";
import { compareUsd } from "../../schemas/money/money.ts";
import { faultOfTags, mergeTags, tagOf } from "../../schemas/payments/tags.ts";
import { budgetPath, ignoreNotFound } from "../client.ts";
import { readList } from "../commands/list.ts";
import { usd } from "./endpoint-record.ts";
import { tagsInputSchema } from "./tag-input.ts";
import { defineTool } from "./tool.ts";

const lowest = (limits: (string | null)[]): string | null =>
  limits.filter((limit) => limit !== null).sort(compareUsd)[0] ?? null;

interface Allowance {
  remainingUsd: string | null;
  resetsAt: string | null;
}

/** What the tightest limit leaves of one kind of money. Of limits that leave the same, the longest decides the reset. */
function allowanceOf(sums: BudgetSums[]): Allowance {
  const leftIn = (period: PeriodName): string | null => lowest(sums.map((each) => each[PERIODS[period].remaining]));
  const remainingUsd = lowest(PERIOD_NAMES.map(leftIn));
  const tightest = PERIOD_NAMES.findLast((period) => remainingUsd !== null && leftIn(period) === remainingUsd) ?? "day";
  if (tightest === "total") return { remainingUsd, resetsAt: null };
  return { remainingUsd, resetsAt: new Date(spanOf(tightest, { totalSince: null }, Date.now()).to).toISOString() };
}

function describeAllowance(money: "live" | "test", { remainingUsd, resetsAt }: Allowance): string {
  if (remainingUsd === "0") {
    const until = resetsAt === null ? "until the admin raises it" : `before ${resetsAt}`;
    return `A budget is used up in ${money} money: pay no ${money} money ${until}.`;
  }
  return `In ${money} money, $${remainingUsd} is left to spend ${resetsAt === null ? "in total" : `before ${resetsAt}`}.`;
}

/** The tool cannot know which kind of money the agent is about to pay, so it speaks of both. */
function describeLimits(live: Allowance, test: Allowance): string {
  if (live.remainingUsd === null) return "There is no limit over time.";
  return `${describeAllowance("live", live)} ${describeAllowance("test", test)}`;
}

export const getBudget = defineTool({
  name: "get_budget",
  title: "Read the remaining budget",
  description:
    "How much you may still spend, the most for one call, and the policies that block or allow your payments. It gives " +
    "the tightest of your own limits, the project's and those on your `tags`. Use it before you plan several paid calls. Only the project's " +
    "admin can change any of them.",
  input: z.strictObject({
    tags: tagsInputSchema.optional().describe('The tags that your payments will have, such as { "customer": "acme" }'),
  }),
  output: z.object({
    summary: z.string(),
    agentId: z.string().nullable().describe("null: the whole project"),
    remainingUsd: usd.describe(
      "Live money left under the tightest limit, after what is spent, at risk or held; null: no limit",
    ),
    testRemainingUsd: usd.describe("The same for test money, which is counted apart"),
    perCallUsd: usd.describe("null: no limit for one call"),
    approveAboveUsd: usd.describe("A dearer call needs a person's approval; null: none does"),
    resetsAt: z
      .string()
      .nullable()
      .describe("When the tightest limit on live money starts again; null: never, as it is a task's total"),
    testResetsAt: z.string().nullable().describe("The same for test money"),
    onlyAllowed: z.boolean().describe("Only what an allow policy matches may be paid"),
    missingTags: z.array(z.string()).describe("Keys that a budget requires, and that `tags` and the key's tags lack"),
    unreadTags: z.array(z.string()).describe("Keys in `tags` whose budgets this API key may not read"),
    policies: z.array(policySchema).describe("Those in force that bind you"),
    budgets: z
      .array(budgetSchema)
      .describe("Those that apply. One with a `tag` is that tag's; without one, `*` is the project's"),
  }),
  async answer(input, asker) {
    const fault = input.tags && faultOfTags(input.tags);
    if (fault) throw new OperatorError(`tags: ${fault}`);
    const { agentId, isBound, keyTags } = await asker.identify();
    const tags = mergeTags([keyTags, input.tags]);
    // A key that is bound to an agent may read only the budgets of its own tags.
    const unreadTags = Object.keys(tags).filter((key) => isBound && tagOf(keyTags, key) === undefined);
    const readable = Object.entries(tags).filter(([key]) => !unreadTags.includes(key));
    const read = (id: string, tag?: Tag): Promise<Budget | undefined> =>
      asker.client.request<Budget>("GET", budgetPath(id, tag)).catch(ignoreNotFound);
    const found = await Promise.all([
      ...[agentId ?? [], WHOLE_PROJECT].flat().map((id) => read(id)),
      ...readable.map(([key, value]) => read(WHOLE_PROJECT, { key, value })),
    ]);
    const budgets = found.filter((budget) => budget !== undefined);
    const live = allowanceOf(budgets);
    const test = allowanceOf(budgets.map((budget) => budget.test));
    const { items } = await readList<Policy>(asker.client, "/v1/policies", {}, { all: true });
    const policies = items.filter((policy) => bindsAgent(policy, agentId) && isInForce(policy, Date.now()));
    const perCallUsd = lowest(budgets.map((budget) => budget.perCallUsd));
    const approveAboveUsd = lowest(budgets.map((budget) => budget.approveAboveUsd));
    const onlyAllowed = budgets.some((budget) => budget.onlyAllowed);
    const required = new Set(budgets.flatMap(({ requireTags }) => requireTags ?? []));
    const missingTags = [...required].filter((key) => tagOf(tags, key) === undefined);
    const sentences = [
      missingTags.length > 0 && `A payment is denied unless it has these tags too: ${missingTags.join(", ")}.`,
      budgets.length > 0 && describeLimits(live, test),
      budgets.length === 0 && unreadTags.length === 0 && "No budget applies, so Tollbook sets no limit.",
      unreadTags.length > 0 &&
        `This key may not read budgets on ${unreadTags.join(", ")}, which may leave less; check_endpoint with \`tags\` covers them.`,
      perCallUsd !== null && `One call may cost at most $${perCallUsd}.`,
      approveAboveUsd !== null &&
        `A call above $${approveAboveUsd} needs a person's approval; get_approvals lists those that were asked for.`,
      onlyAllowed && "Only what a policy allows may be paid.",
      policies.length > 0 && "`policies` lists what is blocked or allowed.",
      agentId === undefined && "No agent is named, so no agent's budget was read.",
    ];
    return {
      summary: sentences.filter(Boolean).join(" "),
      agentId: agentId ?? null,
      remainingUsd: live.remainingUsd,
      testRemainingUsd: test.remainingUsd,
      perCallUsd,
      approveAboveUsd,
      resetsAt: live.resetsAt,
      testResetsAt: test.resetsAt,
      onlyAllowed,
      missingTags,
      unreadTags,
      policies,
      budgets,
    };
  },
});
