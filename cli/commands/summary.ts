// The commands `summary` and `endpoints`.
import type { EndpointItem } from "../../schemas/endpoint-list.ts";
import type { Grouping, Summary, Totals } from "../../schemas/summary.ts";
import { createClient } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { formatEstimate, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { printResult } from "./output.ts";

type Row = Totals & { key: string | null; money: "live" | "test" };

const TOTALS: Column<Row>[] = [
  { title: "MONEY", cell: ({ money }) => money },
  { title: "PAYMENTS", cell: ({ payments }) => payments, right: true },
  { title: "SPEND", cell: ({ spendUsd }) => formatUsd(spendUsd), right: true },
  { title: "WASTED", cell: ({ wastedUsd }) => formatUsd(wastedUsd), right: true },
  { title: "IN DOUBT", cell: ({ inDoubtUsd }) => formatUsd(inDoubtUsd), right: true },
  { title: "REFUNDED", cell: ({ refundedUsd }) => formatUsd(refundedUsd), right: true },
  { title: "REVENUE", cell: ({ revenueUsd }) => formatUsd(revenueUsd), right: true },
  { title: "UNPRICED", cell: ({ unpriced }) => unpriced, right: true },
];

export async function summary(
  options: ListOptions & { by?: Grouping; agent?: string; endpoint?: string },
): Promise<void> {
  const { from, to, by, agent, endpoint } = options;
  const answer = await createClient(options).request<Summary>("GET", "/v1/summary", {
    query: { from, to, groupBy: by, agentId: agent, endpoint },
  });
  const rows = [...(answer.groups ?? []), { ...answer, key: "all" }].flatMap((group) =>
    (["live", "test"] as const).map((money): Row => ({ ...group[money], key: group.key, money })),
  );
  const shown = rows.filter((row) => row.payments > 0 || row === rows.at(-2));
  const group: Column<Row>[] = by ? [{ title: by.toUpperCase(), cell: ({ key }) => key }] : [];
  await printResult(options, answer, () => formatTable(shown, [...group, ...TOTALS]));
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
