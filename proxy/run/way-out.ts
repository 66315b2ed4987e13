// How a run's traffic reaches its hosts: directly, or through the proxy that was set before the run began.
import { EventEmitter, once } from "node:events";
import { type ClientRequest, type Agent as HttpAgent, request as httpRequest, type RequestOptions } from "node:http";
import { request as httpsRequest } from "node:https";
import { connect, type Socket } from "node:net";
import { unescape as percentDecode } from "node:querystring";
import { createSecureContext, type SecureContext } from "node:tls";
import type { Log } from "../../schemas/basics/errors.ts";
import { toHeaderList } from "../headers.ts";
import { createAgent, hostnameOf, KEEP_ALIVE, portOf, requestOptionsOf } from "../target.ts";
import { outerProxiesOf } from "./outer-proxy.ts";

export interface WayOut {
  request(origin: URL, options: RequestOptions): ClientRequest;
  /** A connection whose bytes nobody reads. */
  tunnel(origin: URL): Promise<Socket>;
  close(): void;
}

const NO_CONNECTION = /^(ECONNREFUSED|ENOTFOUND|EAI_AGAIN|E(HOST|NET)UNREACH)$/;

/** A failure of the outer proxy is told, since to the client it looks like the host's. */
function watchOuterProxy(request: EventEmitter, origin: URL, warn: Log, refused: (error: Error) => void): void {
  const tell = (what: string): void =>
    warn(`cannot reach ${origin.host}: the proxy that was set for the way out ${what}`);
  const unreachable = ({ code }: NodeJS.ErrnoException): void => {
    if (code && NO_CONNECTION.test(code)) tell(`cannot be reached (${code})`);
  };
  request.on("error", unreachable);
  request.once("proxyConnect", ({ statusCode = 200 }: { statusCode?: number }) => {
    if (statusCode === 200) return;
    tell(`answered ${statusCode}`);
    // The agent would pass the refusal off as the host's own answer.
    refused(new Error(`the outer proxy answered ${statusCode}`));
  });
  request.once("response", ({ statusCode }: { statusCode?: number }) => statusCode === 407 && tell("answered 407"));
}

/**
 * Plain HTTP goes to a proxy as a request for the whole URL. `http-proxy-agent` would do that, but it sends the head of
 * a request with `Expect` more than once.
 */
function addressedTo(proxy: URL, origin: URL, options: RequestOptions): RequestOptions {
  const { method = "GET", path, timeout = 0 } = options;
  const headers = toHeaderList(options.headers as string[]);
  if (proxy.username || proxy.password) {
    const credentials = Buffer.from(percentDecode(`${proxy.username}:${proxy.password}`));
    headers.push(["Proxy-Authorization", `Basic ${credentials.toString("base64")}`]);
  }
  return requestOptionsOf(proxy, method, origin.origin + (path === "*" ? "" : path), headers, timeout);
}

/** The libraries are loaded only where a proxy is set, to keep the start quick. */
async function loadProxyAgents() {
  const [{ HttpsProxyAgent }, { SocksProxyAgent }] = await Promise.all([
    import("https-proxy-agent"),
    import("socks-proxy-agent"),
  ]);
  return (proxy: string, ca: string[]) => {
    const agent = proxy.startsWith("socks")
      ? new SocksProxyAgent(proxy, { keepAlive: true })
      : new HttpsProxyAgent(proxy, { keepAlive: true, ca });
    // Given to the constructor, the idle time would also be all the time that the proxy has to reach a host.
    Object.assign(agent.options, KEEP_ALIVE);
    return agent;
  };
}

/** `ca` are the authorities that a host's certificate is checked against. */
export async function openWayOut(env: NodeJS.ProcessEnv, ca: string[], warn: Log): Promise<WayOut> {
  const proxyFor = outerProxiesOf(env);
  const newProxyAgent = proxyFor ? await loadProxyAgents() : undefined;
  const direct = { plain: createAgent(false), secure: createAgent(true) };
  const proxyAgents = new Map<string, ReturnType<NonNullable<typeof newProxyAgent>>>();
  let secureContext: SecureContext | undefined;

  function tunnelAgentOf(proxy: string | undefined) {
    if (!proxy || !newProxyAgent) return undefined;
    if (!proxyAgents.has(proxy)) proxyAgents.set(proxy, newProxyAgent(proxy, ca));
    return proxyAgents.get(proxy);
  }

  function send({ protocol }: URL, options: RequestOptions, agent?: HttpAgent): ClientRequest {
    if (protocol === "http:") return httpRequest({ ...options, agent: agent ?? direct.plain });
    // Reading the roots takes a while, so it waits for the first request that needs them.
    secureContext ??= createSecureContext({ ca });
    return httpsRequest({ ...options, agent: agent ?? direct.secure, ...{ secureContext } });
  }

  return {
    request(origin, options) {
      const proxy = proxyFor?.(origin);
      if (!proxy) return send(origin, options);
      const request =
        origin.protocol === "http:" && proxy.startsWith("http")
          ? send(new URL(proxy), addressedTo(new URL(proxy), origin, options))
          : send(origin, options, tunnelAgentOf(proxy));
      watchOuterProxy(request, origin, warn, (error) => request.destroy(error));
      return request;
    },
    async tunnel(origin) {
      const address = { host: hostnameOf(origin), port: portOf(origin) };
      const agent = tunnelAgentOf(proxyFor?.(origin));
      if (!agent) {
        const socket = connect({ ...address, allowHalfOpen: true, noDelay: true });
        await once(socket, "connect");
        return socket;
      }
      // An agent connects for a request, of which it needs only the events.
      const request = new EventEmitter();
      return new Promise((resolve, reject) => {
        watchOuterProxy(request.on("error", reject), origin, warn, reject);
        agent
          .connect(request as never, { ...address, secureEndpoint: false })
          .then(resolve, (error) => request.emit("error", error));
      });
    },
    close() {
      for (const agent of [direct.plain, direct.secure, ...proxyAgents.values()]) agent.destroy();
    },
  };
}
