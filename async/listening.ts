// What the collector's HTTP server and the proxy's share: an address to announce, and an orderly end.
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";

/** How long requests under way get to finish after a signal. */
const GRACE_MS = 5000;

export const listeningUrl = (server: Server, host: string): string =>
  `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;

/** Waits for `close`, ending each connection as it falls idle. `cut` ends those that outlast the grace. */
export async function closeGracefully(
  server: Server,
  close: () => PromiseLike<unknown>,
  cut: () => void,
): Promise<void> {
  const idle = setInterval(() => server.closeIdleConnections(), 50);
  const late = setTimeout(cut, GRACE_MS);
  await close();
  clearInterval(idle);
  clearTimeout(late);
}
