// Which accounts money counts in, and which budgets a question must pass.
import type { Tags } from "../../schemas/api/api-types.ts";
import {
  AGENT_SCOPE,
  type BudgetLimits,
  EACH_VALUE,
  type Scope,
  tagOfScope,
  tagScope,
  WHOLE_PROJECT,
} from "../../schemas/budgets/budget.ts";
import { tagOf } from "../../schemas/payments/tags.ts";

/** The agent's, the project's, and then those of the tags. Only the keys in `tagKeys` have accounts. */
export function scopesOf(agentId: string, tags: Tags, tagKeys: readonly string[]): Scope[] {
  const scopes = agentId === "" ? [WHOLE_PROJECT] : [AGENT_SCOPE + agentId, WHOLE_PROJECT];
  for (const key of tagKeys) {
    const value = tagOf(tags, key);
    if (value !== undefined) scopes.push(tagScope({ key, value }));
  }
  return scopes;
}

/** For a tag's value, the scope of the `*` budget that it falls back on. */
export function fallbackOf(scope: Scope): Scope | undefined {
  const tag = tagOfScope(scope);
  return tag && tag.value !== EACH_VALUE ? tagScope({ key: tag.key, value: EACH_VALUE }) : undefined;
}

/** The scope's own budget, or else the one that a `*` budget gives it. */
export function budgetAt(budgets: ReadonlyMap<Scope, BudgetLimits>, scope: Scope): BudgetLimits | undefined {
  const own = budgets.get(scope);
  const tag = own ? undefined : tagOfScope(scope);
  if (!tag) return own;
  const fallback = budgets.get(tagScope({ key: tag.key, value: EACH_VALUE }));
  return fallback && { ...fallback, tag: { key: tag.key, value: tag.value, inherited: true } };
}

/** The keys that have a budget, in order. */
export const tagKeysOf = (budgets: Iterable<BudgetLimits>): string[] =>
  [...new Set([...budgets].flatMap(({ tag }) => tag?.key ?? []))].sort();
