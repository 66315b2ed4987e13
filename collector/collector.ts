// Builds the HTTP server from its middleware and routes.
import swagger from "@fastify/swagger";
import { jsonSchemaTransform } from "fastify-type-provider-zod";
import { errorSchema } from "../schemas/api/api-common.ts";
import { registerAdminWrites } from "./admin-writes.ts";
import { createApp } from "./app.ts";
import { createAuditLog } from "./audit-log.ts";
import { registerAuthentication } from "./authentication.ts";
import { registerCors } from "./cors.ts";
import type { App, CollectorDependencies, MonitorDependencies } from "./dependencies.ts";
import { withIngestCounts } from "./ingest/counts.ts";
import { openKeyring } from "./keyring.ts";
import { registerProjectCheck } from "./named-project.ts";
import { registerQueryAliases } from "./query-aliases.ts";
import { createRateLimit } from "./rate-limit.ts";
import { openRequestHashes } from "./request-hashes.ts";
import { adviceRoutes } from "./routes/advice.ts";
import { agentRoutes } from "./routes/agents.ts";
import { alertRoutes } from "./routes/alerts.ts";
import { approvalRoutes } from "./routes/approvals.ts";
import { auditRoutes } from "./routes/audit.ts";
import { backupRoutes } from "./routes/backup.ts";
import { budgetRoutes } from "./routes/budgets.ts";
import { callbackRoutes } from "./routes/callbacks.ts";
import { dashboardRoutes } from "./routes/dashboard.ts";
import { docsRoutes } from "./routes/docs.ts";
import { endpointRoutes } from "./routes/endpoints.ts";
import { eventRoutes } from "./routes/events.ts";
import { exportRoutes } from "./routes/export.ts";
import { healthRoutes } from "./routes/health.ts";
import { holdRoutes } from "./routes/holds.ts";
import { keyRoutes } from "./routes/keys.ts";
import { memoryRoutes } from "./routes/memory.ts";
import { metricsRoutes } from "./routes/metrics.ts";
import { paymentRoutes } from "./routes/payments.ts";
import { policyRoutes } from "./routes/policies.ts";
import { projectMetricsRoutes } from "./routes/project-metrics.ts";
import { purchaseRoutes } from "./routes/purchases.ts";
import { searchRoutes } from "./routes/search.ts";
import { sellingRoutes } from "./routes/selling.ts";
import { statementRoutes } from "./routes/statements.ts";
import { statusRoutes } from "./routes/status.ts";
import { summaryRoutes } from "./routes/summary.ts";
import { tagRoutes } from "./routes/tags.ts";
import { walletRoutes } from "./routes/wallets.ts";
import { webhookRoutes } from "./routes/webhooks.ts";

const ROUTES = [
  eventRoutes,
  callbackRoutes,
  adviceRoutes,
  paymentRoutes,
  purchaseRoutes,
  summaryRoutes,
  tagRoutes,
  statementRoutes,
  sellingRoutes,
  endpointRoutes,
  agentRoutes,
  budgetRoutes,
  holdRoutes,
  approvalRoutes,
  walletRoutes,
  memoryRoutes,
  policyRoutes,
  alertRoutes,
  webhookRoutes,
  searchRoutes,
  keyRoutes,
  auditRoutes,
  exportRoutes,
  backupRoutes,
  healthRoutes,
  statusRoutes,
  metricsRoutes,
  projectMetricsRoutes,
  dashboardRoutes,
  docsRoutes,
];

export async function createCollector(given: CollectorDependencies): Promise<App> {
  const { database, feed, version, log } = given;
  const dependencies = {
    ...given,
    ...withIngestCounts(given.eventSink),
    keyring: await openKeyring(database, feed),
    rateLimit: createRateLimit(given.rateLimits),
    keyRequestHash: await openRequestHashes(database, given.locks),
  };
  const app = createApp(log);
  await registerCors(app);
  registerAuthentication(app, dependencies.keyring, dependencies.rateLimit);
  registerProjectCheck(app);
  registerQueryAliases(app);
  const closing = new AbortController();
  app.addHook("onClose", async () => closing.abort());
  registerAdminWrites(app, given.locks, dependencies.keyring, createAuditLog(database, log, closing.signal));
  app.addHook("onRoute", ({ schema, config }) => {
    if (schema && config?.role) Object.assign(schema, { "x-role": config.role });
    if (schema && config?.audit) Object.assign(schema, { "x-audit": config.audit });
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
  for (const routes of ROUTES) routes(app, dependencies);
  app.get("/openapi.json", { schema: { hide: true } }, () => app.swagger());
  return app;
}

/** Creates the server of a standalone worker, which serves health and metrics but no project's data. */
export function createMonitor(dependencies: MonitorDependencies): App {
  const app = createApp(dependencies.log);
  healthRoutes(app, dependencies);
  metricsRoutes(app, dependencies);
  return app;
}
