import * as chains from "viem/chains";
import { expect, test } from "vitest";
import { createAssets } from "./assets.ts";

const assets = createAssets();
const LOCAL_CHAINS = [1337, 31337];

test("each of viem's chains is live or test money as viem says, and live where chains of both kinds share an id", () => {
  const all = Object.values(chains).filter((chain) => chain.id && !LOCAL_CHAINS.includes(chain.id));
  const isTest = (id) => all.every((chain) => chain.id !== id || chain.testnet);
  expect(all.length).toBeGreaterThan(500);
  expect(
    all.filter(({ id }) => assets.terms({ network: `eip155:${id}` }).testnet !== isTest(id)).map(({ name }) => name),
  ).toEqual([]);
});

test.each([
  ["eip155:999", "0xb88339CB7199b77E23DB6E890353E22632Ba630f"],
  ["ethereum", "0xdac17f958d2ee523a2206206994597c13d831ec7"],
])("a dollar token on %s is priced as live money", (network, asset) => {
  expect(assets.terms({ network, asset, amount: "2500000" })).toMatchObject({ usd: "2.5", testnet: false });
});
