import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { recallEndpointInsight, withMnemoPay } from "@tollbook/sdk/mnemopay";
import { afterAll, expect, test } from "vitest";
import { createWallet } from "../../examples/economy/wallet.ts";
import { openMarket } from "../harness/market.ts";

// The package keeps its memories in a folder, by default under the user's home.
const folder = mkdtempSync(join(tmpdir(), "tollbook-mnemopay-"));
process.env.HOME = folder;
const { MnemoPay } = await import("@mnemopay/sdk");
const market = await openMarket();
afterAll(() => market.close().then(() => rmSync(folder, { recursive: true, force: true })));

test("MnemoPay's own agent remembers what was paid and what came of it", async () => {
  const serve = ({ query }) => ({ status: query.has("broken") ? 500 : 200, body: "answer" });
  const endpoint = `${(await market.seller({ routes: { "/data": { price: "$0.02", serve } } })).url}/data`;
  const agent = MnemoPay.quick("researcher");
  const buy = withMnemoPay(fetch, { agent, pay: createWallet(market.token).pay, memoryTimeoutMs: 10_000 });
  expect([(await buy(endpoint)).status, (await buy(`${endpoint}?broken`)).status]).toEqual([200, 500]);
  expect(await recallEndpointInsight(agent, endpoint)).toMatchObject({
    interactionCount: 2,
    successRate: 0.5,
    averageCost: 0.02,
  });
});
