import { pageOf, textSchema } from "../../schemas/api-common.ts";
import { paymentFilterSchema } from "../../schemas/payment.ts";
import { searchResultSchema } from "../../schemas/summary.ts";
import { searchBooks } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { scopeOf } from "../scope.ts";
export function searchRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/search",
    {
      config: { role: "agent" },
      schema: {
        summary: "Find endpoints, hosts, agents, reasons, ids and addresses",
        tags: ["payments"],
        querystring: paymentFilterSchema
          .pick({ from: true, to: true })
          .extend({ q: textSchema.transform((text) => text.trim()).refine(Boolean, "must not be empty") }),
        response: { 200: pageOf(searchResultSchema) },
      },
    },
    async ({ caller, query: { q, ...range } }) => ({
      items: await searchBooks(database.query, { ...scopeOf(caller, range), withVoided: true }, q),
      next: null,
    }),
  );
}
