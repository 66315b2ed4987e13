import { expect, test } from "vitest";
import { createAssets } from "./assets.ts";
import { assetSchema } from "./custom-asset.ts";

const assets = createAssets();
const USDC = "0x833589fCD6eDb6E08f4c7C32D4f71b54bdA02913";
const SOLANA_USDC = "EPjFWdd5AufqSSqeM2qN1xzybapC8G4wEGGkZwyTDt1v";

test.each([
  ["7900", "7900", "0.0079"],
  [7900, "7900", "0.0079"],
  ["$2", "2000000", "2"],
  ["0.15", "150000", "0.15"],
  ["2.00", "2000000", "2"],
  ["2.5e3", "2500", "0.0025"],
  ["0x2710", "10000", "0.01"],
  ["0", "0", "0"],
  ["7900.000000000001", null, null],
  ["-1", null, null],
  ["1,000", null, null],
  ["5.", null, null],
  [1e18, null, null],
  [`${2n ** 256n + 1n}`, null, null],
  [["1"], null, null],
])("the USDC amount %j is %j units and %j dollars", (written, amount, usd) => {
  expect(assets.terms({ network: "base", asset: USDC, amount: written })).toMatchObject({ amount, usd });
});

test.each([
  ["base", USDC.toLowerCase(), "0.01"],
  ["Base-Mainnet", "usdc", "0.01"],
  ["eip155:8453", `erc20:${USDC}`, "0.01"],
  [undefined, `eip155:8453/erc20:${USDC}`, "0.01"],
  ["eip155:1", `eip155:8453/erc20:${USDC}`, null],
  ["BNB Chain", "USDT", "0.00000000000001"],
  ["starknet-sepolia", "0x512feac6339ff7889822cb5aa2a86c848e9d392bb0e3e237c008674feed8343", "0.01"],
  ["solana", SOLANA_USDC, "0.01"],
  ["solana", SOLANA_USDC.toLowerCase(), null],
  ["algorand", 31566704, "0.01"],
  ["cloudflare:402", "USD", "100"],
  ["starknet", "ETH", null],
  ["lightning", "sats", null],
  [undefined, "USDC", null],
  ["__proto__", "constructor", null],
])("10000 units on %s of %s are %j dollars", (network, asset, usd) => {
  expect(assets.terms({ network, asset, amount: "10000" })).toMatchObject({ amount: "10000", usd });
});

test("an unknown token keeps its integer amount, and the seller's own decimals and price count for nothing", () => {
  const offer = { network: "base", asset: "0x12", decimals: 6, usd: "1", price: "1" };
  const amount = `${2n ** 256n - 1n}`;
  expect(assets.terms({ ...offer, amount })).toMatchObject({ amount, usd: null, symbol: null });
  expect(assets.terms({ ...offer, amount: "0.5" }).amount).toBeNull();
});

test("price and usd count where no asset is named", () => {
  expect(assets.terms({ price: "10000" })).toMatchObject({ amount: "10000", usd: "0.01" });
  expect(assets.terms({ price: "$0.25" }).usd).toBe("0.25");
  expect(assets.terms({ usd: 0.03 }).usd).toBe("0.03");
  expect(assets.terms({ network: "solana", amount: 10000 }).usd).toBeNull();
});

test.each([
  ["base-sepolia", "eip155:84532", true],
  ["eip155:11155111", "eip155:11155111", true],
  ["aptos-testnet", "aptos:2", true],
  ["sui:devnet", "sui:devnet", true],
  ["solana:devnet", "solana:EtWTRABZaYq6iMfeYKouRu166VU2xqa1", true],
  ["eip155:0x2105", "eip155:8453", false],
  ["latest-chain", "latest-chain", false],
])("%s is %s, testnet %s, whatever the asset", (name, network, testnet) => {
  expect(assets.terms({ network: name })).toMatchObject({ network, testnet });
});

test("a user's assets add to the table and correct it, but a namesake reprices nothing", () => {
  const row = { symbol: "USDC", decimals: 2, usdPegged: true };
  const own = createAssets([
    { ...row, network: "eip155:999", asset: "0xAB", testnet: true },
    { ...row, network: "base", asset: "0xCD" },
    { ...row, network: "solana", asset: SOLANA_USDC },
  ]);
  expect(own.terms({ network: "eip155:999", asset: "0xab", amount: "5" })).toMatchObject({
    usd: "0.05",
    testnet: true,
  });
  expect(own.terms({ network: "base", asset: "USDC", amount: "5" }).usd).toBe("0.000005");
  expect(own.terms({ network: "solana", asset: "USDC", amount: "5" }).usd).toBe("0.05");
  expect(assetSchema.safeParse({ ...row, network: "base", asset: "0x1", decimals: 1.5 }).success).toBe(false);
});
