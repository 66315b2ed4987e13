import swagger from "@fastify/swagger";
import { jsonSchemaTransform } from "fastify-type-provider-zod";
import { createMemory, openBudgets } from "../advisor/index.ts";
import { errorSchema } from "../schemas/api-common.ts";
import { createApp } from "./app.ts";
import { registerAuthentication } from "./authentication.ts";
import { registerCors } from "./cors.ts";
import type { App, CollectorDependencies, MonitorDependencies } from "./dependencies.ts";
import { withIngestCounts } from "./ingest/counts.ts";
import { openKeyring } from "./keyring.ts";
import { createRateLimit } from "./rate-limit.ts";
import { adviceRoutes } from "./routes/advice.ts";
import { agentRoutes } from "./routes/agents.ts";
import { backupRoutes } from "./routes/backup.ts";
import { budgetRoutes } from "./routes/budgets.ts";
import { callbackRoutes } from "./routes/callbacks.ts";
import { dashboardRoutes } from "./routes/dashboard.ts";
import { docsRoutes } from "./routes/docs.ts";
import { endpointRoutes } from "./routes/endpoints.ts";
import { eventRoutes } from "./routes/events.ts";
import { exportRoutes } from "./routes/export.ts";
import { healthRoutes } from "./routes/health.ts";
import { keyRoutes } from "./routes/keys.ts";
import { metricsRoutes } from "./routes/metrics.ts";
import { paymentRoutes } from "./routes/payments.ts";
import { sellingRoutes } from "./routes/selling.ts";
import { summaryRoutes } from "./routes/summary.ts";

const ROUTES = [
  eventRoutes,
  callbackRoutes,
  adviceRoutes,
  paymentRoutes,
  summaryRoutes,
  sellingRoutes,
  endpointRoutes,
  agentRoutes,
  budgetRoutes,
  keyRoutes,
  exportRoutes,
  backupRoutes,
  healthRoutes,
  metricsRoutes,
  dashboardRoutes,
  docsRoutes,
];

export async function createCollector(given: CollectorDependencies): Promise<App> {
  const { database, feed, thresholds, version, log } = given;
  const parts = {
    ...given,
    ...withIngestCounts(given.eventSink),
    budgets: await openBudgets(database, feed, given.locks),
    keyring: await openKeyring(database, feed),
    rateLimit: createRateLimit(given.rateLimits),
    memory: createMemory(database, feed, thresholds),
  };
  const app = createApp(log);
  await registerCors(app);
  registerAuthentication(app, parts.keyring, parts.rateLimit);
  app.addHook("onRoute", ({ schema }) => {
    if (schema?.response) schema.response = { ...schema.response, default: errorSchema };
  });
  await app.register(swagger, {
    transform: jsonSchemaTransform,
    openapi: {
      openapi: "3.1.0",
      info: { title: "Tollbook", description: "Observability and economic memory for HTTP 402 payments", version },
      components: { securitySchemes: { key: { type: "http", scheme: "bearer" } } },
      security: [{ key: [] }],
    },
  });
  for (const routes of ROUTES) routes(app, parts);
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
  return app;
}

/** What a worker by itself serves: its health, and nothing of any project. */
export function createMonitor(parts: MonitorDependencies): App {
  const app = createApp(parts.log);
  healthRoutes(app, parts);
  metricsRoutes(app, parts);
  return app;
}
