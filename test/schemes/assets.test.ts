import { DEFAULT_ASSETS as EVM_DEFAULTS } from "@x402/evm";
import { DEFAULT_ASSETS as SOLANA_DEFAULTS } from "@x402/svm";
import { assets as mppAssets } from "mppx/evm";
import * as chains from "viem/chains";
import { ousd, pathusd, usdc, usdce } from "viem/tokens";
import { expect, test } from "vitest";
import { createAssets } from "../../schemas/money/assets.ts";

const { terms } = createAssets();

/** The tokens of which one whole unit is not priced at a dollar. */
const mispriced = (tokens) =>
  tokens.filter(
    ({ network, asset, decimals }) => terms({ network, asset, amount: `${10n ** BigInt(decimals)}` }).usd !== "1",
  );

test("every default asset of the installed x402 packages is a dollar", () => {
  const tokens = Object.entries({ ...EVM_DEFAULTS, ...SOLANA_DEFAULTS }).flatMap(([network, assets]) =>
    assets.map((asset) => ({ ...asset, network })),
  );
  expect(tokens.length).toBeGreaterThan(30);
  expect(mispriced(tokens)).toEqual([]);
});

test("so are mppx's tokens, and USDC on every chain that viem lists", () => {
  const fromViem = [usdc, usdce, ousd, pathusd].flatMap(({ addresses, decimals }) =>
    Object.entries(addresses).map(([id, asset]) => ({ network: `eip155:${id}`, asset, decimals })),
  );
  const fromMppx = Object.values(mppAssets)
    .flatMap((chain) => (typeof chain === "object" ? Object.values(chain) : []))
    .map(({ network, address, decimals }) => ({ network, asset: address, decimals }));
  expect([fromViem.length > 50, fromMppx.length > 3]).toEqual([true, true]);
  expect(mispriced([...fromViem, ...fromMppx])).toEqual([]);
});

test("USDC on a chain that viem calls a test network is test money", () => {
  // An id that a live chain also uses, as HyperEVM does with 999, is live money.
  const isOnlyTest = (id) => Object.values(chains).every((chain) => chain.id !== id || chain.testnet);
  const testIds = Object.values(chains).flatMap(({ id }) => (isOnlyTest(id) && usdc.addresses[id] ? id : []));
  expect(testIds.length).toBeGreaterThan(10);
  expect(testIds.filter((id) => !terms({ network: `eip155:${id}` }).testnet)).toEqual([]);
});
