// Loaded into each Node, Bun and Deno process under `tollbook run`. It opens the connections of `undici` (which is
// Node's `fetch`), `http` and `https` through the run's proxy, and does nothing else.
import { subscribe } from "node:diagnostics_channel";
import http from "node:http";
import https from "node:https";
import net from "node:net";
import { Duplex } from "node:stream";
import tls from "node:tls";

type Done = (error?: Error | null) => void;
type Connect = (this: unknown, ...args: unknown[]) => Duplex;

interface ConnectOptions {
  host?: string;
  port?: number | string;
  path?: string | null;
  socket?: Duplex;
  timeout?: number;
}

/** A connection to a host through the proxy. Like a socket, it can be used at once, and holds writes until it is open. */
class Tunnel extends Duplex {
  connecting = true;
  readonly #socket: net.Socket;
  readonly #opening: http.ClientRequest;

  constructor(proxy: URL, address: string) {
    super({ allowHalfOpen: false });
    this.#socket = net.createConnection({ host: proxy.hostname, port: Number(proxy.port), noDelay: true });
    this.#socket.on("error", (error) => this.destroy(error)).on("timeout", () => this.emit("timeout"));
    this.#opening = http.request({
      method: "CONNECT",
      path: address,
      headers: { host: address, "proxy-authorization": `Basic ${btoa(`${proxy.username}:${proxy.password}`)}` },
      createConnection: () => this.#socket,
    });
    this.#opening.on("error", (error) => this.destroy(error));
    this.#opening.end().once("connect", ({ statusCode }) => {
      if (statusCode !== 200) {
        this.destroy(new Error(`the proxy of tollbook run answered ${statusCode} for ${address}`));
        return;
      }
      this.#socket.on("data", (chunk) => this.push(chunk) || this.#socket.pause()).on("end", () => this.push(null));
      this.connecting = false;
      this.emit("connect");
    });
  }

  #whenOpen(action: () => void): void {
    if (this.connecting) this.once("connect", action);
    else action();
  }

  override _read(): void {
    if (!this.connecting) this.#socket.resume();
  }

  override _write(chunk: Buffer, _encoding: string, done: Done): void {
    this.#whenOpen(() => this.#socket.write(chunk, done));
  }

  override _final(done: Done): void {
    this.#whenOpen(() => this.#socket.end(() => done()));
  }

  override _destroy(error: Error | null, done: Done): void {
    this.#socket.destroy();
    done(error);
  }

  get timeout(): number | undefined {
    return this.#socket.timeout;
  }

  setTimeout(milliseconds: number, listener?: () => void): this {
    this.#socket.setTimeout(milliseconds);
    return listener ? this[milliseconds ? "once" : "off"]("timeout", listener) : this;
  }

  setNoDelay(): this {
    return this;
  }

  setKeepAlive(): this {
    return this;
  }

  ref(): this {
    this.#socket.ref();
    return this;
  }

  unref(): this {
    this.#socket.unref();
    return this;
  }
}

/** `secure` starts TLS on the socket in its options. There is no answer for a connection that needs no tunnel. */
function connectThrough(
  proxy: URL,
  options: ConnectOptions,
  secure?: (options: ConnectOptions) => Duplex,
): Duplex | undefined {
  const { host = "localhost", port = secure ? 443 : 80, path, socket, timeout } = options;
  // A library that reads the proxy variables by itself is on its way to the proxy already.
  if (path || socket || (host === proxy.hostname && `${port}` === proxy.port)) return undefined;
  const tunnel = new Tunnel(proxy, `${net.isIPv6(host) ? `[${host}]` : host}:${port}`);
  const connection = secure ? (secure({ ...options, socket: tunnel }) as tls.TLSSocket) : tunnel;
  if (secure) {
    // An idle connection must not keep the program alive, and TLS does not pass these two on to a stream.
    Object.assign(connection, { ref: () => tunnel.ref() && connection, unref: () => tunnel.unref() && connection });
  }
  return timeout ? connection.setTimeout(timeout) : connection;
}

/** With `NODE_USE_ENV_PROXY` or `proxyEnv`, the Node versions that know them give an agent a proxy of its own. */
function hasOwnProxy(agent: object): boolean {
  return Object.getOwnPropertySymbols(agent).some(
    (key) => key.description === "kProxyConfig" && Reflect.get(agent, key),
  );
}

/** Every agent inherits this method, also those that a program makes for itself. */
function pointAgents(proxy: URL, { prototype }: typeof http.Agent, isSecure: boolean): void {
  const agent = prototype as unknown as { createConnection: Connect };
  const direct = agent.createConnection;
  agent.createConnection = function (...args) {
    const [options] = args;
    if (typeof options !== "object" || !options || hasOwnProxy(Object(this))) return direct.apply(this, args);
    const secure = isSecure ? (tunnelled: ConnectOptions) => direct.call(this, tunnelled) : undefined;
    return connectThrough(proxy, options, secure) ?? direct.apply(this, args);
  };
}

/**
 * Replacing the global dispatcher would miss each one that a program makes. But every copy of undici, which is behind
 * `fetch`, announces a connection just before it opens it. That tells its sockets from those of other protocols.
 */
function pointUndici(proxy: URL): void {
  let announcedHost: string | undefined;
  subscribe("undici:client:beforeConnect", (message) => {
    announcedHost = (message as { connectParams: { hostname: string } }).connectParams.hostname;
    queueMicrotask(() => {
      announcedHost = undefined;
    });
  });
  for (const transport of [net, tls]) {
    const direct = transport.connect as Connect;
    function connect(...args: unknown[]): Duplex {
      const options: ConnectOptions = Object(args[0]);
      if (announcedHost === undefined || options.host !== announcedHost) return direct(...args);
      announcedHost = undefined;
      return connectThrough(proxy, options, transport === tls ? direct : undefined) ?? direct(...args);
    }
    Object.assign(transport, { connect });
  }
}

/** Deno loads this file too, and would stop or prompt a program that lacks the permissions to use the proxy. */
function findProxy(): URL | undefined {
  const { Deno } = globalThis as { Deno?: { permissions: { querySync(permission: object): { state: string } } } };
  const may = (permission: object): boolean => !Deno || Deno.permissions.querySync(permission).state === "granted";
  const address = may({ name: "env", variable: "TOLLBOOK_RUN_PROXY" }) && process.env.TOLLBOOK_RUN_PROXY;
  if (!address) return undefined;
  const proxy = new URL(address);
  return may({ name: "net", host: proxy.host }) ? proxy : undefined;
}

const proxy = findProxy();
if (proxy) {
  pointAgents(proxy, http.Agent, false);
  pointAgents(proxy, https.Agent, true);
  pointUndici(proxy);
}
