// A run whose command only waits, so that a test can use its proxy as any client would; and hosts to reach through it.
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer as createHttpServer, type RequestListener, request } from "node:http";
import { type AddressInfo, createServer, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { TLSSocket } from "node:tls";
import { afterAll } from "vitest";
import { type Child, type Settings, spawnProgram, spawnTollbook } from "../../examples/economy/process.ts";
import { createAuthority } from "../../proxy/run/authority.ts";
import type { RunningTollbook } from "../harness/tollbook.ts";

export const folder = mkdtempSync(join(tmpdir(), "tollbook-test-"));
const cleanUps: (() => unknown)[] = [() => rmSync(folder, { recursive: true, force: true })];
afterAll(() => Promise.all(cleanUps.map((cleanUp) => cleanUp())));

const hostsAuthority = await createAuthority();
export const hostsContext = await hostsAuthority.contextFor(["localhost", "127.0.0.1", "::1", "shop.test"]);
/** The authority of the test's own `https` hosts. */
export const HOSTS_ROOT = join(folder, "hosts.pem");
writeFileSync(HOSTS_ROOT, hostsAuthority.certificate);

/** Unsets the machine's own proxies and roots. */
const CLEAN: Settings = Object.fromEntries(
  Object.keys(process.env)
    .filter((name) => /proxy$|_CA_?(BUNDLE|INFO|CERTS)$|^SSL_CERT/i.test(name))
    .map((name) => [name, undefined]),
);

export const settingsFor = ({ url, apiKey }: RunningTollbook): Settings => ({
  ...CLEAN,
  TOLLBOOK_URL: url,
  TOLLBOOK_API_KEY: apiKey,
  SSL_CERT_FILE: HOSTS_ROOT,
  TMPDIR: folder,
});

export interface Run extends Child {
  /** The command's environment. */
  env: Record<string, string>;
  curl(...args: string[]): Promise<{ code: number | null; text: string }>;
  /** A connection that the proxy has agreed to. */
  tunnel(address: string): Promise<Socket>;
  /** Ends the command, and gives the lines that `run` has written. */
  end(): Promise<string[]>;
}

export async function startRun(server: RunningTollbook, flags: string[] = [], settings: Settings = {}): Promise<Run> {
  const command = ["sh", "-c", "env; echo ready; exec sleep 300"];
  const child = spawnTollbook(["run", "--advice-timeout", "10000", ...flags, "--", ...command], {
    ...settingsFor(server),
    ...settings,
  });
  cleanUps.push(() => child.kill());
  await child.waitForOutput(/^ready$/m);
  const env = Object.fromEntries(
    [...child.stdout().matchAll(/^(\w+)=(.*)$/gm)].map(([, name, value]) => [name, value]),
  );
  const { port, username, password } = new URL(env.HTTPS_PROXY);
  return {
    ...child,
    env,
    async curl(...args) {
      const curl = spawnProgram("curl", ["-q", "--silent", "--globoff", ...args], { ...CLEAN, ...env });
      return { code: (await curl.exited).code, text: curl.stdout() };
    },
    async tunnel(path) {
      const headers = { "proxy-authorization": `Basic ${btoa(`${username}:${password}`)}` };
      const [, socket, head] = await once(
        request({ host: "127.0.0.1", port, method: "CONNECT", path, headers }).end(),
        "connect",
      );
      socket.on("error", () => {}).unshift(head);
      return socket;
    },
    end: () => child.kill().then(() => child.stderr().trimEnd().split("\n")),
  };
}

/** Resolves to its port. It keeps a connection open after the other end has stopped sending. */
export async function listenTcp(serve: (socket: Socket) => void, host = "127.0.0.1"): Promise<number> {
  const server = createServer({ allowHalfOpen: true }, (socket) => {
    cleanUps.push(() => socket.destroy());
    serve(socket.on("error", () => {}));
  });
  await once(server.listen(0, host), "listening");
  cleanUps.push(() => server.close());
  return (server.address() as AddressInfo).port;
}

/** Resolves to its port. It agrees to any upgrade, and then sends back what it gets. */
export function listenHttp(scheme: string, serve: RequestListener, host?: string): Promise<number> {
  const server = createHttpServer(serve).on("checkContinue", serve);
  server.on("upgrade", (_request, socket) => {
    socket.write("HTTP/1.1 101 Switching Protocols\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n");
    socket.on("error", () => {}).pipe(socket);
  });
  const secure = (socket: Socket) => new TLSSocket(socket, { isServer: true, secureContext: hostsContext });
  return listenTcp((socket) => server.emit("connection", scheme === "https" ? secure(socket) : socket), host);
}

/** Reads until the text has come, and gives all that was read. */
export async function readUntil(stream: NodeJS.ReadableStream, wanted: string): Promise<string> {
  let text = "";
  for await (const chunk of (stream as Socket).iterator({ destroyOnReturn: false })) {
    text += chunk;
    if (text.includes(wanted)) return text;
  }
  throw new Error(`The stream ended without ${wanted}: ${text}`);
}
