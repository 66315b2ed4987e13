// The alerts about budgets that are nearly used up, or have stopped a call.
import type { Ledger, StrainedLimit } from "../../ledger/index.ts";
import { calendarSpanOf, conditionKey } from "../../rules/index.ts";
import { budgetDenialId, EACH_VALUE, PERIODS, WHOLE_PROJECT } from "../../schemas/budgets/budget.ts";
import { addUsd, compareUsd, formatDollars } from "../../schemas/money/money.ts";
import { tagName } from "../../schemas/payments/tags.ts";
import { type ProjectCondition, pageOf } from "./find-conditions.ts";

type BudgetAlertType = "budget_near" | "budget_spent";

const NAMED_VALUES = 5;

const titleOf = (type: BudgetAlertType, who: string): string =>
  type === "budget_near" ? `${who} has used 80% of a budget` : `${who} has been stopped by a budget`;

function subjectOf({ agentId, tag, testnet }: StrainedLimit): Pick<ProjectCondition, "agentId" | "tag" | "page"> & {
  who: string;
} {
  if (tag) {
    const { key, value } = tag;
    return { who: `The tag ${tagName(tag)}`, tag: { key, value }, page: pageOf("/tag", testnet, { key, value }) };
  }
  if (agentId === WHOLE_PROJECT) return { who: "The project", agentId, page: pageOf("/agents", testnet) };
  return { who: `The agent ${agentId}`, agentId, page: pageOf("/agent", testnet, { id: agentId }) };
}

function conditionOf(type: BudgetAlertType, limit: StrainedLimit): ProjectCondition {
  const { project, agentId, tag, period, from, to: expiresAt, limitUsd, usedUsd: usd, testnet } = limit;
  const { who, ...subject } = subjectOf(limit);
  const used = `${formatDollars(usd)} of ${formatDollars(limitUsd)} ${PERIODS[period].words} is spent, at risk or held.`;
  return {
    ...subject,
    project,
    type,
    key: conditionKey(type, agentId, period, from, limitUsd, testnet, ...(tag ? [tagName(tag)] : [])),
    title: titleOf(type, who),
    message: type === "budget_near" ? used : `A call was denied, because ${used}`,
    action: `Raise the budget if this work is wanted${tag ? "" : ", or pause the agent if it is not"}.`,
    usd,
    testnet,
    expiresAt,
  };
}

/** The values under one limit of a `*` budget share one alert a day, however many they are. */
function sharedConditionOf(type: BudgetAlertType, limits: StrainedLimit[]): ProjectCondition[] {
  const mostUsed = limits.toSorted((a, b) => compareUsd(b.usedUsd, a.usedUsd)).slice(0, NAMED_VALUES);
  const [first] = mostUsed;
  if (!first?.tag) return [];
  const { key } = first.tag;
  const today = calendarSpanOf("day", Date.now());
  const shared = {
    ...conditionOf(type, first),
    key: conditionKey(type, budgetDenialId(first), today.from, first.limitUsd),
    expiresAt: Math.min(first.to, today.to),
  };
  if (limits.length === 1) return [shared];
  const named = mostUsed.map(({ tag, usedUsd }) => `${tag && tagName(tag)} (${formatDollars(usedUsd)})`).join(", ");
  const limit = `${formatDollars(first.limitUsd)} ${PERIODS[first.period].words}`;
  return [
    {
      ...shared,
      title: titleOf(type, `Each of ${limits.length} values of the tag ${key}`),
      message: `Each may use ${limit}. The most is spent, at risk or held by ${named}.`,
      usd: limits.reduce((sum, { usedUsd }) => addUsd(sum, usedUsd), "0"),
      tag: { key, value: EACH_VALUE },
      page: pageOf("/budgets", first.testnet),
    },
  ];
}

function conditionsOf(type: BudgetAlertType, limits: StrainedLimit[]): ProjectCondition[] {
  const inherited = new Map<string, StrainedLimit[]>();
  const own: ProjectCondition[] = [];
  for (const limit of limits) {
    const name = `${limit.project} ${budgetDenialId(limit)}`;
    if (!limit.tag?.inherited) own.push(conditionOf(type, limit));
    else if (inherited.get(name)?.push(limit) === undefined) inherited.set(name, [limit]);
  }
  return [...own, ...[...inherited.values()].flatMap((group) => sharedConditionOf(type, group))];
}

export async function budgetConditions(ledger: Pick<Ledger, "strainedLimits">): Promise<ProjectCondition[]> {
  const limits = await ledger.strainedLimits();
  const [near, stopping] = [limits.filter(({ isNear }) => isNear), limits.filter(({ hasStopped }) => hasStopped)];
  return [...conditionsOf("budget_near", near), ...conditionsOf("budget_spent", stopping)];
}
