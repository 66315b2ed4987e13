import { z } from "zod";
import { createCatalogue, positionSchema } from "../../advisor/index.ts";
import { listingOf } from "../../rules/index.ts";
import { faultsIn, pageOf, pageQuerySchema } from "../../schemas/api-common.ts";
import { endpointFilterSchema, endpointItemSchema } from "../../schemas/catalogue.ts";
import { canonicalJson } from "../../schemas/json.ts";
import {
  type ListingRequest,
  type ListingsAnswer,
  listingRequestSchema,
  listingsAnswerSchema,
  MAX_LISTINGS,
} from "../../schemas/listing.ts";
import { readListings, type StoredListing, writeListings } from "../../store/index.ts";
import { agentFor } from "../authentication.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";

export function endpointRoutes(app: App, { database, feed, assets }: RouteDependencies): void {
  const catalogue = createCatalogue(database.query, feed);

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
      const found = await catalogue(scope, { limit: limit + 1, from });
      const { items, next } = pageFrom(found, limit, ({ position }) => [sort, position]);
      return { items: items.map(({ item }) => item), next };
    },
  );

  app.post(
    "/v1/listings",
    {
      config: { role: "admin" },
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
    async ({ caller: { project }, body }) => {
      const answer: ListingsAnswer = { added: 0, updated: 0, unchanged: 0, unpriced: 0, rejected: [] };
      const byEndpoint = new Map<string, ListingRequest[]>();
      for (const [index, candidate] of body.listings.entries()) {
        const { data, error } = listingRequestSchema.safeParse(candidate);
        if (error) answer.rejected.push({ index, reason: faultsIn(error) });
        else byEndpoint.set(data.endpoint, [...(byEndpoint.get(data.endpoint) ?? []), data]);
      }

      const rows = await readListings(database.query, project, [...byEndpoint.keys()]);
      const stored = new Map(rows.map((row) => [row.endpoint, row]));
      const changed: StoredListing[] = [];
      for (const [endpoint, said] of byEndpoint) {
        const earlier = stored.get(endpoint);
        const listing = listingOf(endpoint, said, assets, earlier);
        const same = earlier && canonicalJson(earlier) === canonicalJson({ ...listing, version: earlier.version });
        answer[same ? "unchanged" : earlier ? "updated" : "added"]++;
        if (listing.listedUsd === null) answer.unpriced++;
        if (!same) changed.push({ ...listing, version: Math.max(Date.now(), (earlier?.version ?? 0) + 1) });
      }
      if (changed.length === 0) return answer;
      await writeListings(database.write, project, changed);
      const listings = changed.map(({ offers, description, version, ...listed }) => listed);
      await feed.publish({ type: "listings", project, listings });
      return answer;
    },
  );
}
