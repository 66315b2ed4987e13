import { z } from "zod";
import { budgetSchema } from "../../schemas/advice/advice.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { APPROVAL_STATUSES } from "../../schemas/api/api-types.ts";
import {
  type Approval,
  approvalLinkOf,
  approvalSchema,
  decisionRequestSchema,
  MAX_APPROVAL_WAIT_MS,
  type UnlinkedApproval,
} from "../../schemas/budgets/approval.ts";
import { tagFilterSchema } from "../../schemas/payments/tag-schemas.ts";
import type { StoredKey } from "../../store/index.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { HttpError, notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { maySeeBudget } from "./budgets.ts";

const tags = ["approvals"];
const params = z.object({ id: textSchema });
const WAIT_RULE = `must be a whole number from 0 to ${MAX_APPROVAL_WAIT_MS}`;

export function approvalRoutes(app: App, { ledger, dashboardUrl }: RouteDependencies): void {
  const linked = (approval: UnlinkedApproval): Approval => ({
    ...approval,
    link: approvalLinkOf(dashboardUrl(), approval.id),
  });

  async function read(caller: StoredKey, id: string): Promise<UnlinkedApproval> {
    const approval = await ledger.approvals(caller.project).get(id);
    if (approval && (caller.agentId === null || caller.agentId === approval.agentId)) return approval;
    throw notFound("there is no such approval");
  }

  // A server that is stopping answers those who wait, since it would otherwise wait for them.
  const waits = new Set<AbortController>();
  app.addHook("preClose", async () => {
    for (const wait of waits) wait.abort();
  });

  app.get(
    "/v1/approvals",
    {
      config: { role: "agent" },
      schema: {
        summary: "List approvals, newest first",
        tags,
        querystring: pageQuerySchema.extend({
          status: z.enum(APPROVAL_STATUSES, `must be one of ${APPROVAL_STATUSES.join(", ")}`).optional(),
          agentId: textSchema.optional(),
          tag: tagFilterSchema.optional(),
        }),
        response: { 200: pageOf(approvalSchema) },
      },
    },
    async ({ caller, query: { status, agentId, tag, limit, cursor } }) => {
      const beforeId = readCursor(cursor, z.string());
      const filter = { status, agentId: agentFor(caller, agentId), tag, beforeId, limit: limit + 1 };
      return pageFrom((await ledger.approvals(caller.project).list(filter)).map(linked), limit, ({ id }) => id);
    },
  );

  app.get(
    "/v1/approvals/:id",
    {
      config: { role: "agent" },
      schema: {
        summary: "An approval, at once or when it has been decided",
        tags,
        params,
        querystring: z.object({
          waitMs: z.coerce
            .number(WAIT_RULE)
            .int(WAIT_RULE)
            .min(0, WAIT_RULE)
            .max(MAX_APPROVAL_WAIT_MS, WAIT_RULE)
            .default(0)
            .meta({ description: "While the approval is pending, the answer waits up to this long for a decision" }),
        }),
        response: { 200: approvalSchema },
      },
    },
    async ({ caller, params: { id }, query: { waitMs } }, reply) => {
      const approval = await read(caller, id);
      if (approval.status !== "pending" || waitMs === 0) return linked(approval);
      const wait = new AbortController();
      const timer = setTimeout(() => wait.abort(), waitMs);
      reply.raw.once("close", () => wait.abort());
      waits.add(wait);
      try {
        return linked((await ledger.approvals(caller.project).whenDecided(id, wait.signal)) ?? approval);
      } finally {
        clearTimeout(timer);
        waits.delete(wait);
      }
    },
  );

  app.get(
    "/v1/approvals/:id/budgets",
    {
      config: { role: "agent" },
      schema: {
        summary: "The budgets that an approval's payment would count in",
        tags,
        params,
        response: { 200: pageOf(budgetSchema) },
      },
    },
    async ({ caller, params: { id } }) => {
      const approval = await read(caller, id);
      const applying = await ledger.limitsOn(caller.project, approval.agentId ?? "", approval.tags);
      const visible = applying.filter((limits) => maySeeBudget(caller, limits));
      return { items: await ledger.withSums(caller.project, visible), next: null };
    },
  );

  app.post(
    "/v1/approvals/:id/decision",
    {
      config: { role: "admin", audit: "approval.decided", writeLock: { perItem: true } },
      schema: {
        summary: "Approve or reject a payment",
        tags,
        params,
        body: decisionRequestSchema,
        response: { 200: approvalSchema },
      },
    },
    async ({ caller, params: { id }, body: { approve, note }, describeChange }) => {
      const decision = { approved: approve, note: note || null, keyId: caller.id, keyName: caller.name };
      const decided = await ledger.approvals(caller.project).decide(id, decision);
      if (decided) {
        const { agentId, endpoint, usd } = decided;
        const payment = { agentId, endpoint, usd, tags: decided.tags };
        describeChange({
          before: { ...payment, status: "pending" },
          after: { ...payment, status: approve ? "approved" : "rejected", note: decision.note },
        });
        return linked(decided);
      }
      const { status } = await read(caller, id);
      const state = status === "expired" ? "has expired" : `is ${status} already`;
      throw new HttpError(409, "conflict", `this approval ${state}, and cannot be decided`);
    },
  );
}
