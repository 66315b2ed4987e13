// What becomes of a `CONNECT`. Its first bytes show whether the proxy can read it; all else is passed on unread.
import { once } from "node:events";
import { METHODS } from "node:http";
import type { Socket } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { TLSSocket } from "node:tls";
import type { Log } from "../../schemas/basics/errors.ts";
import { join } from "../join.ts";
import { hostnameOf, portOf } from "../target.ts";
import type { Authority } from "./authority.ts";
import type { Refusals } from "./refusals.ts";
import type { WayOut } from "./way-out.ts";

export interface TunnelDependencies {
  authority: Authority;
  wayOut: WayOut;
  refusals: Refusals;
  isBypassed(origin: URL): boolean;
  /** It says each line once. */
  warn: Log;
}

/** Hands a connection to the HTTP server, which is to send its requests to this origin. */
export type ServeHttp = (socket: Socket, origin: URL) => void;

const TLS_HANDSHAKE = 0x16;
const HTTP2_PREFACE = "PRI * HTTP/2";
/** In some protocols, such as those of mail and some databases, the server speaks first. */
const CLIENT_SILENCE_MS = 200;
/** A host that takes no tunnel may still take requests, by another way out, so a slow client gets this much longer. */
const LAST_CHANCE_MS = 2000;

/** The bytes that have arrived, which stay in the socket. They are empty if it has ended. */
async function peek(socket: Socket): Promise<Buffer> {
  if (socket.readableLength === 0 && !socket.destroyed) {
    const waiting = new AbortController();
    const events = ["readable", "close"].map((event) => once(socket, event, { signal: waiting.signal }));
    await Promise.race(events).finally(() => waiting.abort());
  }
  const bytes: Buffer = socket.read() ?? Buffer.alloc(0);
  if (bytes.length > 0) socket.unshift(bytes);
  return bytes;
}

const beginsHttp = (text: string): boolean =>
  METHODS.some((method) => text.startsWith(`${method} `) || (text !== "" && `${method} `.startsWith(text)));

/** Returns the function that takes over a connection once its `CONNECT` is agreed to. */
export function createTunnels({
  authority,
  wayOut,
  refusals,
  isBypassed,
  warn,
}: TunnelDependencies): (client: Socket, origin: URL, serve: ServeHttp) => Promise<void> {
  async function passHttp2(client: Socket, origin: URL): Promise<void> {
    warn(
      `a client speaks only HTTP/2 to ${origin.host}, so it is tunnelled unread: no budget limits what it pays there`,
    );
    join(client, await wayOut.tunnel(origin));
  }

  async function openTls(client: Socket, origin: URL, serve: ServeHttp): Promise<void> {
    const { getExtensionData, readTlsClientHello } = await import("read-tls-client-hello");
    // A greeting that cannot be read here may still be one that the TLS library knows.
    const hello = await readTlsClientHello(client).catch(() => undefined);
    const protocols = hello && getExtensionData(hello, "alpn")?.protocols;
    if (protocols && !protocols.some((protocol) => protocol.startsWith("http/1"))) {
      return protocols.includes("h2") ? passHttp2(client, origin) : join(client, await wayOut.tunnel(origin));
    }
    const names = new Set([hostnameOf(origin), (hello && getExtensionData(hello, "sni")?.serverName) || []].flat());
    const secureContext = await authority.contextFor([...names]);
    if (client.destroyed) return;
    const secured = new TLSSocket(client, { isServer: true, secureContext, ALPNProtocols: ["http/1.1", "http/1.0"] });
    const accepted = refusals.watch(secured, origin.host);
    const text = (await peek(secured)).toString("latin1", 0, 16);
    if (text === "") return void secured.destroy();
    accepted();
    if (beginsHttp(text)) return serve(secured, origin);
    warn(`a client speaks no HTTP/1 inside TLS to ${origin.host}; pass --bypass ${origin.host}`);
    secured.destroy();
  }

  /** The client's first bytes or, where the host speaks first, the connection to the host. */
  async function firstWords(client: Socket, origin: URL): Promise<Buffer | Socket> {
    const fromClient = peek(client);
    const prompt = await Promise.race([fromClient, sleep(CLIENT_SILENCE_MS, undefined, { ref: false })]);
    if (prompt) return prompt;
    const opening = wayOut.tunnel(origin);
    const giveUp = (): Promise<Buffer> => sleep(LAST_CHANCE_MS, Buffer.alloc(0), { ref: false });
    const fromHost = opening.then(async (host) => ((await peek(host)).length > 0 ? host : giveUp()));
    const first = await Promise.race([fromClient, fromHost.catch(giveUp)]);
    if (Buffer.isBuffer(first))
      opening.then(
        (host) => host.destroy(),
        () => {},
      );
    return first;
  }

  async function open(client: Socket, origin: URL, serve: ServeHttp): Promise<void> {
    if (isBypassed(origin)) return join(client, await wayOut.tunnel(origin));
    const first = await firstWords(client, origin);
    if (!Buffer.isBuffer(first)) return join(client, first);
    if (first.length === 0) return void client.destroy();
    if (first[0] === TLS_HANDSHAKE) return openTls(client, origin, serve);
    const text = first.toString("latin1", 0, 16);
    if (text.startsWith(HTTP2_PREFACE)) return passHttp2(client, origin);
    if (beginsHttp(text)) return serve(client, new URL(`http://${origin.hostname}:${portOf(origin)}`));
    join(client, await wayOut.tunnel(origin));
  }

  // To the client, a host that cannot be reached is a connection that ends.
  return (client, origin, serve) => open(client, origin, serve).catch(() => void client.destroy());
}
