// The proxy's own HTTP server: plain requests, WebSocket upgrades, and an orderly end.
import { once } from "node:events";
import { createServer, type IncomingMessage, ServerResponse } from "node:http";
import type { Socket } from "node:net";
import { closeGracefully, listeningUrl } from "../async/index.ts";
import { type Log, messageOf, OperatorError } from "../schemas/basics/errors.ts";
import { forwardRequest, type Route } from "./forward.ts";
import { serializeHead, toHeaderList, tokensIn, withoutHeaders } from "./headers.ts";
import { MAX_HEADER_BYTES } from "./target.ts";

// Longer than a load balancer keeps an idle connection, so that it never sends a proof on one that is being closed.
const KEEP_ALIVE_MS = 75_000;

/** Says where the requests and tunnels that reach a listener go. */
export interface Entrance {
  /** `undefined` if it has answered the request with a refusal. */
  routeOf(request: IncomingMessage, response: ServerResponse): Route | undefined;
  /** Takes over the socket of a `CONNECT`. It may `respond` with a refusal, or `serve` the requests inside the tunnel. */
  connect(
    request: IncomingMessage,
    socket: Socket,
    listener: { respond(): ServerResponse; serve(socket: Socket): void },
  ): void;
  close(): void;
}

export interface Listener {
  url: string;
  /** Resolves once every request has ended and been recorded. With `atOnce`, no connection gets time to finish. */
  close(options?: { atOnce: boolean }): Promise<void>;
}

/** A last response on a socket that the server has let go of. */
function responseOn(socket: Socket, request: IncomingMessage): ServerResponse {
  const response = new ServerResponse(request);
  response.shouldKeepAlive = false;
  response.assignSocket(socket);
  socket.on("error", () => socket.destroy()).on("drain", () => response.emit("drain"));
  // Before the first byte of an answer, a client that stops sending has left.
  const answered = socket.bytesWritten;
  socket.once("end", () => socket.bytesWritten === answered && socket.destroy());
  return response.once("finish", () => socket.destroySoon());
}

export async function startListener(
  entrance: Entrance,
  { host, port, log }: { host: string; port: number; log: Log },
): Promise<Listener> {
  const sockets = new Set<Socket>();
  const exchanges = new Set<Promise<void>>();

  function serve(request: IncomingMessage, response: ServerResponse, upgrading = false): void {
    const route = entrance.routeOf(request, response);
    if (!route) return;
    const running = forwardRequest(route, request, response, upgrading).finally(() => exchanges.delete(running));
    exchanges.add(running);
  }

  // An upload may take as long as it keeps moving.
  const limits = { requestTimeout: 0, headersTimeout: 60_000, keepAliveTimeout: KEEP_ALIVE_MS };
  const server = createServer({ ...limits, maxHeaderSize: MAX_HEADER_BYTES }, serve);
  // Whether an upload is wanted is for the target to say.
  server.on("checkContinue", serve);
  server.on("connection", (socket) => {
    if (!sockets.has(socket)) sockets.add(socket.once("close", () => sockets.delete(socket)));
  });
  server.on("connect", (request, socket: Socket, head) => {
    socket.unshift(head);
    entrance.connect(request, socket, {
      respond: () => responseOn(socket, request),
      serve(opened) {
        server.emit("connection", opened);
        opened.resume();
      },
    });
  });
  server.on("upgrade", (request, socket: Socket, head) => {
    const { method, url, httpVersion, headers, rawHeaders } = request;
    socket.unshift(head);
    if (method === "GET" && tokensIn(headers.upgrade).includes("websocket")) {
      return serve(request, responseOn(socket, request), true);
    }
    // Java and curl offer HTTP/2 this way, and payments inside it would go unseen: the request is read again as plain.
    socket.unshift(
      serializeHead(`${method} ${url} HTTP/${httpVersion}`, withoutHeaders(toHeaderList(rawHeaders), ["upgrade"])),
    );
    server.emit("connection", socket);
  });

  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw new OperatorError(
      (error as NodeJS.ErrnoException).code === "EADDRINUSE"
        ? `port ${port} on ${host} is already in use; pass another as --port`
        : `cannot listen on ${host}, port ${port}; check --host and --port (${messageOf(error)})`,
    );
  }
  server.on("error", (error) => log(messageOf(error)));

  return {
    url: listeningUrl(server, host),
    async close({ atOnce } = { atOnce: false }) {
      const cut = (): void => {
        for (const socket of sockets) socket.destroy();
      };
      if (atOnce) cut();
      await closeGracefully(server, () => new Promise((resolve) => server.close(resolve)), cut);
      entrance.close();
      await Promise.all(exchanges);
    },
  };
}
