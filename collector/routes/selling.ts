import { z } from "zod";
import { funnelItemOf } from "../../rules/index.ts";
import { flagSchema, pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import { facilitatorSchema } from "../../schemas/payments/facilitator.ts";
import { funnelGroupingSchema, funnelItemSchema } from "../../schemas/payments/funnel.ts";
import { paymentFilterSchema } from "../../schemas/payments/payment.ts";
import { listFacilitators, listFunnel } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";

const querySchema = paymentFilterSchema.extend({
  ...pageQuerySchema.shape,
  // Anyone can read a public key out of a page, and could otherwise decide a price experiment.
  trusted: flagSchema.default(true).meta({ description: "`false` shows what public keys sent, instead of the rest" }),
});

export function sellingRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/funnel",
    {
      config: { role: "agent" },
      schema: {
        summary: "A seller's way from challenges to revenue, by endpoint or price variant",
        tags: ["selling"],
        querystring: querySchema.extend({ groupBy: funnelGroupingSchema.default("endpoint") }),
        response: { 200: pageOf(funnelItemSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, groupBy, ...filter } }) => {
      const positionSchema = z.tuple([z.number(), z.int(), z.boolean(), z.string()]);
      const after = readCursor(cursor, z.tuple([z.literal(groupBy), positionSchema]))?.[1];
      // A key that is bound to an agent sees that agent's doings, and a challenge is nobody's.
      const page = { groupBy, withChallenges: caller.agentId === null, limit: limit + 1, after };
      const found = await listFunnel(database.query, scopeOf(caller, filter), page);
      const { items, next } = pageFrom(found, limit, ({ position }) => [groupBy, position]);
      return { items: items.map(({ counts }) => funnelItemOf(counts)), next };
    },
  );

  app.get(
    "/v1/facilitators",
    {
      config: { role: "agent" },
      schema: {
        summary: "How often and how fast each facilitator verifies and settles",
        tags: ["selling"],
        querystring: querySchema,
        response: { 200: pageOf(facilitatorSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, ...filter } }) => {
      const after = readCursor(cursor, z.tuple([z.int(), z.string()]));
      const found = await listFacilitators(database.query, scopeOf(caller, filter), { limit: limit + 1, after });
      const { items, next } = pageFrom(found, limit, ({ position }) => position);
      return { items: items.map(({ facilitator }) => facilitator), next };
    },
  );
}
