import type { ApprovalStatus, Tags } from "../../schemas/api/api-types.ts";
import type { Approval } from "../../schemas/budgets/approval.ts";
import { type ClientOptions, createClient, encodePathSegment, tagQuery } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { printable } from "../terminal.ts";
import { formatTags, formatTime, formatUsd } from "./format.ts";
import { type ListOptions, readList, showList } from "./list.ts";
import { type OutputOptions, printResult } from "./output.ts";

interface Filter {
  status?: ApprovalStatus;
  agent?: string;
  tag?: Tags;
}

const callOf = ({ method, endpoint }: Approval): string => (method ? `${method} ${endpoint}` : endpoint);

// What a seller or an agent wrote comes after the figures, so that it cannot pass for one of them.
const COLUMNS: Column<Approval>[] = [
  { title: "ID", cell: ({ id }) => id },
  { title: "STATUS", cell: ({ status }) => status },
  { title: "PRICE", cell: ({ usd, testnet }) => formatUsd(usd, testnet), right: true },
  { title: "ASKED", cell: ({ requestedAt }) => formatTime(requestedAt) },
  { title: "EXPIRES", cell: ({ status, expiresAt }) => (status === "used" ? null : formatTime(expiresAt)) },
  { title: "AGENT", cell: ({ agentId }) => agentId },
  { title: "CALL", cell: callOf },
  { title: "OPERATION", cell: ({ operation }) => operation, optional: true },
  { title: "RECIPIENT", cell: ({ payTo }) => payTo, optional: true },
  { title: "TAGS", cell: ({ tags }) => formatTags(tags), optional: true },
  { title: "DECIDED BY", cell: ({ decision }) => decision && (decision.keyName ?? decision.keyId), optional: true },
  { title: "NOTE", cell: ({ decision }) => decision?.note ?? null, optional: true },
];

export async function listApprovals(options: ListOptions & Filter): Promise<void> {
  const { status, agent, tag } = options;
  const filter = { status, agentId: agent, ...tagQuery(tag) };
  const page = await readList<Approval>(createClient(options), "/v1/approvals", filter, options);
  const whose = agent === undefined ? "" : ` for the agent "${agent}"`;
  const whenEmpty = `there is no ${status ? `${status} ` : ""}approval${whose}${tag ? ` with ${formatTags(tag)}` : ""}`;
  await showList(options, page, (approvals) => formatTable(approvals, COLUMNS), whenEmpty);
}

export async function decideApproval(
  id: string,
  approve: boolean,
  options: ClientOptions & OutputOptions & { note?: string },
): Promise<void> {
  const path = `/v1/approvals/${encodePathSegment(id)}/decision`;
  const body = { approve, note: options.note };
  const approval = await createClient(options).request<Approval>("POST", path, { body });
  const payer = approval.agentId === null ? "" : ` by ${approval.agentId}`;
  const payment = `${formatUsd(approval.usd, approval.testnet)}${payer} for ${callOf(approval)}`;
  const until = formatTime(approval.expiresAt);
  const lines = approve
    ? [`Approved ${payment}`, `It can be paid once, until ${until}.`]
    : [`Rejected ${payment}`, `The same call is denied until ${until}, and can then be asked for again.`];
  await printResult(options, approval, () => lines.map(printable).join("\n"));
}
