// The entrance of `tollbook run`: a proxy for any host, which only those who know its password can use.
import { randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { messageOf } from "../../schemas/basics/errors.ts";
import { type Route, sendError } from "../forward.ts";
import type { Entrance } from "../listener.ts";
import { requestOptionsOf, type Target } from "../target.ts";
import type { RequestTracer } from "../tracers.ts";
import { createTunnels, type TunnelDependencies } from "./tunnels.ts";

export interface ForwardProxyOptions extends TunnelDependencies {
  buying: Pick<Route, "side" | "waitForDecision" | "onDenial">;
  timeoutMs: number;
}

export interface ForwardProxy extends Entrance {
  /** `user:password`, for the proxy's URL. */
  credentials: string;
  wasUsed(): boolean;
  /** Resolves once the paid requests that are now under way have ended. */
  paymentsEnded(): Promise<unknown>;
}

const ABSOLUTE = /^https?:\/\/[^/?#]*/i;
const UNTRUSTED = /CERT|SIGNATURE|ISSUER|INVALID_(CA|PURPOSE)|PATH_LENGTH|HOSTNAME/;

const unread: RequestTracer = async () => ({ paid: false, answered: async () => ({}), failed() {} });

const originOf = (url: string | undefined): URL | undefined =>
  url !== undefined && URL.canParse(url) ? new URL(new URL(url).origin) : undefined;

export function createForwardProxy(options: ForwardProxyOptions): ForwardProxy {
  const { wayOut, isBypassed, warn, buying, timeoutMs } = options;
  const credentials = `tollbook:${randomBytes(16).toString("hex")}`;
  const expected = Buffer.from(btoa(credentials));
  const openTunnel = createTunnels(options);
  const tunnelOrigins = new WeakMap<Socket, URL>();
  const paying = new Set<Promise<unknown>>();
  let wasUsed = false;

  const notingPayment =
    (response: ServerResponse): RequestTracer =>
    async (asked) => {
      const trace = await buying.side(asked);
      if (trace.paid && !response.closed) {
        const ended = new Promise((resolve) => response.once("close", resolve)).then((): boolean =>
          paying.delete(ended),
        );
        paying.add(ended);
      }
      return trace;
    };

  /** It answers a request that it does not admit. `address` is where the request wants to go. */
  function admit(
    request: IncomingMessage,
    address: string | undefined,
    respond: () => ServerResponse,
  ): URL | undefined {
    const given = Buffer.from(request.headers["proxy-authorization"]?.replace(/^basic +/i, "") ?? "");
    if (given.length !== expected.length || !timingSafeEqual(given, expected)) {
      const response = respond().setHeader("proxy-authenticate", 'Basic realm="tollbook run"');
      return void sendError(response, 407, "proxy_unauthorized", "This proxy serves only the command that it runs.");
    }
    wasUsed = true;
    const origin = originOf(address);
    if (!origin) sendError(respond(), 400, "invalid_request", "The request names no http or https host.");
    return origin;
  }

  const targetAt = (origin: URL): Target => ({
    base: origin.origin,
    host: origin.host,
    // The path is passed on as it was written, which parsing it as a URL would not do.
    pathOf: (requested) => (requested === "*" ? requested : requested.replace(ABSOLUTE, "").replace(/^(?!\/)/, "/")),
    relocate: (location) => location,
    send: (method, path, headers) => wayOut.request(origin, requestOptionsOf(origin, method, path, headers, timeoutMs)),
  });

  /** Without the proxy the client would have met a broken connection, and so it does. Only the proxy's own doing is told. */
  function failed(origin: URL, error: unknown, response: ServerResponse): void {
    if (UNTRUSTED.test(Object(error).code ?? "")) {
      const message = `the certificate of ${origin.host} is not trusted (${messageOf(error)}); if it should be, name its authority's file in SSL_CERT_FILE`;
      warn(message);
      sendError(response, 502, "untrusted_certificate", message);
      return;
    }
    if (Object(error).name === "TimeoutError") warn(`${origin.host} did not answer within --timeout`);
    response.destroy();
  }

  return {
    credentials,
    wasUsed: () => wasUsed,
    paymentsEnded: () => Promise.all(paying),
    routeOf(request, response) {
      const origin =
        tunnelOrigins.get(request.socket) ?? admit(request, ABSOLUTE.exec(request.url ?? "")?.[0], () => response);
      if (!origin) return undefined;
      response.sendDate = false;
      return {
        ...(isBypassed(origin) ? { side: unread } : { ...buying, side: notingPayment(response) }),
        target: targetAt(origin),
        baseOf: () => origin.origin,
        ownHeaders: ({ headers }) => (headers.host ? [] : [["Host", origin.host]]),
        onFailure: (error) => failed(origin, error, response),
      };
    },
    connect(request, socket, { respond, serve }) {
      const origin = admit(request, `https://${request.url}`, respond);
      if (!origin) return;
      socket.on("error", () => socket.destroy()).write("HTTP/1.1 200 Connection Established\r\n\r\n");
      void openTunnel(socket, origin, (opened, itsOrigin) => {
        tunnelOrigins.set(opened, itsOrigin);
        serve(opened);
      });
    },
    close: wayOut.close,
  };
}
