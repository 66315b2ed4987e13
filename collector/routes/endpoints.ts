import { z } from "zod";
import { positionSchema } from "../../advisor/index.ts";
import { pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import { endpointFilterSchema, endpointItemSchema } from "../../schemas/endpoints/endpoint-list.ts";
import { listingsAnswerSchema, MAX_LISTINGS } from "../../schemas/endpoints/listing.ts";
import { outageSchema } from "../../schemas/endpoints/outage.ts";
import { pricePointSchema, priceStepSchema } from "../../schemas/endpoints/price-history.ts";
import { paymentFilterSchema } from "../../schemas/payments/payment.ts";
import { listOutages, readPriceHistory } from "../../store/index.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";

export function endpointRoutes(app: App, { advisor, database }: RouteDependencies): void {
  app.get(
    "/v1/endpoints",
    {
      config: { role: "agent" },
      schema: {
        summary: "List endpoints with their insights, over the last 30 days",
        tags: ["endpoints"],
        querystring: endpointFilterSchema.extend(pageQuerySchema.shape),
        response: { 200: pageOf(endpointItemSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, sort, capability, q } }) => {
      const scope = { project: caller.project, agentId: agentFor(caller, undefined), sort, capability, q };
      const from = readCursor(cursor, z.tuple([z.literal(sort), positionSchema]))?.[1];
      const found = await advisor.listEndpoints(scope, { limit: limit + 1, from });
      const { items, next } = pageFrom(found, limit, ({ position }) => [sort, position]);
      return { items: items.map(({ item }) => item), next };
    },
  );

  app.get(
    "/v1/prices",
    {
      config: { role: "agent" },
      schema: {
        summary: "The prices that an endpoint asked, by hour or day",
        tags: ["endpoints"],
        querystring: paymentFilterSchema
          .pick({ endpoint: true, from: true, to: true, testnet: true })
          .required({ endpoint: true })
          .extend({ groupBy: priceStepSchema.default("day") }),
        response: { 200: pageOf(pricePointSchema) },
      },
    },
    async ({ caller, query: { groupBy, ...filter } }) => ({
      items: await readPriceHistory(database.query, scopeOf(caller, filter), groupBy),
      next: null,
    }),
  );

  app.get(
    "/v1/outages",
    {
      config: { role: "agent" },
      schema: {
        summary: "The times when an endpoint was unreachable, newest first",
        tags: ["endpoints"],
        querystring: paymentFilterSchema
          .pick({ endpoint: true, from: true, to: true })
          .required({ endpoint: true })
          .extend(pageQuerySchema.shape),
        response: { 200: pageOf(outageSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, ...filter } }) => {
      const before = readCursor(cursor, z.int());
      const outages = await listOutages(database.query, scopeOf(caller, filter), { limit: limit + 1, before });
      return pageFrom(outages, limit, ({ startedAt }) => Date.parse(startedAt));
    },
  );

  app.post(
    "/v1/listings",
    {
      config: { role: "admin", audit: "listings.stored" },
      schema: {
        summary: "Store what a Bazaar list says about endpoints",
        description: "Each listing is `{ endpoint, offers, description?, capability? }`. A bad one sinks no other.",
        tags: ["endpoints"],
        body: z.object({
          listings: z.array(z.unknown(), "must be a list").max(MAX_LISTINGS, `must hold at most ${MAX_LISTINGS}`),
        }),
        response: { 200: listingsAnswerSchema },
      },
    },
    async ({ caller: { project }, body, describeChange }) => {
      const answer = await advisor.saveListings(project, body.listings);
      describeChange({ target: "listings", after: { sent: body.listings.length, rejected: answer.rejected.length } });
      return answer;
    },
  );
}
