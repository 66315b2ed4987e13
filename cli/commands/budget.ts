import type { Budget, BudgetSums } from "../../schemas/api-types.ts";
import { MONEY_LIMITS, PERIODS, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { type ClientOptions, createClient, encodePathSegment, ignoreNotFound } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { log, printable } from "../terminal.ts";
import { UsageError } from "../usage-error.ts";
import { formatUsd } from "./format.ts";
import { readList, showList } from "./list.ts";
import { type OutputOptions, printResult } from "./output.ts";

interface Options extends ClientOptions, OutputOptions {
  /** Dollars, or `none`. */
  perCall?: string;
  perHour?: string;
  perDay?: string;
  perMonth?: string;
  total?: string;
  restartTotal?: boolean;
  onlyAllowed?: boolean;
  trustSellers?: boolean;
}

type Row = Budget & { money: "live" | "test" };

const COLUMNS: Column<Row>[] = [
  { title: "AGENT", cell: ({ agentId }) => agentId },
  { title: "MONEY", cell: ({ money }) => money },
  { title: "PER CALL", cell: ({ perCallUsd }) => formatUsd(perCallUsd), right: true },
  { title: "PER DAY", cell: ({ perDayUsd }) => formatUsd(perDayUsd), right: true },
  { title: "SPENT TODAY", cell: ({ spentTodayUsd }) => formatUsd(spentTodayUsd), right: true },
  { title: "AT RISK", cell: ({ atRiskUsd }) => formatUsd(atRiskUsd), right: true },
  { title: "HELD", cell: ({ heldUsd }) => formatUsd(heldUsd), right: true },
  { title: "REMAINING", cell: ({ remainingUsd }) => formatUsd(remainingUsd), right: true },
];

/** Whether one kind of money counts against a budget. Today's sums cannot tell, since a month or a total lasts longer. */
const isUsed = (budget: Budget, sums: BudgetSums): boolean =>
  [sums.spentTodayUsd, sums.atRiskUsd, sums.heldUsd].some((usd) => usd !== "0") ||
  Object.values(PERIODS).some(({ limit, remaining }) => sums[remaining] !== budget[limit]);

function rowsOf(budget: Budget): Row[] {
  const live: Row = { ...budget, money: "live" };
  return isUsed(budget, budget.test) ? [live, { ...budget, ...budget.test, money: "test" }] : [live];
}

const leftOf = (remaining: string | null, limit: string | null): string | null =>
  limit && `${formatUsd(remaining)} of ${formatUsd(limit)}`;

/** Each is shown only where some budget uses it. */
const OPTIONAL_COLUMNS: Column<Row>[] = [
  { title: "LEFT THIS HOUR", cell: (row) => leftOf(row.remainingHourUsd, row.perHourUsd), right: true },
  { title: "LEFT THIS MONTH", cell: (row) => leftOf(row.remainingMonthUsd, row.perMonthUsd), right: true },
  { title: "LEFT IN TOTAL", cell: (row) => leftOf(row.remainingTotalUsd, row.totalUsd), right: true },
  { title: "ONLY ALLOWED", cell: ({ onlyAllowed }) => (onlyAllowed ? "yes" : null) },
];

function textOf(budgets: Budget[]): string {
  const rows = budgets.flatMap(rowsOf);
  return formatTable(rows, [
    ...COLUMNS,
    ...OPTIONAL_COLUMNS.filter(({ cell }) => rows.some((row) => cell(row) !== null)),
    { title: "TRUSTS SELLERS", cell: ({ trustSellers }) => (trustSellers ? "yes" : "no") },
  ]);
}

const pathOf = (agentId: string): string => `/v1/budgets/${encodePathSegment(agentId)}`;

export async function showBudgets(agentId: string | undefined, options: Options): Promise<void> {
  const client = createClient(options);
  if (agentId === undefined) {
    const page = await readList<Budget>(client, "/v1/budgets", {}, { all: true });
    return showList(options, page, textOf, "there is no budget; `tollbook budget set --help` shows how to make one");
  }
  const budget = await client.request<Budget>("GET", pathOf(agentId));
  await printResult(options, budget, () => textOf([budget]));
}

const limitOf = (given: string | undefined, earlier: string | null = null): string | null =>
  given === "none" ? null : (given ?? earlier);

export async function setBudget(agentId: string, options: Options): Promise<void> {
  const { perCall, perHour, perDay, perMonth, total, restartTotal, onlyAllowed, trustSellers } = options;
  if (
    (perCall ?? perHour ?? perDay ?? perMonth ?? total ?? restartTotal ?? onlyAllowed ?? trustSellers) === undefined
  ) {
    throw new UsageError("say what to set: --per-call, --per-day or another option that --help lists");
  }
  const client = createClient(options);
  // The API replaces the whole budget, and would lift a limit that is left out.
  const earlier = await client.request<Budget>("GET", pathOf(agentId)).catch(ignoreNotFound);
  const body = {
    perCallUsd: limitOf(perCall, earlier?.perCallUsd),
    perDayUsd: limitOf(perDay, earlier?.perDayUsd),
    perHourUsd: limitOf(perHour, earlier?.perHourUsd),
    perMonthUsd: limitOf(perMonth, earlier?.perMonthUsd),
    totalUsd: limitOf(total, earlier?.totalUsd),
    restartTotal,
    onlyAllowed: onlyAllowed ?? earlier?.onlyAllowed,
    trustSellers: trustSellers ?? earlier?.trustSellers,
  };
  if (!body.onlyAllowed && MONEY_LIMITS.every((name) => body[name] === null)) {
    throw new UsageError(
      "a budget needs --per-call, --per-day or another limit; `tollbook budget remove` lifts them all",
    );
  }
  const budget = await client.request<Budget>("PUT", pathOf(agentId), { body });
  await printResult(options, budget, () => textOf([budget]));
  // An agent's id may hold a star, so this is no error.
  if (agentId !== WHOLE_PROJECT && agentId.includes("*")) {
    log(`* is no wildcard here: this limits only an agent named exactly "${agentId}"; '*' alone is the whole project`);
  }
}

export async function removeBudget(agentId: string, options: Options): Promise<void> {
  const client = createClient(options);
  // The API removes what is not there without a word, and a misspelt name would read as done.
  await client.request("GET", pathOf(agentId));
  await client.request("DELETE", pathOf(agentId));
  await printResult(options, { agentId, removed: true }, () => `Removed the budget of ${printable(agentId)}.`);
}
