import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import type { AddressInfo } from "node:net";

export interface Listener {
  port: number;
  url: string;
  close(): Promise<void>;
}

/** Serves `handler` on loopback, by default on any free port. With no handler, requests hang. */
export async function listen(handler?: RequestListener, wantedPort = 0): Promise<Listener> {
  const server = createServer(handler).listen(wantedPort, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  return {
    port,
    url: `http://127.0.0.1:${port}`,
    close: () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections()),
  };
}

/** A port that nothing listens on: `preferred` if it is free, else any. */
export async function freePort(preferred = 0): Promise<number> {
  const { port, close } = await listen(undefined, preferred).catch(() => listen());
  await close();
  return port;
}
