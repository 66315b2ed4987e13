import type { Tags } from "../../schemas/api/api-types.ts";
import type { OpenHold } from "../../schemas/budgets/hold.ts";
import { createClient, encodePathSegment, tagQuery } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { printable } from "../terminal.ts";
import { formatTags, formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { printResult } from "./output.ts";

const COLUMNS: Column<OpenHold>[] = [
  { title: "ID", cell: ({ id }) => id },
  { title: "TAKEN", cell: ({ takenAt }) => formatTime(takenAt) },
  { title: "AGENT", cell: ({ agentId }) => agentId },
  { title: "HELD", cell: ({ usd, testnet }) => formatUsd(usd, testnet), right: true },
  { title: "TAGS", cell: ({ tags }) => formatTags(tags), optional: true },
];

export async function listHolds(options: ListOptions & { agent?: string; tag?: Tags }): Promise<void> {
  const { agent, tag } = options;
  const page = await readList<OpenHold>(
    createClient(options),
    "/v1/holds",
    { agentId: agent, ...tagQuery(tag) },
    options,
  );
  const whose = agent === undefined ? "" : ` for the agent "${agent}"`;
  const whenEmpty = `no money is held${whose}${tag ? ` with ${formatTags(tag)}` : ""}`;
  await showList(options, page, (holds) => formatTable(holds, COLUMNS), whenEmpty);
}

export async function freeHold(id: string, options: ListOptions): Promise<void> {
  await createClient(options).request("DELETE", `/v1/holds/${encodePathSegment(id)}`);
  const text = `Freed the hold ${printable(id)}. If its payment is reported later, it still counts.`;
  await printResult(options, { id, freed: true }, () => text);
}
