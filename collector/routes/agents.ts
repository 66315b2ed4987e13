import { z } from "zod";
import { reputationOf, reputationWeightsAt } from "../../rules/index.ts";
import { pageOf, textSchema } from "../../schemas/api/api-common.ts";
import { type Agent, agentListQuerySchema, agentQuerySchema, agentSchema } from "../../schemas/payments/agent.ts";
import type { PaymentFilter } from "../../schemas/payments/payment.ts";
import { type AgentQuery, type AgentRecord, listAgents, readAgent, type StoredKey } from "../../store/index.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";

/** Filters never reach reputation: `outcome=delivered` would make anyone look sound. */
const queryOf = (caller: StoredKey, filter: PaymentFilter, now = Date.now()): AgentQuery => ({
  scope: { ...scopeOf(caller, filter), now },
  judged: { ...scopeOf(caller, {}), now },
  weights: reputationWeightsAt(now),
});

const agentOf = ({ evidenceByKind, ...record }: AgentRecord): Agent => ({
  ...record,
  reputation: reputationOf(evidenceByKind),
});

export function agentRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/agents",
    {
      config: { role: "agent" },
      schema: {
        summary: "List agents or payer addresses, with their totals and reputation",
        tags: ["agents"],
        querystring: agentListQuerySchema,
        response: { 200: pageOf(agentSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, by, sort, q, ...filter } }) => {
      // Scores fade with time, so every page is judged at the time of the first.
      const positionSchema = z.tuple([z.number(), z.number(), z.string()]);
      const position = readCursor(cursor, z.tuple([z.literal(by), z.literal(sort), z.int().min(0), positionSchema]));
      const query = queryOf(caller, filter, position?.[2]);
      const found = await listAgents(database.query, query, { by, sort, q, limit: limit + 1, after: position?.[3] });
      const { items, next } = pageFrom(found, limit, ({ position }) => [by, sort, query.scope.now, position]);
      return { items: items.map(({ record }) => agentOf(record)), next };
    },
  );

  app.get(
    "/v1/agents/:id",
    {
      config: { role: "agent" },
      schema: {
        summary: "One agent or payer address, also one that was never seen",
        tags: ["agents"],
        params: z.object({ id: textSchema }),
        querystring: agentQuerySchema,
        response: { 200: agentSchema },
      },
    },
    async ({ caller, params, query: { by, ...filter } }) => {
      const id = agentFor(caller, params.id) ?? params.id;
      return agentOf(await readAgent(database.query, queryOf(caller, filter), { id, by }));
    },
  );
}
