import { z } from "zod";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { paymentFilterSchema } from "../../schemas/payments/payment.ts";
import { attemptOf, attemptSchema } from "../../schemas/payments/purchase.ts";
import { listAttempts } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";

export function purchaseRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/attempts",
    {
      config: { role: "agent" },
      schema: {
        summary: "The attempts of one purchase in order, unreachable sellers included",
        tags: ["payments"],
        querystring: paymentFilterSchema
          .pick({ from: true, to: true, trusted: true })
          .extend({ purchaseId: textSchema, ...pageQuerySchema.shape }),
        response: { 200: pageOf(attemptSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, purchaseId, ...filter } }) => {
      const scope = { ...scopeOf(caller, filter), purchaseId };
      const after = readCursor(cursor, z.tuple([z.int(), z.string()]));
      const entries = await listAttempts(database.query, scope, { limit: limit + 1, after });
      const { items, next } = pageFrom(entries, limit, ({ startedAt, id }) => [startedAt, id]);
      return { items: items.map((entry) => attemptOf(entry, scope.now)), next };
    },
  );
}
