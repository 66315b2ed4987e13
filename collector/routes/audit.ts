import { z } from "zod";
import { AUDIT_ACTIONS, auditEntrySchema } from "../../schemas/access/audit.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { readAuditEntries } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { pageFrom, readCursor } from "../paging.ts";
import { projectFor } from "./keys.ts";

export function auditRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/audit",
    {
      config: { role: "admin" },
      schema: {
        summary: "List who changed what, newest first",
        tags: ["audit"],
        querystring: pageQuerySchema.extend({
          action: z.enum(AUDIT_ACTIONS, `must be one of ${AUDIT_ACTIONS.join(", ")}`).optional(),
          target: textSchema.optional(),
          keyId: textSchema.optional(),
          project: textSchema.optional().meta({ description: "For the owner: another project" }),
        }),
        response: { 200: pageOf(auditEntrySchema) },
      },
    },
    async ({ caller, query: { action, target, keyId, project, limit, cursor } }) => {
      const found = await readAuditEntries(database.query, {
        project: projectFor(caller, project),
        action,
        target,
        keyId,
        olderThan: readCursor(cursor, z.tuple([z.int(), z.string()])),
        limit: limit + 1,
      });
      const { items, next } = pageFrom(found, limit, ({ serial, id }) => [serial, id]);
      return { items: items.map(({ serial, ...entry }) => entry), next };
    },
  );
}
