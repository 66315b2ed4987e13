import { z } from "zod";
import { APPROVAL_STATUSES, type ApprovalStatus } from "../../schemas/api/api-types.ts";
import type { Approval } from "../../schemas/budgets/approval.ts";
import { readList } from "../commands/list.ts";
import { defineTool } from "./tool.ts";

const MOST_SHOWN = 20;

const NEXT_STEPS: Record<ApprovalStatus, string> = {
  pending: "a person has been asked and has not decided, so do other work and look again later",
  approved: "make the same call again before `expiresAt`, and it is paid once",
  rejected: "do not try that payment again; `note` may say why",
  used: "another payment needs a new approval",
  expired: "making the call again asks anew",
};

function summaryOf(approvals: Approval[], hasMore: boolean): string {
  if (approvals.length === 0) return "There is no such approval.";
  const sentences = APPROVAL_STATUSES.flatMap((status) => {
    const count = approvals.filter((approval) => approval.status === status).length;
    return count === 0 ? [] : `${count} ${status}: ${NEXT_STEPS[status]}.`;
  });
  return [...sentences, ...(hasMore ? [`These are only the newest ${MOST_SHOWN}.`] : [])].join(" ");
}

const text = z.string().nullable();

export const getApprovals = defineTool({
  name: "get_approvals",
  title: "See which payments wait for a person",
  description:
    "Your payments that a person was asked to approve, newest first, and what was decided. Use it after a payment " +
    "was denied with `approval_required`. It cannot ask for, approve or reject anything: only the project's admin decides.",
  input: z.strictObject({
    status: z.enum(APPROVAL_STATUSES).optional().describe("Only those with this status"),
  }),
  output: z.object({
    summary: z.string(),
    approvals: z.array(
      z.object({
        id: z.string(),
        status: z.enum(APPROVAL_STATUSES),
        agentId: text,
        endpoint: z.string(),
        method: text,
        operation: text,
        usd: z.string().describe("The most that it allows"),
        testMoney: z.boolean(),
        tags: z.record(z.string(), z.string()),
        requestedAt: z.string(),
        expiresAt: z.string(),
        note: text.describe("What the person wrote with the decision"),
        link: z.string().describe("The page on which a person decides. You may pass it on to your user"),
      }),
    ),
  }),
  async answer({ status }, { client, identify }) {
    const { agentId } = await identify();
    const { items, next } = await readList<Approval>(
      client,
      "/v1/approvals",
      { status, agentId },
      { limit: MOST_SHOWN },
    );
    return {
      summary: summaryOf(items, next !== null),
      approvals: items.map((approval) => ({
        id: approval.id,
        status: approval.status,
        agentId: approval.agentId,
        endpoint: approval.endpoint,
        method: approval.method,
        operation: approval.operation,
        usd: approval.usd,
        testMoney: approval.testnet,
        tags: approval.tags,
        requestedAt: approval.requestedAt,
        expiresAt: approval.expiresAt,
        note: approval.decision?.note ?? null,
        link: approval.link,
      })),
    };
  },
});
