// The commands `summary` and `endpoints`.
import { csvOf } from "../../rules/index.ts";
import type { Tags } from "../../schemas/api/api-types.ts";
import { addMonths, monthOf } from "../../schemas/basics/months.ts";
import { timeSchema } from "../../schemas/basics/time.ts";
import type { EndpointItem } from "../../schemas/endpoints/endpoint-list.ts";
import type { Grouping, Summary, Totals } from "../../schemas/payments/summary.ts";
import { createClient, tagQuery } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { log } from "../terminal.ts";
import { formatEstimate, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { printResult, writeLines } from "./output.ts";

type Row = Totals & { key: string | null; money: "live" | "test" };

const TOTALS: Column<Row>[] = [
  { title: "MONEY", cell: ({ money }) => money },
  { title: "PAYMENTS", cell: ({ payments }) => payments, right: true },
  { title: "SPEND", cell: ({ spendUsd }) => formatUsd(spendUsd), right: true },
  { title: "WASTED", cell: ({ wastedUsd }) => formatUsd(wastedUsd), right: true },
  { title: "IN DOUBT", cell: ({ inDoubtUsd }) => formatUsd(inDoubtUsd), right: true },
  { title: "REPEATED", cell: ({ repeatedUsd }) => formatUsd(repeatedUsd), right: true },
  { title: "REFUNDED", cell: ({ refundedUsd }) => formatUsd(refundedUsd), right: true },
  { title: "REVENUE", cell: ({ revenueUsd }) => formatUsd(revenueUsd), right: true },
  { title: "UNPRICED", cell: ({ unpriced }) => unpriced, right: true },
];

const SUMS = [
  "payments",
  "spendUsd",
  "wastedUsd",
  "inDoubtUsd",
  "repeatedUsd",
  "refundedUsd",
  "revenueUsd",
  "unpriced",
] as const;

/** No row is a total and no column mixes live and test money, so that every column can be summed. */
function summaryCsvOf(answer: Summary, by: Grouping | undefined): string {
  const testNames = SUMS.map((name) => `test${name.replace(/^./, (first) => first.toUpperCase())}`);
  const sumsOf = ({ live, test }: Record<Row["money"], Totals>): (string | number)[] =>
    [live, test].flatMap((totals) => SUMS.map((name) => totals[name]));
  if (!by) return csvOf([...SUMS, ...testNames], [sumsOf(answer)]);
  return csvOf(
    [by, ...SUMS, ...testNames],
    (answer.groups ?? []).map((group) => [group.key, ...sumsOf(group)]),
  );
}

function tableOf(answer: Summary, by: Grouping | undefined): string {
  const rows = [...(answer.groups ?? []), { ...answer, key: "all" }].flatMap((group) =>
    (["live", "test"] as const).map((money): Row => ({ ...group[money], key: group.key, money })),
  );
  const shown = rows.filter((row) => row.payments > 0 || row === rows.at(-2));
  const group: Column<Row>[] = by ? [{ title: by.toUpperCase(), cell: ({ key }) => key }] : [];
  return formatTable(shown, [...group, ...TOTALS]);
}

interface SummaryOptions extends ListOptions {
  by?: Grouping;
  agent?: string;
  endpoint?: string;
  tag?: Tags;
  csv?: boolean;
}

/** The usual 30 days would show a part of last month as if it were all of it. */
function twelveMonthsBefore(to: string | undefined): string {
  // A `to` that cannot be read here is left for the server to judge.
  const end = timeSchema.safeParse(to).data ?? Date.now();
  return `${addMonths(monthOf(end - 1), -11)}-01`;
}

export async function summary(options: SummaryOptions): Promise<void> {
  const { to, by, agent, endpoint, tag } = options;
  const from = options.from ?? (by === "month" ? twelveMonthsBefore(to) : undefined);
  const answer = await createClient(options).request<Summary>("GET", "/v1/summary", {
    query: { from, to, groupBy: by, agentId: agent, endpoint, ...tagQuery(tag) },
  });
  if (options.csv) await writeLines(summaryCsvOf(answer, by));
  else await printResult(options, answer, () => tableOf(answer, by));
  if (answer.truncated) log("some groups were left out, so the rows fall short of the total; ask for a shorter range");
}

const ENDPOINTS: Column<EndpointItem>[] = [
  { title: "ENDPOINT", cell: ({ endpoint }) => endpoint },
  { title: "RELIABILITY", cell: ({ untried, reliability }) => (untried ? "untried" : formatEstimate(reliability)) },
  { title: "PAYMENTS", cell: ({ interactionCount }) => interactionCount, right: true },
  {
    title: "PRICE",
    cell: ({ cost, listedUsd, testnet }) => formatUsd(cost.lastUsd ?? listedUsd, testnet),
    right: true,
  },
  { title: "WASTED", cell: ({ wastedUsd, testnet }) => formatUsd(wastedUsd, testnet), right: true },
  { title: "SPEND", cell: ({ spendUsd, testnet }) => formatUsd(spendUsd, testnet), right: true },
];

export async function endpoints(
  options: ListOptions & { sort?: string; match?: string; capability?: string },
): Promise<void> {
  const { sort, match: q, capability } = options;
  const page = await readList<EndpointItem>(createClient(options), "/v1/endpoints", { sort, q, capability }, options);
  await showList(options, page, (items) => formatTable(items, ENDPOINTS), "no endpoint fits");
}
