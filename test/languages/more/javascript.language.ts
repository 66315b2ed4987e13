import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import type { Settings } from "../../../examples/economy/process.ts";
import { type Market, openMarket } from "../../harness/market.ts";
import { type HttpsSellers, runWithBudget, startHttpsSellers } from "../sellers.ts";
import { expectTwoPurchasesAndADenial, here } from "./purchases.ts";

const node = (name: string): string[] => [here(`node_modules/${name}/bin/node`)];
const WITH_UNDICI = { UNDICI_PACKAGES: "undici-6,undici-7,undici" };

const RUNTIMES: [name: string, command: string[], settings: Settings][] = [
  // undici 8 needs Node 22.
  ["Node 20.19", node("node-20"), { UNDICI_PACKAGES: "undici-6,undici-7" }],
  ["Node 22", node("node-22"), WITH_UNDICI],
  ["Node 24", node("node-24"), WITH_UNDICI],
  ["the newest Node", node("node"), WITH_UNDICI],
  ["the newest Node with NODE_USE_ENV_PROXY", node("node"), { ...WITH_UNDICI, NODE_USE_ENV_PROXY: "1" }],
  ["Bun", [here("node_modules/.bin/bun"), "--no-install"], {}],
  ["Deno", [here("node_modules/.bin/deno"), "run", "--allow-all", "--no-lock"], { DENO_NO_UPDATE_CHECK: "1" }],
];

let market: Market;
let sellers: HttpsSellers;
/** Each says whether a request came through the proxy, which takes `Tollbook-Tags` off. */
let witnesses: string[];

beforeAll(async () => {
  market = await openMarket();
  sellers = await startHttpsSellers(market);
  const witness = createServer(({ headers }, response) =>
    response.end(headers["tollbook-tags"] ? "direct" : "proxied"),
  );
  await once(witness.listen(0, "127.0.0.1"), "listening");
  market.own({ close: async () => witness.close() });
  const { port } = witness.address() as AddressInfo;
  witnesses = [`http://127.0.0.1:${port}/`, `${await sellers.overHttps(port)}/`];
});
afterAll(() => market?.close());

describe.each(RUNTIMES)("%s", (_name, runtime, settings) => {
  test("pays two sellers, is booked, and is stopped at its budget", () =>
    expectTwoPurchasesAndADenial(market, sellers, [...runtime, here("javascript/buyer.mjs")], settings));

  test("sends the requests of each of its clients through the proxy, with no warning", async () => {
    const run = await runWithBudget(
      market,
      sellers,
      [...runtime, here("javascript/clients.mjs"), ...witnesses],
      settings,
    );

    expect(run.code, run.stderr).toBe(0);
    const answers = Object.entries(JSON.parse(run.stdout));
    expect(answers.length).toBeGreaterThanOrEqual(10);
    expect(answers.filter(([, answer]) => answer !== "proxied")).toEqual([]);
    expect(run.stderr.trim().split("\n")).toEqual([expect.stringMatching(/^tollbook/i)]);
  });
});

test("a Deno program that may only use the network runs, and its fetch passes the proxy", async () => {
  const command = [here("node_modules/.bin/deno"), "run", "--allow-net", "--no-lock", here("javascript/fetch.mjs")];
  const run = await runWithBudget(market, sellers, [...command, ...witnesses], { DENO_NO_UPDATE_CHECK: "1" });
  expect(run.stdout, run.stderr).toBe("proxied\nproxied\n");
});
