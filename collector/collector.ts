import swagger from "@fastify/swagger";
import Fastify, { type FastifyReply, type FastifyRequest } from "fastify";
import { jsonSchemaTransform, validatorCompiler, type ZodTypeProvider } from "fastify-type-provider-zod";
import { errorSchema } from "../schemas/answer.ts";
import { MOST_BODY_BYTES } from "../schemas/event.ts";
import { guardRoutes } from "./access.ts";
import { openBudgets } from "./budgets/budgets.ts";
import { allowPages } from "./cors.ts";
import { answerErrors } from "./errors.ts";
import { parseJson } from "./ingest/body.ts";
import { openKeyring } from "./keyring.ts";
import { createMemory } from "./memory/memory.ts";
import type { App, CollectorParts } from "./parts.ts";
import { adviceRoutes } from "./routes/advice.ts";
import { agentRoutes } from "./routes/agents.ts";
import { budgetRoutes } from "./routes/budgets.ts";
import { callbackRoutes } from "./routes/callbacks.ts";
import { endpointRoutes } from "./routes/endpoints.ts";
import { eventRoutes } from "./routes/events.ts";
import { healthRoutes } from "./routes/health.ts";
import { paymentRoutes } from "./routes/payments.ts";
import { summaryRoutes } from "./routes/summary.ts";

const ROUTES = [
  eventRoutes,
  callbackRoutes,
  adviceRoutes,
  paymentRoutes,
  summaryRoutes,
  endpointRoutes,
  agentRoutes,
  budgetRoutes,
  healthRoutes,
];

export async function createCollector(given: CollectorParts): Promise<App> {
  const { database, feed, thresholds, version, log } = given;
  const parts = {
    ...given,
    budgets: await openBudgets(database, feed, given.locks),
    keyring: await openKeyring(database, feed),
    memory: createMemory(database, feed, thresholds),
  };
  const app = Fastify({
    bodyLimit: MOST_BODY_BYTES,
    requestTimeout: 60_000,
    routerOptions: { maxParamLength: 16_384 },
    frameworkErrors: ({ message }, _request, reply: FastifyReply) =>
      void reply.code(400).send({ error: { code: "invalid_request", message } }),
  }).withTypeProvider<ZodTypeProvider>();

  app.setValidatorCompiler(validatorCompiler);
  // The compiler holds each answer to its schema; checking it again on every request would only cost time.
  app.setSerializerCompiler(() => JSON.stringify);
  // Every body is JSON, whatever it is labelled: `curl -d` calls it a form.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser("*", { parseAs: "string" }, (_request: FastifyRequest, text: string, done) => {
    try {
      done(null, text === "" ? undefined : parseJson(text.replace(/^\ufeff/, "")));
    } catch (error) {
      done(error as Error);
    }
  });
  answerErrors(app, log);
  await allowPages(app);
  guardRoutes(app, parts.keyring);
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
  return app;
}
