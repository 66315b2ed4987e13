import { z } from "zod";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { paymentFilterSchema } from "../../schemas/payments/payment.ts";
import { searchResultSchema } from "../../schemas/payments/summary.ts";
import { searchBooks } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { cursorAt, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";

const RESULTS_OF_EACH_KIND = 8;

export function searchRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/search",
    {
      config: { role: "agent" },
      schema: {
        summary: "Find endpoints, hosts, agents, reasons, ids and addresses",
        description: "A page holds up to `limit` results of each kind. A request's URL finds its endpoint.",
        tags: ["payments"],
        querystring: paymentFilterSchema.pick({ from: true, to: true }).extend({
          q: textSchema.transform((text) => text.trim()).refine(Boolean, "must not be empty"),
          limit: pageQuerySchema.shape.limit.unwrap().default(RESULTS_OF_EACH_KIND),
          cursor: pageQuerySchema.shape.cursor,
        }),
        response: { 200: pageOf(searchResultSchema) },
      },
    },
    async ({ caller, query: { q, limit, cursor, ...range } }) => {
      const offset = readCursor(cursor, z.int32().min(0)) ?? 0;
      const scope = { ...scopeOf(caller, range), withVoided: true };
      const items = await searchBooks(database.query, scope, { text: q, limit, offset });
      const end = offset + limit;
      return { items, next: items.some(({ ofKind }) => ofKind > end) ? cursorAt(end) : null };
    },
  );
}
