// The one place that requests go to. A request chooses only a path under it.
import { type ClientRequest, Agent as HttpAgent, request as httpRequest } from "node:http";
import { Agent as HttpsAgent, request as httpsRequest } from "node:https";
import { isIP } from "node:net";
import type { HeaderList } from "./headers.ts";

/** Node's own 16 KiB is too little for a challenge that carries many offers and their schemas. */
export const MAX_HEADER_BYTES = 256 * 1024;
// Shorter than any common server's, since a proof sent on a connection that is being closed would be in doubt.
const IDLE_MS = 1000;

export interface Target {
  /** With its path, and no slash at the end. */
  base: string;
  host: string;
  /** The path and query under the target that a request line asks for; `undefined` if it could lead elsewhere. */
  pathOf(requested: string): string | undefined;
  /** A `Location` under the target as a path on the proxy, so that a client who follows it stays traced. */
  relocate(location: string): string;
  send(method: string, path: string, headers: HeaderList): ClientRequest;
  close(): void;
}

/** Servers differ in what they decode and in what ends a segment, so every spelling of `..` counts. */
function climbs(path: string): boolean {
  const decoded = path
    .replace(/\?.*/s, "")
    .replace(/%(?:25)*(2e|2f|5c|3b)/gi, (_escape, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)));
  return decoded.split(/[/\\;#]/).includes("..");
}

export function createTarget(url: URL, timeoutMs: number): Target {
  const prefix = url.pathname.replace(/\/+$/, "");
  const hostname = url.hostname.replace(/^\[|\]$/g, "");
  const secure = url.protocol === "https:";
  const agent = new (secure ? HttpsAgent : HttpAgent)({ keepAlive: true, timeout: IDLE_MS });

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
        agent,
        hostname,
        port: url.port,
        servername: isIP(hostname) ? "" : hostname,
        method,
        path: prefix + path,
        headers: headers.flat(),
        maxHeaderSize: MAX_HEADER_BYTES,
        timeout: timeoutMs,
      }),
    close: () => agent.destroy(),
  };
}
