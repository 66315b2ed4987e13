// Loaded into each Node process under `tollbook run`. It opens the connections of `fetch`, `http` and `https` through
// the run's proxy, and does nothing else.
import http from "node:http";
import https from "node:https";
import net from "node:net";
import tls from "node:tls";

type Connected = (error: Error | null, socket?: net.Socket) => void;
type CreateConnection = (options: http.ClientRequestArgs, connected: Connected) => net.Socket | undefined;

interface FetchTarget {
  protocol: string;
  hostname: string;
  port: string;
  servername: string | null;
}

/** Where `fetch`, and any copy of the `undici` package, finds its connections. */
const DISPATCHER = Symbol.for("undici.globalDispatcher.1");

function openTunnel(proxy: URL, host: string, port: number | string, connected: Connected): void {
  const address = `${net.isIPv6(host) ? `[${host}]` : host}:${port}`;
  http
    .request({
      method: "CONNECT",
      path: address,
      headers: { host: address, "proxy-authorization": `Basic ${btoa(`${proxy.username}:${proxy.password}`)}` },
      createConnection: () => net.connect({ host: proxy.hostname, port: Number(proxy.port), noDelay: true }),
    })
    .once("connect", ({ statusCode }, socket) => {
      if (statusCode === 200) return connected(null, socket);
      socket.destroy();
      connected(new Error(`the proxy of tollbook run answered ${statusCode} for ${address}`));
    })
    .once("error", connected)
    .end();
}

/** Every agent inherits this method, also those that a program makes for itself. */
function pointAgents(proxy: URL, { prototype }: typeof http.Agent, isSecure: boolean): void {
  const agent = prototype as unknown as { createConnection: CreateConnection };
  const direct = agent.createConnection;
  agent.createConnection = function (options, connected) {
    const host = options.host ?? "localhost";
    // A library that reads the proxy variables by itself is on its way to the proxy already.
    const isForProxy = host === proxy.hostname && `${options.port}` === proxy.port;
    if (isForProxy || options.socketPath || "socket" in options || !connected) {
      return direct.call(this, options, connected);
    }
    openTunnel(proxy, host, options.port ?? (isSecure ? 443 : 80), (error, socket) => {
      if (error || !isSecure) return connected(error, socket);
      try {
        connected(
          null,
          direct.call(this, { ...options, ...{ socket } }, () => {}),
        );
      } catch (cause) {
        socket?.destroy();
        connected(cause as Error);
      }
    });
    return undefined;
  };
}

function pointFetch(proxy: URL): void {
  function connect({ protocol, hostname, port, servername }: FetchTarget, connected: Connected): void {
    const isSecure = protocol === "https:";
    openTunnel(proxy, hostname, port || (isSecure ? 443 : 80), (error, socket) => {
      if (error || !isSecure) return connected(error, socket);
      const name = servername ?? (net.isIP(hostname) ? undefined : hostname);
      const secured = tls.connect({ socket, host: hostname, servername: name, ALPNProtocols: ["http/1.1"] });
      secured.once("error", connected).once("secureConnect", () => connected(null, secured.off("error", connected)));
    });
  }
  // Node sets up its dispatcher when a class of `fetch` is first used. The new one is of the same class.
  void globalThis.Response;
  const globals = globalThis as unknown as Record<symbol, { constructor: new (options: object) => never } | undefined>;
  const builtIn = globals[DISPATCHER];
  if (builtIn) globals[DISPATCHER] = new builtIn.constructor({ connect });
}

const { TOLLBOOK_RUN_PROXY: proxyUrl } = process.env;
// Bun and Deno read the proxy variables by themselves.
if (proxyUrl && !process.versions.bun && !process.versions.deno) {
  const proxy = new URL(proxyUrl);
  pointAgents(proxy, http.Agent, false);
  pointAgents(proxy, https.Agent, true);
  pointFetch(proxy);
}
