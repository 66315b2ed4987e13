import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { spawnNode } from "../../examples/economy/process.ts";
import { newAddress } from "../../examples/economy/token.ts";
import { createWallet } from "../../examples/economy/wallet.ts";
import { eventually } from "../harness/eventually.ts";
import { openMarket } from "../harness/market.ts";
import { reservePort } from "../harness/ports.ts";

const market = await openMarket();
const { server } = market;
const port = await reservePort();
const url = `http://127.0.0.1:${port}`;
const settings = {
  NODE_ENV: "production",
  NEXT_TELEMETRY_DISABLED: "1",
  TOLLBOOK_URL: server.url,
  TOLLBOOK_API_KEY: server.apiKey,
  FACILITATOR_URL: market.facilitatorUrl,
  PAY_TO: newAddress(),
};
const next = (...args) =>
  spawnNode(
    [join(import.meta.dirname, "node_modules/next/dist/bin/next"), ...args],
    settings,
    join(import.meta.dirname, "next-app"),
  );
let app: ReturnType<typeof next>;

beforeAll(async () => {
  const build = next("build");
  expect((await build.exited).code, build.output()).toBe(0);
  app = next("start", "--hostname", "127.0.0.1", "--port", `${port}`);
  await app.waitForOutput(/Ready in/);
}, 240_000);
afterAll(() => Promise.all([app?.kill(), market.close()]));

test("a route behind withX402 books a sale, and books a failure as not charged", async () => {
  const wallet = createWallet(market.token);
  const pay = wallet.pay(fetch);
  expect([(await pay(`${url}/weather`)).status, (await pay(`${url}/weather?broken`)).status]).toEqual([200, 500]);
  await eventually(async () =>
    expect(await server.payments()).toMatchObject([
      { outcome: "failed", charged: "no" },
      { outcome: "delivered", evidence: "settlement", endpoint: `${url}/weather` },
    ]),
  );
  expect((await server.summary()).test.revenueUsd).toBe(wallet.spentUsd());
});

test("the Edge runtime sends its events, and reports no drop", async () => {
  expect((await fetch(`${url}/edge`)).status).toBe(402);
  await eventually(async () =>
    expect((await server.get("/v1/funnel", { endpoint: `${url}/edge` })).items).toMatchObject([{ challenged: 1 }]),
  );
  expect(app.output()).not.toContain("Tollbook");
});
