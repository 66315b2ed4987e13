import type { Budget, BudgetSums, Tag } from "../../schemas/api/api-types.ts";
import { EACH_VALUE, limitsMoney, PERIODS, type PeriodName, WHOLE_PROJECT } from "../../schemas/budgets/budget.ts";
import { tagName } from "../../schemas/payments/tags.ts";
import { budgetPath, type ClientOptions, createClient, ignoreNotFound, NotFoundError } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { log, printable } from "../terminal.ts";
import { UsageError } from "../usage-error.ts";
import { formatUsd } from "./format.ts";
import { readList, rejectListOptions, showList } from "./list.ts";
import { type OutputOptions, printResult } from "./output.ts";

interface Options extends ClientOptions, OutputOptions {
  tag?: Tag;
  of?: string;
  /** Dollars, or `none`. */
  perCall?: string;
  perHour?: string;
  perDay?: string;
  perMonth?: string;
  total?: string;
  approveAbove?: string;
  restartTotal?: boolean;
  onlyAllowed?: boolean;
  trustSellers?: boolean;
  requireTags?: string[];
}

type Row = Budget & { money: "live" | "test" };

const isForEachValue = ({ tag }: Budget): boolean => tag?.value === EACH_VALUE;

function tagCellOf(budget: Budget): string | null {
  const { tag } = budget;
  if (!tag) return null;
  if (isForEachValue(budget)) return `${tagName(tag)} (each value)`;
  return tag.inherited ? `${tagName(tag)} (from ${tag.key}=*)` : tagName(tag);
}

/** A `*` budget has no sums of its own, since each value has its own. */
const sumColumn = (title: string, name: keyof BudgetSums): Column<Row> => ({
  title,
  cell: (row) => (isForEachValue(row) ? null : formatUsd(row[name])),
  right: true,
});

function leftColumn(title: string, period: PeriodName): Column<Row> {
  const { limit, remaining } = PERIODS[period];
  const leftOf = (row: Row): string =>
    isForEachValue(row) ? `${formatUsd(row[limit])} each` : `${formatUsd(row[remaining])} of ${formatUsd(row[limit])}`;
  return { title, cell: (row) => row[limit] && leftOf(row), right: true, optional: true };
}

const COLUMNS: Column<Row>[] = [
  // A tag's budget has the agent `*`, which here would read as the project's budget.
  { title: "AGENT", cell: ({ agentId, tag }) => (tag ? null : agentId), optional: true },
  { title: "TAG", cell: tagCellOf, optional: true },
  { title: "MONEY", cell: ({ money }) => money },
  { title: "PER CALL", cell: ({ perCallUsd }) => formatUsd(perCallUsd), right: true },
  { title: "APPROVAL ABOVE", cell: ({ approveAboveUsd }) => formatUsd(approveAboveUsd), right: true, optional: true },
  { title: "PER DAY", cell: ({ perDayUsd }) => formatUsd(perDayUsd), right: true },
  sumColumn("SPENT TODAY", "spentTodayUsd"),
  sumColumn("AT RISK", "atRiskUsd"),
  sumColumn("HELD", "heldUsd"),
  sumColumn("REMAINING", "remainingUsd"),
  leftColumn("LEFT THIS HOUR", "hour"),
  leftColumn("LEFT THIS MONTH", "month"),
  leftColumn("LEFT IN TOTAL", "total"),
  { title: "ONLY ALLOWED", cell: ({ onlyAllowed }) => (onlyAllowed ? "yes" : null), optional: true },
  { title: "REQUIRED TAGS", cell: ({ requireTags }) => requireTags?.join() ?? null, optional: true },
  { title: "TRUSTS SELLERS", cell: ({ trustSellers }) => (trustSellers ? "yes" : "no") },
];

/** Whether one kind of money counts against a budget. Today's sums cannot tell, since a month or a total lasts longer. */
const isUsed = (budget: Budget, sums: BudgetSums): boolean =>
  [sums.spentTodayUsd, sums.atRiskUsd, sums.heldUsd].some((usd) => usd !== "0") ||
  Object.values(PERIODS).some(({ limit, remaining }) => sums[remaining] !== budget[limit]);

function rowsOf(budget: Budget): Row[] {
  const live: Row = { ...budget, money: "live" };
  return isUsed(budget, budget.test) ? [live, { ...budget, ...budget.test, money: "test" }] : [live];
}

const textOf = (budgets: Budget[]): string => formatTable(budgets.flatMap(rowsOf), COLUMNS);

function pathOf(agentId: string | undefined, { tag }: Options): string {
  if ((agentId === undefined) === (tag === undefined)) {
    throw new UsageError("name one of these: an agent, '*' for the whole project, or --tag KEY=VALUE");
  }
  return budgetPath(agentId ?? WHOLE_PROJECT, tag);
}

export async function showBudgets(agentId: string | undefined, options: Options): Promise<void> {
  const client = createClient(options);
  if (agentId === undefined && !options.tag) {
    // A script that knows nothing of tags would take a tag's budget for the project's.
    const of = options.of ?? (options.json ? "agents" : "all");
    const page = await readList<Budget>(client, "/v1/budgets", { of }, { all: true });
    return showList(options, page, textOf, "there is no budget; `tollbook budget set --help` shows how to make one");
  }
  rejectListOptions(options, ["tag"]);
  const budget = await client.request<Budget>("GET", pathOf(agentId, options));
  await printResult(options, budget, () => textOf([budget]));
}

const limitOf = (given: string | undefined, earlier: string | null = null): string | null =>
  given === "none" ? null : (given ?? earlier);

export async function setBudget(agentId: string | undefined, options: Options): Promise<void> {
  const path = pathOf(agentId, options);
  const { tag, perCall, perHour, perDay, perMonth, total, approveAbove } = options;
  const { restartTotal, onlyAllowed, trustSellers, requireTags } = options;
  const limits = [perCall, perHour, perDay, perMonth, total, approveAbove];
  if ([...limits, restartTotal, onlyAllowed, trustSellers, requireTags].every((change) => change === undefined)) {
    throw new UsageError("say what to set: --per-call, --per-day or another option that --help lists");
  }
  const client = createClient(options);
  // The API replaces the whole budget, and would lift a limit that is left out.
  const earlier = await client.request<Budget>("GET", path).catch(ignoreNotFound);
  const body = {
    perCallUsd: limitOf(perCall, earlier?.perCallUsd),
    perDayUsd: limitOf(perDay, earlier?.perDayUsd),
    perHourUsd: limitOf(perHour, earlier?.perHourUsd),
    perMonthUsd: limitOf(perMonth, earlier?.perMonthUsd),
    totalUsd: limitOf(total, earlier?.totalUsd),
    approveAboveUsd: limitOf(approveAbove, earlier?.approveAboveUsd),
    restartTotal,
    onlyAllowed: onlyAllowed ?? earlier?.onlyAllowed,
    trustSellers: trustSellers ?? earlier?.trustSellers,
    requireTags: requireTags ?? earlier?.requireTags,
  };
  if (!body.onlyAllowed && !body.requireTags?.length && !limitsMoney(body)) {
    throw new UsageError(
      "a budget needs --per-call, --per-day or another limit; `tollbook budget remove` lifts them all",
    );
  }
  const budget = await client.request<Budget>("PUT", path, { body });
  await printResult(options, budget, () => textOf([budget]));
  if (tag && earlier?.tag?.inherited) {
    log(`${tagName(tag)} now has its own budget, which began as a copy of that of ${tag.key}=*`);
  }
  // An agent's id or a tag's value may hold a star, so this is no error.
  const name = tag?.value ?? budget.agentId;
  if (name !== "*" && name.includes("*")) {
    const [one, all] = tag ? ["a value", "each value"] : ["an agent", "the whole project"];
    log(`* is no wildcard here: this limits only ${one} named exactly "${name}"; '*' alone is ${all}`);
  }
}

export async function removeBudget(agentId: string | undefined, options: Options): Promise<void> {
  const path = pathOf(agentId, options);
  const client = createClient(options);
  // The API removes what is not there without a word, and a misspelt name would read as done.
  const budget = await client.request<Budget>("GET", path);
  const { tag } = budget;
  if (tag?.inherited) throw new NotFoundError(`${tagName(tag)} has no budget of its own, only that of ${tag.key}=*`);
  await client.request("DELETE", path);
  const name = printable(tag ? tagName(tag) : budget.agentId);
  await printResult(options, { agentId, tag, removed: true }, () => `Removed the budget of ${name}.`);
}
