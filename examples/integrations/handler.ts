// A paid API as a Request-to-Response handler: a Worker's `fetch`, or a route of Next's.
import type { Tollbook } from "@tollbook/sdk";
import { traceHandler } from "@tollbook/sdk/server";
import type { x402HTTPResourceServer } from "@x402/core/server";
import { paymentMiddlewareFromHTTPServer } from "@x402/hono";
import { Hono } from "hono";

export function weatherHandler(
  tollbook: Tollbook,
  paywall: x402HTTPResourceServer,
  forecast: () => string,
): Hono["fetch"] {
  const app = new Hono().use(paymentMiddlewareFromHTTPServer(paywall)).get("/weather", (c) => c.text(forecast()));
  app.onError((_error, c) => c.text("The forecast failed", 500));
  return traceHandler(tollbook, app.fetch, { variant: (request) => request.headers.get("x-plan") });
}
