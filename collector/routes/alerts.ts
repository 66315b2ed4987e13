import { z } from "zod";
import { type Alert, alertOf, alertSchema } from "../../schemas/advice/alert.ts";
import { pageOf, pageQuerySchema, textSchema } from "../../schemas/api/api-common.ts";
import { DISMISSED_ALERTS, INCIDENTS } from "../../store/index.ts";
import type { App, RouteDependencies } from "../dependencies.ts";
import { notFound } from "../errors.ts";
import { pageFrom, readCursor } from "../paging.ts";

const tags = ["alerts"];

export function alertRoutes(app: App, { database }: RouteDependencies): void {
  app.get(
    "/v1/alerts",
    {
      config: { role: "agent" },
      schema: {
        summary: "List alerts, newest first",
        tags,
        querystring: pageQuerySchema.extend({
          status: alertSchema.shape.status.optional(),
          type: alertSchema.shape.type.optional(),
        }),
        response: { 200: pageOf(alertSchema) },
      },
    },
    async ({ caller, query: { limit, cursor, status, type } }) => {
      const positionOf = ({ openedAt, id }: Alert): string => `${openedAt} ${id}`;
      const before = readCursor(cursor, z.string()) ?? "~";
      const dismissed = new Set((await DISMISSED_ALERTS.list(database.query, caller.project)).map(({ id }) => id));
      const alerts = (await INCIDENTS.list(database.query, caller.project))
        .map(({ id, value }) => alertOf(value, dismissed.has(id)))
        .filter((alert) => caller.agentId === null || alert.agentId === caller.agentId)
        .filter(
          (alert) =>
            (status ?? alert.status) === alert.status &&
            (type ?? alert.type) === alert.type &&
            positionOf(alert) < before,
        )
        .sort((a, b) => (positionOf(a) < positionOf(b) ? 1 : -1));
      return pageFrom(alerts, limit, positionOf);
    },
  );

  app.put(
    "/v1/alerts/:id/dismissal",
    {
      config: { role: "admin", audit: "alert.dismissed" },
      schema: {
        summary: "Say that an alert needs no more attention",
        tags,
        params: z.object({ id: textSchema }),
        response: { 204: z.undefined() },
      },
    },
    async ({ caller: { project }, params: { id }, describeChange }, reply) => {
      const incident = await INCIDENTS.get(database.query, project, id);
      if (!incident) throw notFound("this project has no alert with that id");
      await DISMISSED_ALERTS.put(database.write, project, id, true);
      const { type, title } = alertOf(incident, true);
      describeChange({ after: { type, title } });
      return reply.code(204).send();
    },
  );
}
