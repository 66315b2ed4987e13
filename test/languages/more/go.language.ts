import { once } from "node:events";
import { createServer } from "node:http";
import { type AddressInfo, connect } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream";
import { afterAll, beforeAll, expect, test } from "vitest";
import { type Market, openMarket } from "../../harness/market.ts";
import { runWithBudget, startHttpsSellers } from "../sellers.ts";
import { BUILD_TIMEOUT_MS, BUILDS, build, expectTwoPurchasesAndADenial } from "./purchases.ts";

const buyer = join(BUILDS, "go-buyer");
let market: Market;

beforeAll(async () => {
  await build("go", "go", ["build", "-buildvcs=false", "-o", buyer, "."]);
  market = await openMarket();
}, BUILD_TIMEOUT_MS);
afterAll(() => market?.close());

/** Go uses no proxy for loopback, so its sellers need other names. This proxy for the way out leads any name there. */
async function startLoopbackProxy(): Promise<string> {
  const proxy = createServer().on("connect", ({ url }, client) => {
    client.write("HTTP/1.1 200 Connection Established\r\n\r\n");
    pipeline(client, connect(Number(url?.split(":").at(-1)), "127.0.0.1"), client, () => {});
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  market.own({ close: async () => proxy.close() });
  return `http://127.0.0.1:${(proxy.address() as AddressInfo).port}`;
}

test("the official Go client pays two sellers, is booked, and is stopped at its budget", async () => {
  const sellers = await startHttpsSellers(market, ["cheap.test", "dear.test"]);
  const proxy = await startLoopbackProxy();
  const wayOut = { HTTPS_PROXY: proxy, https_proxy: proxy, NO_PROXY: "127.0.0.1", no_proxy: "127.0.0.1" };
  await expectTwoPurchasesAndADenial(market, sellers, [buyer], wayOut);
});

test("Go pays sellers on loopback round the proxy, and is told that nothing passed", async () => {
  const sellers = await startHttpsSellers(market);
  const run = await runWithBudget(market, sellers, [buyer, ...sellers.urls]);

  expect(run.stdout).toBe("200 sunny\n200 sunny\n");
  expect(run.stderr).toMatch(/nothing|no request/);
  expect(await market.server.payments({ agentId: run.agentId })).toEqual([]);
});
