// The commands that add a policy. A mistyped one would match nothing, so they say when it looks that way.

import type { Policy } from "../../schemas/advice/policy.ts";
import { doubtsAbout, searchableFieldsOf } from "../../schemas/advice/policy-doubts.ts";
import { describeMatch, isInForce } from "../../schemas/advice/policy-match.ts";
import { describeIssues } from "../../schemas/api/api-common.ts";
import { timeSchema } from "../../schemas/basics/time.ts";
import { type Client, type ClientOptions, createClient } from "../client.ts";
import { type Column, formatTable } from "../table.ts";
import { log } from "../terminal.ts";
import { UsageError } from "../usage-error.ts";
import { formatTime } from "./format.ts";
import { type OutputOptions, printResult } from "./output.ts";

type Field = "host" | "endpoint" | "payTo" | "network" | "agent" | "until" | "note";
type Options = ClientOptions & OutputOptions & Partial<Record<Field, string>>;

export const POLICY_COLUMNS: Column<Policy>[] = [
  { title: "ID", cell: ({ id }) => id },
  { title: "EFFECT", cell: ({ effect }) => effect },
  { title: "MATCHES", cell: describeMatch },
  { title: "UNTIL", cell: (policy) => (isInForce(policy, Date.now()) ? formatTime(policy.until) : "expired") },
  { title: "NOTE", cell: ({ note }) => note },
];

function assertFuture(until: string): void {
  const { data: time, error } = timeSchema.safeParse(until);
  if (error) throw new UsageError(`--until takes a length such as 90m, 24h or 7d, or else ${describeIssues(error)}`);
  if (time <= Date.now()) throw new UsageError(`--until has passed: it is ${new Date(time).toISOString()}`);
}

/** The fields whose value no payment of the last 30 days has. */
async function unseenFields(client: Client, policy: Policy): Promise<string[]> {
  const unseen: string[] = [];
  for (const [field, value] of searchableFieldsOf(policy)) {
    const query = { [field]: value, limit: 1 };
    const { items } = await client.request<{ items: unknown[] }>("GET", "/v1/payments", { query });
    if (items.length === 0) unseen.push(`${field} ${value}`);
  }
  return unseen;
}

export async function addPolicy(effect: Policy["effect"], options: Options): Promise<void> {
  const { host, endpoint, payTo, network, agent, until, note } = options;
  if ((host ?? endpoint ?? payTo ?? network ?? agent) === undefined)
    throw new UsageError("say what it matches: --host, --endpoint, --pay-to, --network or --agent");
  if (until !== undefined) assertFuture(until);
  const client = createClient(options);
  const body = { effect, host, endpoint, payTo, network, agentId: agent, until, note };
  const policy = await client.request<Policy>("POST", "/v1/policies", { body });
  await printResult(options, policy, () => formatTable([policy], POLICY_COLUMNS));

  for (const doubt of doubtsAbout(policy)) log(doubt);
  // The policy holds by now, so a failure of this check must not read as its own.
  const unseen = await unseenFields(client, policy).catch(() => []);
  if (unseen.length > 0) log(`no payment of the last 30 days has ${unseen.join(" or ")}; check its spelling and case`);
}
