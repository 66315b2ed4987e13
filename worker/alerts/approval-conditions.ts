// The alerts that ask a person to decide about a payment. Each lasts for as long as its approval is pending.
import type { Ledger } from "../../ledger/index.ts";
import { conditionKey } from "../../rules/index.ts";
import { approvalPageOf } from "../../schemas/budgets/approval.ts";
import { formatDollars } from "../../schemas/money/money.ts";
import { tagName } from "../../schemas/payments/tags.ts";
import type { ProjectCondition } from "./find-conditions.ts";

export async function approvalConditions(ledger: Pick<Ledger, "pendingApprovals">): Promise<ProjectCondition[]> {
  return (await ledger.pendingApprovals()).map(({ project, id, agentId, endpoint, tags, usd, testnet, expiresAt }) => {
    const who = agentId === null ? "An agent with no id" : `The agent ${agentId}`;
    const tagNames = Object.entries(tags).map(([key, value]) => tagName({ key, value }));
    const purpose = tagNames.length > 0 ? `, for ${tagNames.join(", ")},` : "";
    return {
      project,
      endpoint,
      usd,
      testnet,
      agentId: agentId ?? undefined,
      type: "approval_requested",
      key: conditionKey("approval_requested", id),
      title: `${who} asks to pay ${formatDollars(usd)}`,
      // The seller chooses the endpoint's name, so it comes last, where it cannot push the rest out of a short preview.
      message: `A payment of ${formatDollars(usd)}${purpose} needs approval. It is to ${endpoint}`,
      action: "Open the link to approve or reject it. Nothing is paid until it is approved.",
      expiresAt: Date.parse(expiresAt),
      page: approvalPageOf(id),
    };
  });
}
