// Paid APIs behind the official x402 middleware, for Hono and for Express.
import type { RequestListener } from "node:http";
import { getRequestListener } from "@hono/node-server";
import type { Tollbook } from "@tollbook/sdk";
import { traceExpress, traceFacilitator, traceHono } from "@tollbook/sdk/server";
import {
  type FacilitatorClient,
  HTTPFacilitatorClient,
  type HTTPRequestContext,
  type RouteConfig,
} from "@x402/core/server";
import { ExactEvmScheme } from "@x402/evm/exact/server";
import * as x402Express from "@x402/express";
import * as x402Hono from "@x402/hono";
import express from "express";
import { Hono } from "hono";
import type { Address } from "viem";
import { type Listener, listen } from "./loopback.ts";
import { NETWORK, newAddress } from "./token.ts";

interface Reply {
  status: number;
  body: string;
}

export interface PaidRoute {
  /** Such as `$0.01`. */
  price: string;
  /** A price experiment: the arm that a request is in, and its price, which replaces `price`. */
  arm?(query: URLSearchParams): { variant: string; price: string };
  /** Settles before it serves, so the money stays with the seller when serving fails. */
  upfront?: boolean;
  serve(request: { query: URLSearchParams; body: string }): Reply | Promise<Reply>;
}

export interface SellerOptions {
  facilitatorUrl: string;
  facilitatorTimeoutMs?: number;
  /** By path, for any method. */
  routes: Record<string, PaidRoute>;
  framework?: "hono" | "express";
  /** Without one, the seller's side goes unobserved, as a stranger's does. */
  tollbook?: Tollbook;
  /** While it is true, every request gets a 503, before any challenge. */
  isDown?(): boolean;
}

export interface Seller extends Listener {
  payTo: Address;
}

type Prices = Record<string, RouteConfig>;

const parseUrl = (url: string): URL => new URL(url, "http://localhost");

function variantAt(routes: SellerOptions["routes"], url: string): string | undefined {
  const { pathname, searchParams } = parseUrl(url);
  return routes[pathname]?.arm?.(searchParams).variant;
}

function honoApp({ routes, tollbook }: SellerOptions, prices: Prices, facilitator: FacilitatorClient): RequestListener {
  const server = new x402Hono.x402ResourceServer(facilitator).register(NETWORK, new ExactEvmScheme());
  const app = new Hono();
  if (tollbook) app.use(traceHono(tollbook, { variant: (c) => variantAt(routes, c.req.url) }));
  app.use(x402Hono.paymentMiddleware(prices, server));
  for (const [path, route] of Object.entries(routes)) {
    app.all(path, async (c) => {
      const { status, body } = await route.serve({ query: new URL(c.req.url).searchParams, body: await c.req.text() });
      return new Response(body, { status });
    });
  }
  return getRequestListener(app.fetch, { overrideGlobalObjects: false });
}

function expressApp(
  { routes, tollbook }: SellerOptions,
  prices: Prices,
  facilitator: FacilitatorClient,
): RequestListener {
  const server = new x402Express.x402ResourceServer(facilitator).register(NETWORK, new ExactEvmScheme());
  const app = express();
  if (tollbook) app.use(traceExpress<express.Request>(tollbook, { variant: ({ url }) => variantAt(routes, url) }));
  app.use(express.text({ type: "*/*" }));
  app.use(x402Express.paymentMiddleware(prices, server));
  for (const [path, route] of Object.entries(routes)) {
    app.all(path, async (request, response) => {
      const query = parseUrl(request.url).searchParams;
      const { status, body } = await route.serve({ query, body: request.body ?? "" });
      response.status(status).type("text").send(body);
    });
  }
  return app;
}

export async function startSeller(options: SellerOptions): Promise<Seller> {
  const { facilitatorUrl, facilitatorTimeoutMs, routes, framework = "hono", tollbook } = options;
  const payTo = newAddress();
  const prices: Prices = {};
  for (const [path, { price: usual, arm, upfront }] of Object.entries(routes)) {
    const price = arm ? ({ adapter }: HTTPRequestContext) => arm(parseUrl(adapter.getUrl()).searchParams).price : usual;
    const extra = upfront ? { paymentFlow: "upfront" } : undefined;
    prices[path] = { accepts: { scheme: "exact", network: NETWORK, payTo, price, extra } };
  }
  const client = new HTTPFacilitatorClient({ url: facilitatorUrl, timeoutMs: facilitatorTimeoutMs });
  const facilitator = tollbook ? traceFacilitator(tollbook, client) : client;
  const createApp = framework === "hono" ? honoApp : expressApp;
  const app = createApp(options, prices, facilitator);
  const listener = await listen((request, response) =>
    options.isDown?.() ? response.writeHead(503).end() : app(request, response),
  );
  return { ...listener, payTo };
}
