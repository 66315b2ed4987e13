import { expect, test } from "vitest";
import { costOf } from "./cost.ts";

test.each([
  ["exact", "0.01"],
  ["Exact", "0.01"],
  ["exact-permit2", "0.01"],
  ["upto", "0.000001"],
])("under %s, a cent whose receipt states one unit is remembered as %s dollars", (scheme, usd) => {
  const proof = { paymentId: "p", terms: { scheme, network: "base", asset: "USDC", amount: "10000" } };
  const headers = { "payment-response": btoa(JSON.stringify({ success: true, amount: "1" })) };
  expect(costOf({ proof }, new Response("", { headers }), undefined).usd).toBe(usd);
});
