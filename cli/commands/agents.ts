import type { Tags } from "../../schemas/api/api-types.ts";
import type { Agent } from "../../schemas/payments/agent.ts";
import type { Totals } from "../../schemas/payments/summary.ts";
import { createClient, encodePathSegment, tagQuery } from "../client.ts";
import { type Column, formatFields, formatTable } from "../table.ts";
import { formatEstimate, formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, rejectListOptions, showList } from "./list.ts";
import { printResult } from "./output.ts";

interface Options extends ListOptions {
  sort?: string;
  by?: string;
  match?: string;
  tag?: Tags;
}

interface Row extends Totals {
  agent: Agent;
  money: "live" | "test";
}

/** Live and test money are never summed, so an agent with both has two rows. */
function rowsOf(agent: Agent): Row[] {
  const rows = (["live", "test"] as const).map((money) => ({ ...agent[money], agent, money }));
  const used = rows.filter(({ payments }) => payments > 0);
  return used.length > 0 ? used : rows.slice(0, 1);
}

const reputationOf = ({ reputation }: Agent): string =>
  reputation.level === "unknown" ? "unknown" : `${reputation.level}, ${formatEstimate(reputation)}`;

const TOTALS: Column<Row>[] = [
  { title: "MONEY", cell: ({ money }) => money },
  { title: "PAYMENTS", cell: ({ payments }) => payments, right: true },
  { title: "SPENT", cell: ({ spendUsd }) => formatUsd(spendUsd), right: true },
  { title: "WASTED", cell: ({ wastedUsd }) => formatUsd(wastedUsd), right: true },
  { title: "IN DOUBT", cell: ({ inDoubtUsd }) => formatUsd(inDoubtUsd), right: true },
  { title: "REVENUE", cell: ({ revenueUsd }) => formatUsd(revenueUsd), right: true },
  { title: "UNPRICED", cell: ({ unpriced }) => unpriced, right: true },
];

const COLUMNS: Column<Row>[] = [
  { title: "AGENT", cell: ({ agent }) => agent.id },
  ...TOTALS,
  { title: "REPUTATION", cell: ({ agent }) => reputationOf(agent) },
];

function detailOf(agent: Agent): string {
  const { message, parts } = agent.reputation;
  const fields = formatFields([
    [agent.kind === "payer" ? "Payer" : "Agent", agent.id],
    ["Pays from", agent.payers.join(", ") || null],
    ["Last seen", formatTime(agent.lastSeenAt)],
    ["Reputation", `${reputationOf(agent)}. ${message}`],
  ]);
  if (agent.kind === null) return fields;
  const partsTable = formatTable(Object.entries(parts), [
    { title: "PART", cell: ([name]) => name },
    { title: "SCORE", cell: ([, part]) => formatEstimate(part) },
    { title: "WHY", cell: ([, part]) => part.message },
  ]);
  return [fields, formatTable(rowsOf(agent), TOTALS), partsTable].join("\n\n");
}

export async function agents(id: string | undefined, options: Options): Promise<void> {
  const client = createClient(options);
  const { by, from, to, sort, match: q } = options;
  const filter = { by, from, to, ...tagQuery(options.tag) };
  if (id !== undefined) {
    rejectListOptions(options, ["by", "from", "to", "month", "tag"]);
    const agent = await client.request<Agent>("GET", `/v1/agents/${encodePathSegment(id)}`, {
      query: filter,
    });
    return printResult(options, agent, () => detailOf(agent));
  }
  const page = await readList<Agent>(client, "/v1/agents", { ...filter, sort, q }, options);
  await showList(
    options,
    page,
    (items) => formatTable(items.flatMap(rowsOf), COLUMNS),
    "no agent with a payment matches",
  );
}
