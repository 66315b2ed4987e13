import { z } from "zod";
import { adviceRequestSchema, adviceSchema, insightSchema } from "../../schemas/advice.ts";
import { endpointSchema } from "../../schemas/answer.ts";
import { createAdviser } from "../adviser.ts";
import type { App, RouteParts } from "../parts.ts";

export function adviceRoutes(app: App, parts: RouteParts): void {
  const advise = createAdviser(parts);

  app.get(
    "/v1/insights",
    {
      config: { role: "agent" },
      schema: {
        summary: "What is known about an endpoint, over the last 30 days",
        tags: ["advice"],
        querystring: z.object({ endpoint: endpointSchema }),
        response: { 200: insightSchema },
      },
    },
    async ({ caller, query }) => (await parts.memory.assess(caller.project, query.endpoint, { exact: true })).insight,
  );

  app.post(
    "/v1/advice",
    {
      config: { role: "agent" },
      schema: {
        summary: "Ask whether to pay",
        tags: ["advice"],
        body: adviceRequestSchema,
        response: { 200: adviceSchema },
      },
    },
    ({ caller, body }) => advise(caller, body),
  );
}
