// A paid API on Fastify. Its paywall is two hooks around the official resource server.
import type { Tollbook } from "@tollbook/sdk";
import { traceFastify } from "@tollbook/sdk/server";
import type { HTTPProcessResult, x402HTTPResourceServer } from "@x402/core/server";
import Fastify, { type FastifyInstance, type FastifyRequest } from "fastify";

function addPaywall(app: FastifyInstance, paywall: x402HTTPResourceServer): void {
  const results = new WeakMap<FastifyRequest, HTTPProcessResult>();

  app.addHook("onRequest", async (request, reply) => {
    const { method, url, headers } = request;
    const path = url.replace(/\?.*/, "");
    const adapter = {
      getHeader: (name: string) => headers[name.toLowerCase()]?.toString(),
      getMethod: () => method,
      getPath: () => path,
      getUrl: () => `${request.protocol}://${request.host}${url}`,
      getAcceptHeader: () => "application/json",
      getUserAgent: () => "",
    };
    const result = await paywall.processHTTPRequest({ adapter, path, method });
    results.set(request, result);
    if (result.type !== "payment-error") return;
    return reply.code(result.response.status).headers(result.response.headers).send(result.response.body);
  });

  app.addHook("onSend", async (request, reply, payload) => {
    const result = results.get(request);
    if (result?.type !== "payment-verified" || reply.statusCode >= 400) return payload;
    const settlement = await paywall.processSettlement(result.paymentPayload, result.paymentRequirements);
    reply.headers(settlement.headers);
    if (settlement.success) return payload;
    reply.code(402);
    return "{}";
  });
}

export function weatherApp(
  tollbook: Tollbook,
  paywall: x402HTTPResourceServer,
  forecast: () => string,
): FastifyInstance {
  const app = Fastify();
  app.register(traceFastify(tollbook, { variant: (request) => request.headers["x-plan"]?.toString() }));
  addPaywall(app, paywall);
  app.get("/weather", async () => forecast());
  return app;
}
