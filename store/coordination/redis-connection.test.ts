import { once } from "node:events";
import { createServer } from "node:tls";
import { expect, test } from "vitest";
import { openRedis } from "./redis-connection.ts";

/** The server names that a listener is asked for. It has no certificate, so no connection gets further. */
async function serverNamesSentTo(host) {
  const names = new Set();
  const server = createServer({
    SNICallback(name, done) {
      names.add(name);
      done(new Error("no certificate"));
    },
  });
  await once(server.listen(0, host), "listening");
  const greeted = once(server, "tlsClientError");
  await expect(openRedis(`rediss://${host}:${server.address().port}`, () => {})).rejects.toThrow("cannot use Redis");
  await greeted;
  server.close();
  return [...names];
}

test("rediss:// sends its host as the TLS server name, unless that is an IP address", async () => {
  expect(await Promise.all(["localhost", "127.0.0.1"].map(serverNamesSentTo))).toEqual([["localhost"], []]);
}, 30_000);
