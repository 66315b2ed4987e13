// A Worker that sells at `/sell` and buys at `/buy`, with one tollbook for all its requests.

import { traceHandler } from "../../sdk/src/seller/handler.ts";
import { createTollbook } from "../../sdk/src/tollbook.ts";
import { payingFetch, relayTo } from "./program.ts";

declare const ORDER: Record<string, string>;
const { privateKey, endpoint, ...options } = ORDER;
const tollbook = createTollbook({ ...options, flushIntervalMs: 0 });
const sell = traceHandler(tollbook, relayTo(endpoint));

export default {
  async fetch(request, env, context) {
    const { pathname } = new URL(request.url);
    if (pathname === "/sell") return sell(request, env, context);
    if (pathname === "/forget") {
      // Its request to the collector is under way when the runtime ends it.
      tollbook.emit({ eventType: "PAYMENT_COMPLETE", metadata: { endpoint: "/forgotten" } });
      tollbook.flush();
      return new Response("forgotten");
    }
    if (pathname !== "/buy") return new Response("ready");
    const response = await payingFetch(tollbook, privateKey)(endpoint);
    context.waitUntil(tollbook.flush());
    return response;
  },
};
