import { z } from "zod";
import { budgetSchema } from "../../schemas/advice.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api-common.ts";
import type { Budget } from "../../schemas/api-types.ts";
import { limitsRequestSchema, WHOLE_PROJECT } from "../../schemas/budget.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["budgets"];
const params = z.object({
  agentId: textSchema.refine(Boolean, "is required").meta({ description: "`*` is the whole project" }),
});

export function budgetRoutes(app: App, { advisor }: RouteDependencies): void {
  async function budgetFor(project: string, agentId: string): Promise<Budget> {
    const [budget] = await advisor.readBudgets(project, agentId);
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
      const visible = (await advisor.readBudgets(caller.project))
        .filter(({ agentId }) => agentId > after && [caller.agentId ?? agentId, WHOLE_PROJECT].includes(agentId))
        .sort((a, b) => (a.agentId < b.agentId ? -1 : 1));
      return pageFrom(visible, limit, ({ agentId }) => agentId);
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
      config: { role: "admin" },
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
      const [earlier] =
        totalUsd === null || body.restartTotal ? [] : await advisor.readBudgets(caller.project, agentId);
      const totalSince = totalUsd === null ? null : (earlier?.totalSince ?? new Date(Date.now()).toISOString());
      await advisor.setBudget(caller.project, agentId, {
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
      config: { role: "admin" },
      schema: { summary: "Remove a budget", tags, params, response: { 204: z.undefined() } },
    },
    async ({ caller, params: { agentId } }, reply) => {
      await advisor.setBudget(caller.project, agentId, null);
      return reply.code(204).send();
    },
  );
}
