// How a run's traffic reaches its hosts: directly, or through the proxy that was set before the run began.
import { EventEmitter, once } from "node:events";
import { type ClientRequest, type Agent as HttpAgent, request as httpRequest, type RequestOptions } from "node:http";
import { request as httpsRequest } from "node:https";
import { connect, type Socket } from "node:net";
import { createSecureContext, type SecureContext } from "node:tls";
import { getProxyForUrl } from "proxy-from-env";
import { createAgent, hostnameOf, KEEP_ALIVE, portOf } from "../target.ts";

export interface WayOut {
  request(origin: URL, options: RequestOptions): ClientRequest;
  /** A connection whose bytes nobody reads. */
  tunnel(origin: URL): Promise<Socket>;
  close(): void;
}

/** The proxy that was set before the run has refused a connection. */
export class OuterProxyError extends Error {}

const OUTER_PROXY_VARIABLE = /^(https?|all)_proxy$/i;

/** The agents would pass a proxy's refusal off as the host's own answer. */
function onRefusal(request: EventEmitter, refused: (error: Error) => void): void {
  request.once("proxyConnect", ({ statusCode }: { statusCode: number }) => {
    if (statusCode !== 200)
      refused(new OuterProxyError(`the proxy that was set for the way out answered ${statusCode}`));
  });
}

/** The libraries are loaded only where a proxy is set, to keep the start quick. */
async function loadProxyAgents() {
  const [{ HttpProxyAgent }, { HttpsProxyAgent }, { SocksProxyAgent }] = await Promise.all([
    import("http-proxy-agent"),
    import("https-proxy-agent"),
    import("socks-proxy-agent"),
  ]);
  return (proxy: string, isTunnel: boolean, ca: string[]) =>
    proxy.startsWith("socks")
      ? new SocksProxyAgent(proxy, KEEP_ALIVE)
      : new (isTunnel ? HttpsProxyAgent : HttpProxyAgent)(proxy, { ...KEEP_ALIVE, ca });
}

/** `ca` are the authorities that a host's certificate is checked against. */
export async function openWayOut(ca: string[]): Promise<WayOut> {
  const hasOuterProxy = Object.entries(process.env).some(([name, value]) => value && OUTER_PROXY_VARIABLE.test(name));
  const newProxyAgent = hasOuterProxy ? await loadProxyAgents() : undefined;
  const direct = { plain: createAgent(false), secure: createAgent(true) };
  const proxyAgents = new Map<string, ReturnType<NonNullable<typeof newProxyAgent>>>();
  let secureContext: SecureContext | undefined;

  function proxyAgentFor(origin: URL, isTunnel: boolean) {
    const proxy = newProxyAgent && getProxyForUrl(origin.href);
    if (!proxy) return undefined;
    const key = `${isTunnel} ${proxy}`;
    if (!proxyAgents.has(key)) proxyAgents.set(key, newProxyAgent(proxy, isTunnel, ca));
    return proxyAgents.get(key);
  }

  return {
    request(origin, options) {
      const isSecure = origin.protocol === "https:";
      const agent: HttpAgent = proxyAgentFor(origin, isSecure) ?? (isSecure ? direct.secure : direct.plain);
      if (!isSecure) return httpRequest({ ...options, agent });
      // Reading the roots takes a while, so it waits for the first request that needs them.
      secureContext ??= createSecureContext({ ca });
      const request = httpsRequest({ ...options, agent, ...{ secureContext } });
      onRefusal(request, (error) => request.destroy(error));
      return request;
    },
    async tunnel(origin) {
      const address = { host: hostnameOf(origin), port: portOf(origin) };
      const agent = proxyAgentFor(origin, true);
      if (!agent) {
        const socket = connect({ ...address, allowHalfOpen: true, noDelay: true });
        await once(socket, "connect");
        return socket;
      }
      // An agent connects for a request, of which it needs only the events.
      const request = new EventEmitter();
      return new Promise((resolve, reject) => {
        onRefusal(request, reject);
        agent.connect(request as never, { ...address, secureEndpoint: false }).then(resolve, reject);
      });
    },
    close() {
      for (const agent of [direct.plain, direct.secure, ...proxyAgents.values()]) agent.destroy();
    },
  };
}
