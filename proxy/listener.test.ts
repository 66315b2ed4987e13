import { execFile } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, request as httpRequest } from "node:http";
import { connect } from "node:net";
import { buffer, text } from "node:stream/consumers";
import { promisify } from "node:util";
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { listen } from "../examples/economy/loopback.ts";
import { startListener } from "./listener.ts";
import { createReverseProxy } from "./reverse-proxy.ts";
import { createTarget } from "./target.ts";

/** A proxy in front of `handler`, which notes the bodies that it would hand to the tracing. */
async function proxyTo(handler, prefix = "") {
  const server = createServer(handler).listen(0, "127.0.0.1");
  await once(server, "listening");
  const origin = `http://127.0.0.1:${server.address().port}`;
  const target = createTarget(new URL(origin + prefix), 10_000);
  const bodies = [];
  async function answered({ body }) {
    bodies.push(body);
    return [];
  }
  const side = async () => ({ paid: false, answered, failed() {} });
  const route = { target, side, baseOf: () => target.base, ownHeaders: () => [["Host", target.host]] };
  const { url, close } = await startListener(
    createReverseProxy(route, () => {}),
    { host: "127.0.0.1", port: 0, log() {} },
  );
  onTestFinished(() => {
    server.close().closeAllConnections();
    return close();
  });
  const open = (options = {}) => httpRequest(url, { agent: false, ...options });
  async function call(options = {}, body?) {
    const [answer] = await once(open(options).end(body), "response");
    return Object.assign(answer, { body: await buffer(answer) });
  }
  return { server, origin, url, bodies, open, call, dial: () => connect(Number(new URL(url).port), "127.0.0.1") };
}

const echo = (request, response) => request.pipe(response);

test("repeated and non-ASCII headers pass unchanged, and hop-by-hop ones do not pass", async () => {
  const file = Buffer.from('attachment; filename="天気.txt"').toString("latin1");
  let seen: string[];
  const { call } = await proxyTo((request, response) => {
    seen = request.rawHeaders;
    request.socket.end(
      `HTTP/1.1 200 Fine\r\nContent-Length: 0\r\nContent-Disposition: ${file}\r\nSet-Cookie: a=1\r\nSet-Cookie: b=2\r\nConnection: close, x-hop\r\nX-Hop: 1\r\n\r\n`,
      "latin1",
    );
    response.detachSocket(request.socket);
  });
  const repeated = ["X-Tag", "1", "x-tag", file];
  const hops = ["Connection", "close, x-hop", "X-Hop", "1", "Proxy-Authorization", "secret"];
  const { headers, statusMessage } = await call({ headers: ["Host", "proxy", ...repeated, ...hops] });
  expect(seen.slice(2)).toEqual([...repeated, "Connection", "keep-alive"]);
  expect(headers).toMatchObject({ "set-cookie": ["a=1", "b=2"], "content-disposition": file });
  expect([statusMessage, headers["x-hop"]]).toEqual(["Fine", undefined]);
});

test("a body keeps its framing, whatever the method and the Connection header", async () => {
  const { call } = await proxyTo(echo);
  for (const headers of [{ "transfer-encoding": "chunked" }, { "content-length": 4, connection: "content-length" }]) {
    expect(`${(await call({ method: "GET", headers }, "body")).body}`).toBe("body");
  }
});

test("each part of an upload and of its answer passes before the next exists, and a hang-up passes too", async () => {
  const { open, server } = await proxyTo(echo);
  const arrived = once(server, "request");
  const request = open({ method: "POST" }).on("error", () => {});
  request.write("first");
  const [answer] = await once(request, "response");
  expect(`${await once(answer, "data")}`).toBe("first");
  request.write("second");
  expect(`${await once(answer, "data")}`).toBe("second");
  const [, response] = await arrived;
  request.destroy();
  await once(response, "close");
  expect(response.writableFinished).toBe(false);
});

test("a client that does not read holds the target back, and then gets every byte", async () => {
  const [chunk, total] = [randomBytes(2 ** 20), 96];
  let written = 0;
  const { open } = await proxyTo(async (_, response) => {
    for (; written < total; written++) if (!response.write(chunk)) await once(response, "drain");
    response.end();
  });
  const [answer] = await once(open().end(), "response");
  let before = -1;
  const hasStalled = (): boolean => {
    const stalled = written === before;
    before = written;
    return stalled;
  };
  await vi.waitUntil(hasStalled, { interval: 100, timeout: 10_000 });
  expect(written).toBeLessThan(total / 2);
  let length = 0;
  for await (const part of answer) length += part.length;
  expect(length).toBe(total * chunk.length);
});

test("the target decides whether an upload continues", async () => {
  const { open, server } = await proxyTo();
  server.on("checkContinue", (request, response) => {
    if (request.url === "/unpaid") return response.writeHead(402).end();
    response.writeContinue();
    echo(request, response);
  });
  const results = [];
  for (const path of ["/unpaid", "/paid"]) {
    const request = open({ path, method: "PUT", headers: { expect: "100-continue", "content-length": 4 } });
    const [answer] = await once(
      request.on("continue", () => request.end("body")),
      "response",
    );
    results.push([answer.statusCode, request.writableEnded, await text(answer)]);
  }
  expect(results).toEqual([
    [402, false, ""],
    [200, true, "body"],
  ]);
});

test("a client that uploads everything before it reads still gets an early 402", async () => {
  const { dial } = await proxyTo((_, response) => response.writeHead(402).end("{}"));
  const [socket, upload] = [dial(), Buffer.alloc(2 ** 25)];
  socket.write(`POST / HTTP/1.1\r\nHost: proxy\r\nContent-Length: ${upload.length}\r\n\r\n`);
  await new Promise((resolve) => socket.write(upload, resolve));
  expect(`${await once(socket, "data")}`).toMatch(/^HTTP\/1.1 402/);
  socket.destroy();
});

test("a WebSocket is joined to the target, or gets the target's refusal", async () => {
  const { open, call, server } = await proxyTo();
  server.on("upgrade", ({ url }, socket) => {
    if (url === "/unpaid") return socket.end("HTTP/1.1 402 Payment Required\r\nContent-Length: 2\r\n\r\n{}");
    socket.write(
      "HTTP/1.1 101 OK\r\nConnection: Upgrade\r\nUpgrade: websocket\r\nSec-WebSocket-Accept: a\r\n\r\nhello ",
    );
    socket.pipe(socket);
  });
  const headers = { connection: "Upgrade", upgrade: "websocket" };
  expect((await call({ path: "/unpaid", headers })).statusCode).toBe(402);
  const [answer, socket, head] = await once(open({ headers }).end(), "upgrade");
  expect(answer.headers["sec-websocket-accept"]).toBe("a");
  expect(head + (await text(socket.end("again")))).toBe("hello again");
});

test("curl's offer of HTTP/2 is passed over, and its body arrives", async () => {
  const { url } = await proxyTo(async (request, response) =>
    response.end(`${request.headers.upgrade} ${await text(request)};`),
  );
  const { stdout } = await promisify(execFile)("curl", ["-sS", "--noproxy", "*", "--http2", "-d", "body", url, url]);
  expect(stdout).toBe("undefined body;undefined body;");
});

test("no request line or Host leads anywhere but under the target", async () => {
  const reached = vi.fn((_, response) => response.end());
  const other = await listen(reached);
  onTestFinished(other.close);
  const host = `127.0.0.1:${other.port}`;
  const { call, origin, dial } = await proxyTo(({ url }, response) => response.end(url), "/v1/");
  for (const path of [`//${host}/a`, "/a%2Fb?up=../..", "/a..b"]) {
    expect(`${(await call({ path, headers: { host } })).body}`).toBe(`/v1${path}`);
  }
  expect(`${(await call({ path: `${origin}/v1/a?b` })).body}`).toBe("/v1/a?b");
  for (const path of [other.url, `${origin}/v1x`, "/../a", "/%2E%2e/a", "/..%2fa", "/..\\a", "/..;/a", "/%252e./a"]) {
    expect([path, (await call({ path })).statusCode]).toEqual([path, 400]);
  }
  const socket = dial();
  socket.write(`CONNECT ${host} HTTP/1.1\r\nHost: ${host}\r\n\r\n`);
  expect(await text(socket)).toMatch(/^HTTP\/1.1 405.*connect_refused/s);
  expect(reached).not.toHaveBeenCalled();
});

test("a redirect is not followed, and one under the target leads back to the proxy", async () => {
  const { call, origin } = await proxyTo(
    ({ headers }, response) => response.writeHead(302, { location: headers.to }).end(),
    "/v1",
  );
  const relocated = async (to) => (await call({ headers: { to } })).headers.location;
  expect([await relocated(`${origin}/v1/a?b`), await relocated("/v1/a")]).toEqual(["/a?b", "/a"]);
  for (const to of [`${origin}/other`, `${origin}/v1//a`, "a"]) expect(await relocated(to)).toBe(to);
});

const terms = JSON.stringify({ accepts: [] });
const long = JSON.stringify({ padding: "a".repeat(2 ** 20) });
test.each([
  ["gzip", "read", gzipSync(terms)],
  ["br", "read", brotliCompressSync(terms)],
  ["deflate", "read", deflateSync(terms)],
  ["deflate, gzip", "read", gzipSync(deflateRawSync(terms))],
  ["gzip", "unread when it inflates too far", gzipSync(long)],
  ["gzip", "unread when it is broken", Buffer.from(terms)],
  ["identity", "unread when it is too long", Buffer.from(long)],
])("a 402's body in %s passes byte for byte, %s", async (encoding, fate, bytes) => {
  const { call, bodies } = await proxyTo((_, response) =>
    response.writeHead(402, { "content-encoding": encoding }).end(bytes),
  );
  expect((await call()).body.equals(bytes)).toBe(true);
  expect(bodies).toEqual([fate === "read" ? { accepts: [] } : undefined]);
});
