import { execFileSync } from "node:child_process";
import { createHash, randomBytes } from "node:crypto";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import type { RequestListener, ServerResponse } from "node:http";
import { connect as connectHttp2, createServer as createHttp2Server, createSecureServer } from "node:http2";
import { connect, type Socket } from "node:net";
import { networkInterfaces } from "node:os";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { connect as connectTls, type TLSSocket } from "node:tls";
import { gzipSync } from "node:zlib";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { spawnNode } from "../../examples/economy/process.ts";
import { eventually } from "../harness/eventually.ts";
import { reservePort } from "../harness/ports.ts";
import { type RunningTollbook, startTollbook } from "../harness/tollbook.ts";
import { folder, HOSTS_ROOT, hostsContext, listenHttp, listenTcp, type Run, readUntil, startRun } from "./running.ts";

const NOTHING = "tollbook: paid nothing, wasted nothing, denied 0";
const LARGE = randomBytes(8 << 20);
const ZIPPED = gzipSync("sunny");
const UPLOAD = join(folder, "upload");
writeFileSync(UPLOAD, LARGE);
const hasIpv6 = Object.values(networkInterfaces()).some((all) => all?.some(({ address }) => address === "::1"));
const hashOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

let stream: ServerResponse;
const site: RequestListener = async (request, response) => {
  const { url, headers } = request;
  if (url === "/large") return response.end(LARGE);
  if (url === "/zipped") return response.setHeader("content-encoding", "gzip").end(ZIPPED);
  if (url === "/error") return response.writeHead(503, "Busy", { "set-cookie": ["a=1", "b=2"] }).end("later");
  if (url === "/broken") return response.write("half", () => response.destroy());
  if (url === "/unwanted") return response.writeHead(413).end();
  if (url === "/silent") return;
  if (url === "/events") {
    stream = response.setHeader("content-type", "text/event-stream");
    return response.write("data: first\n\n");
  }
  if (headers.expect) response.writeContinue();
  response.end(JSON.stringify({ url, headers, hash: hashOf(await buffer(request)) }));
};
const [plainPort, securePort] = [await listenHttp("http", site), await listenHttp("https", site)];
const [plain, secure] = [`http://localhost:${plainPort}`, `https://localhost:${securePort}`];

let server: RunningTollbook;
beforeAll(async () => {
  server = await startTollbook();
});
afterAll(() => server.stop());

async function open(run: Run, url: string): Promise<Socket> {
  const { protocol, host, hostname } = new URL(url);
  const socket = await run.tunnel(host);
  if (protocol === "http:") return socket;
  const secured = connectTls({ socket, host: hostname, ca: readFileSync(run.env.SSL_CERT_FILE) });
  await once(secured, "secureConnect");
  return secured.on("error", () => {});
}

/** A proxy that wants a password, and finds every host on loopback. `asked` gets each request's first line. */
function listenOuterProxy(asked: string[], delayMs = 0): Promise<number> {
  return listenTcp(async (client) => {
    const head = await readUntil(client, "\r\n\r\n");
    const [line, method, port] = /^(\w+) \S+?:(\d+)\S*/.exec(head) ?? [""];
    asked.push(line);
    if (!head.includes(btoa("me:p@ss"))) return client.end("HTTP/1.1 407 Who\r\nContent-Length: 0\r\n\r\n");
    await sleep(delayMs);
    const host = connect(Number(port), "127.0.0.1").on("error", () => client.destroy());
    if (method === "CONNECT") client.write("HTTP/1.1 200 OK\r\n\r\n");
    else host.write(head.replace(/ http:\/\/[^/]+/, " ").replace("\r\n", "\r\nConnection: close\r\n"));
    client.pipe(host).pipe(client);
  });
}

describe("what is no payment", () => {
  let run: Run;
  beforeAll(async () => {
    run = await startRun(server);
  });

  describe.each([
    ["http by absolute URL", plain, []],
    ["http by CONNECT", plain, ["--proxytunnel"]],
    ["https", secure, []],
  ])("over %s", (_, url, how) => {
    const curl = (path: string, ...args: string[]) => run.curl(...how, ...args, url + path);

    test("the host gets the path and headers as written, and nothing of the proxy's", async () => {
      const sent = ["--path-as-is", "-A", "", "-H", "Authorization: Bearer sk-1", "-H", "Tollbook-Tags: a=b"];
      const { url: path, headers } = JSON.parse((await curl("//a/../%7e?q=%20", ...sent)).text);
      expect(path).toBe("//a/../%7e?q=%20");
      expect(headers).toEqual({
        host: new URL(url).host,
        accept: "*/*",
        authorization: "Bearer sk-1",
        connection: "keep-alive",
      });
    });

    test("large and compressed bodies arrive byte for byte", async () => {
      const saved = join(folder, "download");
      for (const [path, bytes] of Object.entries({ "/large": LARGE, "/zipped": ZIPPED })) {
        await curl(path, "-o", saved);
        expect(hashOf(readFileSync(saved))).toBe(hashOf(bytes));
      }
      for (const header of ["Expect:", "Transfer-Encoding: chunked"]) {
        expect(JSON.parse((await curl("/up", "-T", UPLOAD, "-H", header)).text).hash).toBe(hashOf(LARGE));
      }
    });

    test("the host decides on Expect: 100-continue", async () => {
      const upload = [
        "-T",
        UPLOAD,
        "--expect100-timeout",
        "100",
        "-o",
        "/dev/null",
        "-w",
        "%{http_code} %{size_upload}",
      ];
      expect((await curl("/up", ...upload)).text).toBe(`200 ${LARGE.length}`);
      expect((await curl("/unwanted", ...upload)).text).toBe("413 0");
    });

    test("an error passes as it is, and a broken answer stays broken", async () => {
      expect((await curl("/error", "-i")).text).toMatch(/503 Busy\r\nset-cookie: a=1\r\nset-cookie: b=2\r\n.*later$/s);
      expect((await curl("/broken")).code).not.toBe(0);
    });

    test("a dead host is a failed connection, and no answer of the proxy's", async () => {
      const { code, text } = await run.curl(...how, url.replace(/\d+$/, `${await reservePort()}`));
      expect([code === 0, text]).toEqual([false, ""]);
    });
  });

  test.each([plain, secure])(
    "an event passes before the next is written, and leaving ends the stream: %s",
    async (url) => {
      const socket = await open(run, url);
      socket.write("GET /events HTTP/1.1\r\nHost: localhost\r\n\r\n");
      await readUntil(socket, "data: first");
      stream.write("data: second\n\n");
      await readUntil(socket, "data: second");
      socket.destroy();
      await eventually(() => expect(stream.closed).toBe(true));
    },
  );

  test.each([plain, secure])("a WebSocket passes both ways: %s", async (url) => {
    const socket = await open(run, url);
    socket.write("GET / HTTP/1.1\r\nHost: localhost\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n");
    expect(await readUntil(socket, "\r\n\r\n")).toMatch(/^HTTP\/1.1 101/);
    socket.write("frame");
    expect(await readUntil(socket, "frame")).toBe("frame");
  });

  test.for(["localhost", "127.0.0.1", "[::1]"])(
    "%s is reached, with a strictly valid certificate",
    async (host, { skip }) => {
      if (host === "[::1]" && !hasIpv6) skip();
      const address = host === "[::1]" ? "::1" : "127.0.0.1";
      for (const scheme of ["http", "https"]) {
        const url = `${scheme}://${host}:${await listenHttp(scheme, site, address)}`;
        expect(JSON.parse((await run.curl(`${url}/here`)).text).url).toBe("/here");
      }
      const socket = connectTls({ socket: await run.tunnel(`${host}:${securePort}`), rejectUnauthorized: false });
      await once(socket, "secureConnect");
      const input = socket.getPeerX509Certificate()?.toString();
      socket.write("G");
      const name = host === "localhost" ? ["-verify_hostname", host] : ["-verify_ip", address];
      const verify = [
        "verify",
        "-x509_strict",
        "-purpose",
        "sslserver",
        ...name,
        "-CAfile",
        run.env.NODE_EXTRA_CA_CERTS,
      ];
      expect(`${execFileSync("openssl", verify, { input })}`).toContain("OK");
    },
  );

  test("a server that speaks first is heard, and a client that waits for a dead one is let go", async () => {
    const socket = await run.tunnel(
      `localhost:${await listenTcp((mail) => mail.write("220 hello\n") && mail.pipe(mail))}`,
    );
    await readUntil(socket, "220 hello");
    expect(await text(socket.end("QUIT"))).toBe("QUIT");
    expect(await text(await run.tunnel(`localhost:${await reservePort()}`))).toBe("");
  });

  test("another protocol passes, and is still answered after the client has stopped sending", async () => {
    const port = await listenTcp((host) => host.resume().on("end", () => host.end("+PONG")));
    expect(await text((await run.tunnel(`localhost:${port}`)).end("*1\r\n"))).toBe("+PONG");
  });

  test("without the password, or with a wrong one, the answer is 407", async () => {
    const { host } = new URL(run.env.HTTP_PROXY);
    for (const proxy of [host, `tollbook:wrong@${host}`]) {
      const status = ["-x", proxy, "-o", "/dev/null", "-w"];
      expect((await run.curl(...status, "%{http_code}", plain)).text).toBe("407");
      expect((await run.curl(...status, "%{http_connect}", secure)).text).toBe("407");
    }
  });

  test("none of it is logged or booked, and open connections do not hold up the end", async () => {
    const unused = await open(run, `https://localhost:${await listenHttp("https", site)}`);
    await sleep(2100);
    unused.destroy();
    (await run.tunnel(`localhost:${await listenTcp(() => {})}`)).write("\0");
    expect(await run.end()).toEqual([NOTHING]);
    expect(await server.payments()).toEqual([]);
  });
});

describe("what the proxy cannot read", () => {
  test("a client that refuses the certificate gets one line, whether it says so or only hangs up", async () => {
    const run = await startRun(server);
    for (const _ of [1, 2]) expect((await run.curl("--cacert", HOSTS_ROOT, secure)).code).toBe(60);
    const script = `fetch("https://127.0.0.1:${securePort}")`;
    await spawnNode(["--eval", script], { ...run.env, NODE_EXTRA_CA_CERTS: undefined }).exited;
    expect(await run.end()).toEqual([
      expect.stringMatching(
        `refused .* for localhost:${securePort}: .*SSL_CERT_FILE.*--bypass localhost:${securePort}`,
      ),
      expect.stringMatching(`refuse.* for 127.0.0.1:${securePort}`),
      NOTHING,
    ]);
  });

  test("--bypass shows the host's own certificate, which the command still trusts", async () => {
    const run = await startRun(server, ["--bypass", `*.example.test,localhost:${securePort}`]);
    expect((await run.curl("--cacert", HOSTS_ROOT, secure)).code).toBe(0);
    expect((await run.curl(secure)).code).toBe(0);
    expect(await run.end()).toEqual([NOTHING]);
  });

  test("a client of HTTP/2 alone is tunnelled, with a warning that names the host", async () => {
    const run = await startRun(server);
    const hosts = {
      http: createHttp2Server(),
      https: createSecureServer({ SNICallback: (_name, found) => found(null, hostsContext) }),
    };
    for (const [scheme, host] of Object.entries(hosts)) {
      host.on("request", (_request, response) => response.end("two"));
      const address = `localhost:${await listenTcp((socket) => host.emit("connection", socket))}`;
      const socket = await run.tunnel(address);
      const tls = { socket, servername: "localhost", ALPNProtocols: ["h2"], ca: readFileSync(run.env.SSL_CERT_FILE) };
      const createConnection = (): Socket | TLSSocket => (scheme === "http" ? socket : connectTls(tls));
      const session = connectHttp2(`${scheme}://${address}`, { createConnection });
      expect(await text(session.request())).toBe("two");
      session.destroy();
      await eventually(() => expect(run.stderr()).toContain(`only HTTP/2 to ${address}`));
    }
  });

  test("a host that is not trusted gets no request, and one that is too slow is named", async () => {
    const run = await startRun(server, ["--timeout", "4000"], { SSL_CERT_FILE: undefined });
    expect(JSON.parse((await run.curl(secure)).text).error.code).toBe("untrusted_certificate");
    expect((await run.curl(`${plain}/silent`)).code).not.toBe(0);
    expect(await run.end()).toEqual([
      expect.stringContaining(`the certificate of localhost:${securePort} is not trusted`),
      expect.stringContaining(`localhost:${plainPort} did not answer within --timeout`),
      NOTHING,
    ]);
  });
});

describe("the way out", () => {
  const [plainShop, secureShop] = [`http://shop.test:${plainPort}`, `https://shop.test:${securePort}`];

  test("is the proxy that was set, with its password, except for the hosts of NO_PROXY", async () => {
    const asked: string[] = [];
    const outer = `me:p%40ss@127.0.0.1:${await listenOuterProxy(asked)}`;
    const settings = { HTTP_PROXY: `http://${outer}`, https_proxy: outer, NO_PROXY: "localhost" };
    const run = await startRun(server, ["--bypass", "127.0.0.1"], settings);
    for (const url of [plainShop, secureShop, plain, secure, `https://127.0.0.1:${securePort}`]) {
      expect(JSON.parse((await run.curl("-T", UPLOAD, `${url}/up`)).text).hash).toBe(hashOf(LARGE));
    }
    expect(asked).toEqual([
      `PUT ${plainShop}/up`,
      `CONNECT shop.test:${securePort}`,
      `CONNECT 127.0.0.1:${securePort}`,
    ]);
    expect(await run.end()).toEqual([NOTHING]);
  });

  test("may take longer to connect than an idle connection is kept", async () => {
    const run = await startRun(server, [], {
      HTTPS_PROXY: `http://me:p%40ss@127.0.0.1:${await listenOuterProxy([], 1300)}`,
    });
    expect((await run.curl(secureShop)).code).toBe(0);
  });

  test.each([
    ["answered 407", () => listenOuterProxy([])],
    ["cannot be reached (ECONNREFUSED)", () => reservePort()],
  ])("is named, without its password, when it %s", async (what, portOfProxy) => {
    const run = await startRun(server, ["--bypass", "db.test"], {
      ALL_PROXY: `http://me:wrong@127.0.0.1:${await portOfProxy()}`,
    });
    for (const url of [secureShop, "https://db.test", plainShop])
      expect((await run.curl("--fail", url)).code).not.toBe(0);
    const told = (host: string) => `tollbook: cannot reach ${host}: the proxy that was set for the way out ${what}`;
    expect(await run.end()).toEqual([
      ...[`shop.test:${securePort}`, "db.test", `shop.test:${plainPort}`].map(told),
      NOTHING,
    ]);
  });
});
