// One project's money for Prometheus. All are gauges, since a refund lowers a sum and each period starts from zero.
import { calendarSpanOf } from "../../rules/index.ts";
import type { Budget } from "../../schemas/api/api-types.ts";
import { DAY } from "../../schemas/basics/time-units.ts";
import { type BudgetLimits, EACH_VALUE, PERIOD_NAMES, PERIODS, WHOLE_PROJECT } from "../../schemas/budgets/budget.ts";
import { listTags, type StoredKey, summarisePayments } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { metricFamily, PROMETHEUS_TYPE, type Sample } from "../prometheus.ts";
import { scopeOf } from "../scope.ts";
import { maySeeBudget } from "./budgets.ts";

/** A budget has at most 16 series: a limit and a remainder, for four periods, in live and in test money. */
const MAX_BUDGETS = 1000;
/** A `*` budget may have thousands of values, so only the busiest get series. */
const BUSIEST_TAGS = { limit: 1000, valuesPerKey: 100 };

const MONIES = ["live", "test"] as const;
const SUMS = [
  ["spend_usd", "spendUsd", "Dollars spent in this UTC day or month, less refunds."],
  ["wasted_usd", "wastedUsd", "The part of the spend that bought nothing."],
  ["in_doubt_usd", "inDoubtUsd", "Dollars that may or may not have been charged."],
  ["revenue_usd", "revenueUsd", "Dollars earned, less refunds."],
] as const;

function samplesOf(project: string, budget: Budget, figure: "limit" | "remaining"): Sample[] {
  const { agentId, tag } = budget;
  // Each value has a remainder of its own, so a `*` budget has none.
  if (figure === "remaining" && tag?.value === EACH_VALUE) return [];
  const target: Sample["labels"] = tag
    ? { scope: "tag", tag_key: tag.key, tag_value: tag.value }
    : agentId === WHOLE_PROJECT
      ? { scope: "project" }
      : { scope: "agent", agent: agentId };
  return PERIOD_NAMES.flatMap((period) =>
    MONIES.flatMap((money) => {
      const { limit, remaining } = PERIODS[period];
      const value = figure === "limit" ? budget[limit] : (money === "live" ? budget : budget.test)[remaining];
      return value === null ? [] : { labels: { project, ...target, period, money }, value };
    }),
  );
}

export function projectMetricsRoutes(app: App, { database, ledger }: RouteDependencies): void {
  async function sumFamilies(caller: StoredKey): Promise<string[]> {
    const now = Date.now();
    const summaries = await Promise.all(
      (["day", "month"] as const).map(async (period) => ({
        period,
        summary: await summarisePayments(database.query, scopeOf(caller, calendarSpanOf(period, now))),
      })),
    );
    const whose = { project: caller.project, ...(caller.agentId !== null && { agent: caller.agentId }) };
    return SUMS.map(([name, member, help]) => {
      const samples = summaries.flatMap(({ period, summary }) =>
        MONIES.map((money) => ({ labels: { ...whose, period, money }, value: summary[money][member] })),
      );
      return metricFamily(name, help, samples);
    });
  }

  /** The budgets that the values with the most payments in the last day have from a `*` budget. */
  async function inheritedBudgets(caller: StoredKey, stored: readonly BudgetLimits[]): Promise<BudgetLimits[]> {
    const keys = new Set(stored.flatMap(({ tag }) => (tag?.value === EACH_VALUE ? tag.key : [])));
    if (keys.size === 0) return [];
    const scope = scopeOf(caller, { from: Date.now() - DAY, side: "buyer", trusted: true });
    const inherited: BudgetLimits[] = [];
    for (const { key, values } of await listTags(database.query, scope, BUSIEST_TAGS)) {
      for (const { value } of keys.has(key) ? values : []) {
        const limits = await ledger.readLimits(caller.project, { agentId: WHOLE_PROJECT, tag: { key, value } });
        if (limits?.tag?.inherited && value !== EACH_VALUE) inherited.push(limits);
      }
    }
    return inherited;
  }

  async function budgetFamilies(caller: StoredKey): Promise<string[]> {
    const { project } = caller;
    const stored = await ledger.listLimits(project);
    const visible = [...stored, ...(await inheritedBudgets(caller, stored))].filter((each) =>
      maySeeBudget(caller, each),
    );
    const budgets = await ledger.withSums(project, visible.slice(0, MAX_BUDGETS));
    const all = (figure: "limit" | "remaining"): Sample[] =>
      budgets.flatMap((each) => samplesOf(project, each, figure));
    return [
      metricFamily("budget_limit_usd", "A budget's limit for a period.", all("limit")),
      metricFamily("budget_remaining_usd", "What is left of that limit.", all("remaining")),
      metricFamily("budgets_omitted", `Budgets that have no series, because only ${MAX_BUDGETS} do.`, [
        { labels: { project }, value: visible.length - budgets.length },
      ]),
    ];
  }

  app.get(
    "/v1/metrics",
    {
      config: { role: "agent" },
      schema: {
        summary: "The project's spend, waste and budgets, in Prometheus's text format",
        description: `At most ${MAX_BUDGETS} budgets have series.`,
        tags: ["budgets"],
      },
    },
    async ({ caller }, reply) => {
      const families = await Promise.all([sumFamilies(caller), budgetFamilies(caller)]);
      return reply.type(PROMETHEUS_TYPE).send(families.flat().join(""));
    },
  );
}
