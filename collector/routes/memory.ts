import { z } from "zod";
import { pageOf, pageQuerySchema } from "../../schemas/api/api-common.ts";
import {
  historyNameSchema,
  type SharedHistory,
  type SharedHistorySummary,
  sharedHistoryRequestSchema,
  sharedHistorySummarySchema,
} from "../../schemas/endpoints/history.ts";
import { SHARED_HISTORIES } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["memory"];
const params = z.object({ name: historyNameSchema });

const summaryOf = (name: string, { rows, endpoints, importedAt }: SharedHistory): SharedHistorySummary => ({
  name,
  rows,
  endpoints: endpoints.length,
  importedAt: new Date(importedAt).toISOString(),
});

export function memoryRoutes(app: App, { advisor, database }: RouteDependencies): void {
  app.get(
    "/v1/memory",
    {
      config: { role: "agent" },
      schema: {
        summary: "List imported histories",
        tags,
        querystring: pageQuerySchema,
        response: { 200: pageOf(sharedHistorySummarySchema) },
      },
    },
    async ({ caller, query: { limit, cursor } }) => {
      const after = readCursor(cursor, z.string()) ?? "";
      const stored = await SHARED_HISTORIES.list(database.query, caller.project);
      const items = stored.filter(({ id }) => id > after).map(({ id, value }) => summaryOf(id, value));
      return pageFrom(items, limit, ({ name }) => name);
    },
  );

  app.put(
    "/v1/memory/:name",
    {
      config: { role: "admin", audit: "history.imported" },
      schema: {
        summary: "Import someone else's history as evidence for advice",
        tags,
        params,
        body: sharedHistoryRequestSchema,
        response: { 200: sharedHistorySummarySchema },
      },
    },
    async ({ caller, params: { name }, body, describeChange }) => {
      const earlier = await SHARED_HISTORIES.get(database.query, caller.project, name);
      const history = { ...body, importedAt: Date.now() };
      await advisor.setSharedHistory(caller.project, name, history);
      const after = summaryOf(name, history);
      describeChange({ before: earlier && summaryOf(name, earlier), after });
      return after;
    },
  );

  app.delete(
    "/v1/memory/:name",
    {
      config: { role: "admin", audit: "history.removed" },
      schema: { summary: "Forget an imported history", tags, params, response: { 204: z.undefined() } },
    },
    async ({ caller, params: { name }, describeChange }, reply) => {
      const earlier = await SHARED_HISTORIES.get(database.query, caller.project, name);
      if (!earlier) throw notFound(`there is no imported history "${name}"`);
      await advisor.setSharedHistory(caller.project, name, null);
      describeChange({ before: summaryOf(name, earlier) });
      return reply.code(204).send();
    },
  );
}
