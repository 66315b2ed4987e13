import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { normaliseEndpoint, withoutSecrets } from "./endpoint.ts";

const ORIGIN = "https://api.example.com";
const generated = (seed, length) => createHash("sha512").update(`${seed}`).digest("base64url").slice(0, length);

test.each([
  [`/v2/${generated(1, 32)}`, "/v2/:id"],
  [`/v3/${"9f".repeat(16)}`, "/v3/:id"],
  [`/${"c4".repeat(20)}/rpc`, "/:id/rpc"],
  [`/use/sk_live_${"abcdefgh".repeat(3)}`, "/use/:id"],
  [`/use/sk-proj-${"abcdefgh".repeat(3)}/chat`, "/use/:id/chat"],
  [`/ghp_${"x".repeat(36)}`, "/:id"],
  [`/AKIA${"EXAMPLE0".repeat(2)}`, "/:id"],
  ["/verify/eyJhbGciOiJIUzI1NiJ9.eyJzdWIiOiIxIn0.c2ln", "/verify/:id"],
  [`/bot123456:AA${"x".repeat(33)}/sendMessage`, "/:id/sendMessage"],
  [`/services/T00000000/B00000000/${"X".repeat(24)}`, "/services/T00000000/B00000000/:id"],
  [`/api/webhooks/123456789012345678/${generated(2, 68)}`, "/api/webhooks/:id/:id"],
  ["/check/someone@example.org", "/check/:id"],
  ["/check/some.one%2Btag%40example.org/score", "/check/:id/score"],
  ["/check/someone%2540example.org", "/check/:id"],
  ["/lookup/+14155550123", "/lookup/:id"],
  ["/lookup/%2B44%2020%207946%200000", "/lookup/:id"],
  ["/lookup/(415)%20555-0123", "/lookup/:id"],
  ["/lookup/14155550123", "/lookup/:id"],
  ["/cart;jsessionid=1A2B3C/items", "/cart/items"],
  ["/key/abc123/weather", "/key/:id/weather"],
  ["/token/a1b2c3d4e5f6g7", "/token/:id"],
  ["/weather/apikey=short", "/weather/:id"],
])("the secret in %s is taken out", (path, clean) => {
  expect(withoutSecrets(ORIGIN + path)).toBe(ORIGIN + clean);
  expect(normaliseEndpoint(ORIGIN + path)).toBe(ORIGIN + clean);
  expect(normaliseEndpoint(clean)).toBe(clean);
});

test.each([
  "/models/Llama-4-Maverick-17B-128E-Instruct-FP8",
  "/models/Mixtral-8x7B-Instruct-v0.1",
  "/models/claude-3-5-sonnet-20241022",
  "/models/Qwen3-235B-A22B-Instruct-2507-FP8",
  "/rpc/eth_getTransactionByBlockHashAndIndex",
  "/nft/getNFTsForOwnerByChainId",
  "/news/sk-telecom-reports-third-quarter-earnings",
  "/reports/2026-12-23T12:00:00Z",
  "/npm/left-pad@1.3.0-beta.final",
  "/images/logo@2x.png",
  "/users/@handle",
  "/token/price",
  "/token/1INCH",
  "/key/rotate",
  "/map/37.7749,-122.4194;zoom=3",
  `/ipfs/bafkrei${"a2b3c".repeat(10)}`,
  "/agents/agent:0a1b2c3d4e5f6a7b8c9d0e1f",
])("the ordinary path %s keeps its name", (path) => {
  expect(normaliseEndpoint(ORIGIN + path)).toBe(ORIGIN + path);
});

test("at least 99 in 100 generated keys of 32 characters are recognised", () => {
  const names = Array.from({ length: 2000 }, (_, seed) => normaliseEndpoint(`/v2/${generated(seed, 32)}`));
  expect(names.filter((name) => name !== "/v2/:id").length).toBeLessThan(20);
});
