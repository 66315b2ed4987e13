import { z } from "zod";
import { pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import { paymentFilterSchema } from "../../schemas/payments/payment.ts";
import { tagUsageSchema } from "../../schemas/payments/tag-schemas.ts";
import { listTags } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { scopeOf } from "../scope.ts";

const VALUES_PER_KEY = 20;

export function tagRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/tags",
    {
      config: { role: "agent" },
      schema: {
        summary: "List the keys of tags, each with its commonest values",
        description: `The commonest key is first. Each has up to ${VALUES_PER_KEY} values; a summary with \`groupBy=tag.KEY\` has more.`,
        tags: ["payments"],
        querystring: paymentFilterSchema.extend(pageQuerySchema.shape),
        response: { 200: pageOf(tagUsageSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, ...filter } }) => {
      const after = readCursor(cursor, z.tuple([z.int(), z.string()]));
      const page = { limit: limit + 1, after, valuesPerKey: VALUES_PER_KEY };
      const found = await listTags(database.query, scopeOf(caller, filter), page);
      return pageFrom(found, limit, ({ payments, key }) => [payments, key]);
    },
  );
}
