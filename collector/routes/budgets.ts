import { z } from "zod";
import { budgetSchema } from "../../schemas/advice.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api-common.ts";
import type { Budget } from "../../schemas/api-types.ts";
import { type BudgetLimits, limitsRequestSchema, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { readBudgetLimits } from "../../store/index.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["budgets"];
const writing = { role: "admin", writeLock: { perItem: true } } as const;
const params = z.object({
  agentId: textSchema.refine(Boolean, "is required").meta({ description: "`*` is the whole project" }),
});

export function budgetRoutes(app: App, { database, ledger }: RouteDependencies): void {
  async function budgetFor(project: string, agentId: string): Promise<Budget> {
    const limits = await ledger.readLimits(project, agentId);
    const [budget] = await ledger.withSums(project, limits ? [limits] : []);
    if (!budget) throw notFound(`there is no budget for "${agentId}"`);
    return budget;
  }

  app.get(
    "/v1/budgets",
    {
      config: { role: "agent" },
      schema: { summary: "List budgets", tags, querystring: pageQuerySchema, response: { 200: pageOf(budgetSchema) } },
    },
    async ({ caller, query: { limit, cursor } }) => {
      const after = readCursor(cursor, z.string()) ?? "";
      const isVisible = ({ agentId }: BudgetLimits): boolean =>
        agentId > after && (agentId === (caller.agentId ?? agentId) || agentId === WHOLE_PROJECT);
      const visible = (await ledger.listLimits(caller.project)).filter(isVisible);
      const page = pageFrom(visible, limit, ({ agentId }) => agentId);
      return { ...page, items: await ledger.withSums(caller.project, page.items) };
    },
  );

  app.get(
    "/v1/budgets/:agentId",
    {
      config: { role: "agent" },
      schema: { summary: "A budget, with today's sums", tags, params, response: { 200: budgetSchema } },
    },
    ({ caller, params: { agentId } }) =>
      budgetFor(caller.project, agentId === WHOLE_PROJECT ? agentId : (agentFor(caller, agentId) ?? agentId)),
  );

  app.put(
    "/v1/budgets/:agentId",
    {
      config: writing,
      schema: {
        summary: "Set a budget; a limit that is left out is lifted",
        tags,
        params,
        body: limitsRequestSchema,
        response: { 200: budgetSchema },
      },
    },
    async ({ caller, params: { agentId }, body }) => {
      const { perCallUsd, perHourUsd, perDayUsd, perMonthUsd, totalUsd, onlyAllowed, trustSellers } = body;
      // The ledger's copy may lag what another collector has just stored.
      const keepsTotal = totalUsd !== null && !body.restartTotal;
      const [earlier] = keepsTotal
        ? await readBudgetLimits(database.query, [{ project: caller.project, agentId }])
        : [];
      const totalSince = totalUsd === null ? null : (earlier?.totalSince ?? new Date(Date.now()).toISOString());
      await ledger.setBudget(caller.project, agentId, {
        agentId,
        perCallUsd,
        perHourUsd,
        perDayUsd,
        perMonthUsd,
        totalUsd,
        totalSince,
        onlyAllowed,
        trustSellers,
      });
      return budgetFor(caller.project, agentId);
    },
  );

  app.delete(
    "/v1/budgets/:agentId",
    {
      config: writing,
      schema: { summary: "Remove a budget", tags, params, response: { 204: z.undefined() } },
    },
    async ({ caller, params: { agentId } }, reply) => {
      await ledger.setBudget(caller.project, agentId, null);
      return reply.code(204).send();
    },
  );
}
