// Where a request goes. It chooses only a path under its target.
import { type ClientRequest, Agent as HttpAgent, request as httpRequest, type RequestOptions } from "node:http";
import { Agent as HttpsAgent, request as httpsRequest } from "node:https";
import { isIP } from "node:net";
import type { HeaderList } from "./headers.ts";

/** Node's own 16 KiB is too little for a challenge that carries many offers and their schemas. */
export const MAX_HEADER_BYTES = 256 * 1024;
/** The idle time is shorter than any common server's, since a proof sent on a closing connection would be in doubt. */
export const KEEP_ALIVE = { keepAlive: true, timeout: 1000 };

export interface Target {
  /** With its path, and no slash at the end. */
  base: string;
  host: string;
  /** The path and query under the target that a request line asks for; `undefined` if it could lead elsewhere. */
  pathOf(requested: string): string | undefined;
  /** A `Location` under the target as a path on the proxy, so that a client who follows it stays traced. */
  relocate(location: string): string;
  send(method: string, path: string, headers: HeaderList): ClientRequest;
}

export interface FixedTarget extends Target {
  close(): void;
}

export const hostnameOf = ({ hostname }: URL): string => hostname.replace(/^\[|\]$/g, "");
export const portOf = ({ port, protocol }: URL): number => Number(port) || (protocol === "https:" ? 443 : 80);
export const createAgent = (isSecure: boolean): HttpAgent => new (isSecure ? HttpsAgent : HttpAgent)(KEEP_ALIVE);

export function requestOptionsOf(
  url: URL,
  method: string,
  path: string,
  headers: HeaderList,
  timeoutMs: number,
): RequestOptions & { servername: string } {
  const hostname = hostnameOf(url);
  return {
    hostname,
    port: portOf(url),
    servername: isIP(hostname) ? "" : hostname,
    method,
    path,
    headers: headers.flat(),
    maxHeaderSize: MAX_HEADER_BYTES,
    timeout: timeoutMs,
  };
}

/** Servers differ in what they decode and in what ends a segment, so every spelling of `..` counts. */
function climbs(path: string): boolean {
  const decoded = path
    .replace(/\?.*/s, "")
    .replace(/%(?:25)*(2e|2f|5c|3b)/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decoded.split(/[/\\;#]/).includes("..");
}

export function createTarget(url: URL, timeoutMs: number): FixedTarget {
  const prefix = url.pathname.replace(/\/+$/, "");
  const secure = url.protocol === "https:";
  const agent = createAgent(secure);

  function under(address: string): string | undefined {
    if (!URL.canParse(address)) return undefined;
    const { origin, pathname, search, hash } = new URL(address);
    if (origin !== url.origin || !`${pathname}/`.startsWith(`${prefix}/`)) return undefined;
    return (pathname.slice(prefix.length) || "/") + search + hash;
  }

  return {
    base: url.origin + prefix,
    host: url.host,
    pathOf(requested) {
      const path = requested.startsWith("/") ? requested : under(requested);
      return path && prefix && climbs(path) ? undefined : path;
    },
    relocate(location) {
      const path = under(/^\/(?!\/)/.test(location) && prefix ? url.origin + location : location);
      // A client would read two slashes as the start of another host.
      return path && !path.startsWith("//") ? path : location;
    },
    send: (method, path, headers) =>
      (secure ? httpsRequest : httpRequest)({
        ...requestOptionsOf(url, method, prefix + path, headers, timeoutMs),
        agent,
      }),
    close: () => agent.destroy(),
  };
}
